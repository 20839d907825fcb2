#include <memory>

#include <fmt/format.h>

#include "engine/capture/export.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/drawing/magnify.hpp"
#include "layouts3d/formats/write.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "tools/orrery/arranged_file.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct LayoutCommandFlags {
    SceneFlags scene;
    std::optional<std::string> output;
    bool stats = false;
    bool onlyShown = false;

    bool writes() const { return output || !stats; }
};

/// `arranging` includes the layout; the rest of it is the hierarchy, clusters and the scene.
struct LayoutTimes {
    double reading = 0;
    double arranging = 0;
    double layout = 0;
    double writing = 0;
};

void printStats(const Graph& graph, const LayoutChoice& layout, bool asStored, const LayoutTimes& seconds) {
    fmt::print(
        R"({{"layout": "{}", "nodes": {}, "edges": {}, "read_seconds": {:.6f}, "prepare_seconds": {:.6f}, )"
        R"("layout_seconds": {:.6f}, "write_seconds": {:.6f}}})"
        "\n",
        asStored ? "stored" : layout.name, graph.nodeCount(), graph.edgeCount(), seconds.reading,
        seconds.arranging - seconds.layout, seconds.layout, seconds.writing);
}

/// Empty if there is no --view, or it cannot be applied; the layout then goes ahead without it.
std::optional<OpenedScene> viewIfUsable(const SceneFlags& flags,
                                        const std::shared_ptr<const Dataset>& dataset) {
    try {
        if (Progress unwatched; flags.view) return flags.applyView(dataset, unwatched);
    } catch (const Error& error) {
        flags.given.reportUnused("--view", error.what());
    }
    return std::nullopt;
}

void writeScene(const LayoutCommandFlags& flags, const OpenedScene& opened, LayoutTimes seconds) {
    const Stopwatch watch;
    if (opened.scene->visible->standIn.empty() ||
        exportKindOf(flags.output.value_or("-")) != ExportKind::Document)
        flags.scene.given.reportUnused("--only-shown", "no hidden nodes would be written");
    if (flags.writes()) {
        flags.scene.write(flags.output.value_or("-"), opened, {},
                          flags.onlyShown ? HiddenNodes::LeftOut : HiddenNodes::Written);
    } else {
        reportUnusedFlags(flags.scene.given, flags.scene.jobFor(Output::Numbers, opened));
    }
    seconds.writing = watch.seconds();
    const PipelineResult& pipeline = opened.scene->laidOut->pipeline;
    seconds.layout = pipeline.layoutSeconds();
    if (flags.stats) printStats(opened.scene->graph(), pipeline.choice, pipeline.asStored, seconds);
}

/// Needs no scene, which for a large graph takes as long as some layouts.
void writeDrawing(const LayoutCommandFlags& flags, Document document, LayoutTimes seconds) {
    document = flags.scene.input.partOf(std::move(document));
    flags.scene.given.reportUnused("--only-shown", "only a --view hides nodes");
    Job job = jobFor(flags.writes() ? Output::Drawing : Output::Numbers, flags.scene.layout, document);
    job.outputFile = flags.output.value_or("-");
    reportUnusedFlags(flags.scene.given, job);

    Stopwatch watch;
    auto [graph, arrangement] = arrangeDocument(std::move(document), flags.scene.layout);
    Drawing& drawing = arrangement.drawing;
    if (flags.scene.magnify && !drawing.positions.empty() && isFlat(drawing)) {
        drawing = withDensestMagnified(drawing);
    } else {
        flags.scene.given.reportUnused("--magnify", "the drawing is not flat");
    }
    seconds.arranging = watch.lap();
    seconds.layout = arrangement.layoutSeconds;
    if (flags.writes()) {
        const DeclaredTree tree = arrangement.hierarchy.declared();
        writeDocument(job.outputFile, graph, drawing, tree);
        if (const std::string notice = noticeOfLostEdges(job.outputFile, graph, tree); !notice.empty())
            announce({notice});
    }
    seconds.writing = watch.lap();
    if (flags.stats) printStats(graph, drawing.layout, arrangement.asStored, seconds);
}

void runLayout(const LayoutCommandFlags& flags) {
    // Bad flags are found before a large file is read.
    const ReadOptions reading = flags.scene.settings().source.options;
    const bool needsScene = exportKindOf(flags.output.value_or("-")) != ExportKind::Document;
    if (flags.stats && flags.output == "-") throw UsageError("--stats and -o - would share standard output");
    const ThreadLimit threads(flags.scene.layout.threads);

    Stopwatch watch;
    Document document = flags.scene.input.readWhole(reading);
    LayoutTimes seconds{.reading = watch.lap()};
    if (!needsScene && !flags.scene.view) {
        writeDrawing(flags, std::move(document), seconds);
        return;
    }
    const auto dataset = std::make_shared<const Dataset>(flags.scene.input.file, std::move(document));
    std::optional<OpenedScene> opened = viewIfUsable(flags.scene, dataset);
    if (Progress unwatched; !opened && needsScene)
        opened = OpenedScene{flags.scene.buildScene(dataset, unwatched)};
    seconds.arranging = watch.lap();
    opened ? writeScene(flags, *opened, seconds) : writeDrawing(flags, dataset->document, seconds);
}

}  // namespace

Command layoutCommand() {
    const auto flags = std::make_shared<LayoutCommandFlags>();
    Command command{
        .name = "layout",
        .summary = "Lay a graph out and write the coordinates",
        .examples =
            "  orrery layout taxa.tsv -o taxa.json\n"
            "  orrery layout src --layout cone --set orientation=sideways -o src.json\n"
            "  orrery layout big.edges --clusters leiden --level 1 --layout weave -o overview.json\n"
            "  orrery layout taxa.tsv --under Primates -o primates.nwk\n"
            "  orrery layout big.edges --stats",
        .arguments = {{.names = "-o,--output",
                       .target = &flags->output,
                       .valueName = "OUT",
                       .help =
                           listExportFormats("png") + "; by default a drawing file goes to standard output"},
                      {.names = "--stats", .target = &flags->stats, .help = "Print counts and times as JSON"},
                      {.names = "--only-shown",
                       .target = &flags->onlyShown,
                       .help = "Leave out the nodes that --view folds, filters or hides"}},
        .run = [flags] { runLayout(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
