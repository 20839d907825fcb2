#include <memory>

#include <fmt/format.h>

#include "engine/capture/export.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct RenderFlags {
    SceneFlags scene;
    std::string output;
    std::uint64_t supersampling = 1;
    bool transparent = false;
};

void runRender(const RenderFlags& flags) {
    const ExportKind kind = exportKindOf(flags.output);
    if (kind != ExportKind::Picture && kind != ExportKind::Vector)
        throw UsageError(
            fmt::format("render writes .png and .svg; for {} use 'orrery layout'", flags.output));
    if (flags.supersampling < 1 || flags.supersampling > StillOptions::mostSupersampling)
        throw UsageError(fmt::format("--supersample takes from 1 to {}", StillOptions::mostSupersampling));
    const ThreadLimit threads(flags.scene.layout.threads);
    Progress unwatched;
    flags.scene.write(flags.output, flags.scene.load(unwatched),
                      {static_cast<std::uint32_t>(flags.supersampling), flags.transparent});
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
                       .required = true},
                      {.names = "--supersample",
                       .target = &flags->supersampling,
                       .valueName = "N",
                       .help = "Take N by N samples for each pixel, up to 4"},
                      {.names = "--transparent",
                       .target = &flags->transparent,
                       .help = "Leave the background out"}},
        .run = [flags] { runRender(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
