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
#include "layouts3d/formats/write.hpp"

namespace orrery::engine {
namespace {

void writeVisible(const std::filesystem::path& path, const Scene& scene, const Drawing& drawing) {
    const ContractedDrawing contracted(scene, drawing);
    if (!contracted.isWhole()) {
        writeDocument(path, contracted.graph(), contracted.drawing(),
                      findHierarchy(contracted.graph()).declared());
    } else if (const auto& clusters = scene.laidOut->clusters()) {
        Graph clustered = scene.graph();
        clustered.clusters = clusters->asClusters();
        writeDocument(path, clustered, drawing, scene.tree().declared());
    } else {
        writeDocument(path, scene.graph(), drawing, scene.tree().declared());
    }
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

std::string exportFrame(const std::filesystem::path& path, const FrameSpec& spec, const DeviceOptions& device,
                        const StillOptions& still) {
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
        case ExportKind::Document: writeVisible(path, scene, exported(*scene.visible->placed)); break;
    }
    return {};
}

}  // namespace orrery::engine
