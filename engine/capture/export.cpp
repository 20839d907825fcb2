#include "engine/capture/export.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/capture/png.hpp"
#include "engine/capture/solid_model.hpp"
#include "engine/capture/svg.hpp"
#include "engine/scene/contracted_drawing.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/write.hpp"
#include "layouts3d/query/extract.hpp"

namespace orrery::engine {
namespace {

std::string writeDrawn(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing,
                       const DeclaredTree& tree) {
    writeDocument(path, graph, drawing, tree);
    return noticeOfLostEdges(path, graph, tree);
}

std::vector<NodeId> nodesOnShow(const Scene& scene, const ContractedDrawing& contracted) {
    NodeFlags shown(contracted.graph().nodeCount());
    for (const NodeId node : scene.graph().nodes())
        if (scene.visible->shows(node)) shown[contracted.ownNode(node)] = 1;
    return flaggedNodes(shown);
}

std::string writeVisible(const std::filesystem::path& path, const Scene& scene, const Drawing& drawing,
                         HiddenNodes hidden) {
    const ContractedDrawing contracted(scene, drawing);
    std::optional<Graph> clustered;
    if (const auto& clusters = scene.laidOut->clusters(); clusters && contracted.isWhole())
        clustered.emplace(scene.graph()).clusters = clusters->asClusters();
    const Graph& graph = clustered ? *clustered : contracted.graph();
    const DeclaredTree tree =
        contracted.isWhole() ? scene.tree().declared() : findHierarchy(graph).declared();
    if (hidden == HiddenNodes::Written || scene.visible->standIn.empty())
        return writeDrawn(path, graph, contracted.drawing(), tree);

    const Extraction shown(graph, nodesOnShow(scene, contracted));
    Graph part = shown.graph();
    part.declaredTree = shown.partOf(tree);
    return writeDrawn(path, part, shown.partOf(contracted.drawing()), findHierarchy(part).declared());
}

}  // namespace

std::span<const ExportFormat> exportFormats() {
    static const std::vector rows = [] {
        std::vector<ExportFormat> all{{"png", "Picture of this view"},
                                      {"svg", "Vector picture of this view"}};
        for (const formats::OutputFormat& format : formats::outputFormats())
            if (!format.description.empty()) all.push_back({format.extension, format.description});
        return all;
    }();
    return rows;
}

std::string listExportFormats(std::string_view except) {
    std::vector<std::string> dotted;
    for (const ExportFormat& format : exportFormats())
        if (format.extension != except) dotted.push_back(fmt::format(".{}", format.extension));
    return listed(std::vector<std::string_view>(dotted.begin(), dotted.end()), "or");
}

ExportKind exportKindOf(const std::filesystem::path& path) {
    const std::string extension = normalisedForSearch(path.extension().string());
    if (extension == ".png") return ExportKind::Picture;
    if (extension == ".svg") return ExportKind::Vector;
    if (isModelPath(path)) return ExportKind::Model;
    if (path == "-" || isDocumentPath(path)) return ExportKind::Document;
    throw UsageError(fmt::format("cannot tell a format from the name {}; end it in {}", path.string(),
                                 listExportFormats()));
}

std::string noticeOfLostEdges(const std::filesystem::path& path, const Graph& graph,
                              const DeclaredTree& tree) {
    const auto* writer = formats::findWriter<formats::TextWriter>(formats::extensionOf(path));
    if (!writer || writer->holdsCrossLinks || graph.edgeCount() == tree.edges.size()) return {};
    return fmt::format("the format holds only a tree, so it lacks {}",
                       counted(graph.edgeCount() - tree.edges.size(), "other edge"));
}

std::string exportFrame(const std::filesystem::path& path, const FrameSpec& spec, const DeviceOptions& device,
                        const StillOptions& still, HiddenNodes hidden) {
    const Scene& scene = spec.transition.scene();
    const auto exported = [&](const Drawing& drawing) {
        return scene.geometry().drawingToExport(scene, drawing, spec.camera);
    };
    switch (exportKindOf(path)) {
        case ExportKind::Picture: {
            Viewer viewer(device);
            writePng(path, takeStill(viewer, spec, still), {.alpha = still.transparent});
            break;
        }
        case ExportKind::Vector: {
            const Svg svg = drawSvg(spec, {.transparent = still.transparent});
            writeWhole(path, svg.text);
            return svg.isWhole ? ""
                               : "the SVG leaves out the finest detail, as browsers could not open all of it";
        }
        case ExportKind::Model: writeModel(path, solidModel(scene, exported(*scene.visible->drawing))); break;
        case ExportKind::Document: return writeVisible(path, scene, exported(*scene.visible->placed), hidden);
    }
    return {};
}

}  // namespace orrery::engine
