#include <memory>

#include <fmt/format.h>

#include "engine/capture/export.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/formats/write.hpp"
#include "tools/orrery/arranged_file.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct LayoutCommandFlags {
    SceneFlags scene;
    std::optional<std::string> output;
    bool stats = false;
};

void printStats(const Graph& graph, const Arrangement& arrangement, std::array<double, 3> seconds) {
    fmt::print(
        R"({{"layout": "{}", "nodes": {}, "edges": {}, "read_seconds": {:.6f}, "layout_seconds": {:.6f}, )"
        R"("write_seconds": {:.6f}}})"
        "\n",
        arrangement.asStored ? "stored" : arrangement.drawing.layout.name, graph.nodeCount(),
        graph.edgeCount(), seconds[0], seconds[1], seconds[2]);
}

void runLayout(const LayoutCommandFlags& flags) {
    // Bad flags are found before a large file is read.
    const LayoutRequest request = flags.scene.recipe().layout;
    const std::string output = flags.output.value_or("-");
    const bool needsScene = exportKindOf(output) != ExportKind::Document;
    if (flags.stats && flags.output == "-") throw UsageError("--stats and -o - would share standard output");
    const ThreadLimit threads(flags.scene.layout.threads);

    Stopwatch watch;
    Document document = flags.scene.input.read();
    const double readSeconds = watch.lap();
    if (flags.scene.layout.clusters && !request.clusters.wantsAny()) document.graph.clusters = {};
    if (needsScene) {
        Progress unwatched;
        const Figure figure(
            flags.scene.buildScene(std::make_shared<const Dataset>("", std::move(document)), unwatched));
        const double layoutSeconds = watch.lap();
        flags.scene.write(output, {figure.sharedScene()});
        if (flags.stats)
            printStats(figure.scene().graph(), *figure.scene().subject->arrangement,
                       {readSeconds, layoutSeconds, watch.lap()});
        return;
    }
    const auto [graph, arrangement] = arrangeDocument(std::move(document), flags.scene.layout);
    const double layoutSeconds = watch.lap();
    if (flags.output || !flags.stats)
        writeDocument(output, graph, arrangement.drawing, arrangement.hierarchy.declared());
    if (flags.stats) printStats(graph, arrangement, {readSeconds, layoutSeconds, watch.lap()});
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
            "  orrery layout big.edges --stats",
        .arguments = {{.names = "-o,--output",
                       .target = &flags->output,
                       .valueName = "OUT",
                       .help = ".json, .graphml, .gexf, .gml, .dot, .csv, .svg, .glb, .gltf, .obj, .ply or "
                               ".stl; by default a drawing file goes to standard output"},
                      {.names = "--stats",
                       .target = &flags->stats,
                       .help = "Print counts and times as JSON"}},
        .run = [flags] { runLayout(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
