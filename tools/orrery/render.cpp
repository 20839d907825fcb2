#include <memory>

#include <fmt/core.h>

#include "engine/capture/export.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct RenderFlags {
    SceneFlags scene;
    std::string output;
};

void runRender(const RenderFlags& flags) {
    const ExportKind kind = exportKindOf(flags.output);
    if (kind != ExportKind::Picture && kind != ExportKind::Vector)
        throw UsageError(
            fmt::format("render writes .png and .svg; for {} use 'orrery layout'", flags.output));
    const ThreadLimit threads(flags.scene.layout.threads);
    flags.scene.write(flags.output, Figure(flags.scene.buildScene()));
}

}  // namespace

Command renderCommand() {
    const auto flags = std::make_shared<RenderFlags>();
    Command command{
        .name = "render",
        .summary = "Draw a picture, with no display needed",
        .examples =
            "  orrery render taxa.tsv -o taxa.png\n"
            "  orrery render /usr/share -o share.png --size 3840x2160 --size-by size --theme light\n"
            "  orrery render taxa.tsv --layout hyperbolic --focus Primates -o primates.svg",
        .arguments = {{.names = "-o,--output",
                       .target = &flags->output,
                       .valueName = "OUT",
                       .help = "A .png or .svg file, by default of 1600x1000",
                       .required = true}},
        .run = [flags] { runRender(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
