#include <filesystem>
#include <memory>

#include <fmt/format.h>

#include "engine/app/file_tasks.hpp"
#include "engine/scene/samples.hpp"
#include "engine/storage/stored.hpp"
#include "engine/window/application.hpp"
#include "engine/window/window.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

namespace fs = std::filesystem;

struct ViewFlags {
    SceneFlags scene;
    std::optional<double> frameMilliseconds;
};

void renderInstead(const SceneFlags& flags) {
    const fs::path path = gui::freePictureName();
    Progress unwatched;
    flags.given.reportUnused("--budget", "a still picture is drawn in full");
    flags.write(path, flags.load(unwatched));
    fmt::print(stderr, "orrery: there is no display, so here is a picture instead:\n");
    fmt::print("{}\n", fs::absolute(path).string());
}

void runView(ViewFlags& flags) {
    std::string& file = flags.scene.input.file;
    if (file.empty()) file = std::string(samplePrefix).append(samples().front().name);
    SceneSettings settings = flags.scene.settings();
    const bool isStored = storedKindOf(file).has_value();
    if (isStored) settings.source = {};
    // A slip of the finger is better answered in the terminal than by a window.
    if (std::error_code ignored; file != "-" && !findSample(file) && !fs::exists(file, ignored))
        flags.scene.input.read();
    if (isStored && flags.scene.view) {
        flags.scene.given.reportUnused("--view", file + " is a stored file itself");
        flags.scene.view.reset();
    }
    const OpenedScene stored{.storedFile = isStored ? file : flags.scene.view.value_or("")};
    reportUnusedFlags(flags.scene.given, flags.scene.jobFor(Output::Window, stored));

    const auto reportUnused = [&](const std::shared_ptr<const Scene>& scene) {
        reportUnusedFlags(flags.scene.given,
                          flags.scene.jobFor(Output::Window, {scene, {}, stored.storedFile}));
    };

    const ThreadLimit threads(flags.scene.layout.threads);
    try {
        gui::runWindow(settings, {flags.scene.deviceOptions(), flags.scene.pictureSize(), flags.scene.scale,
                                  frameSeconds(flags.frameMilliseconds), stored.storedFile, reportUnused});
    } catch (const gui::NoDisplay&) {
        renderInstead(flags.scene);
    }
}

}  // namespace

Command viewCommand() {
    const auto flags = std::make_shared<ViewFlags>();
    Command command{.name = "view",
                    .summary = "Open the window; press H there for the keys. With no display, write a PNG",
                    .examples =
                        "  orrery\n  orrery taxa.tsv\n  orrery ~/src --size-by size\n  git ls-files | orrery "
                        "- --layout hyperbolic",
                    .arguments = {frameBudgetArgument(flags->frameMilliseconds)},
                    .run = [flags] { runView(*flags); }};
    flags->scene.addTo(command.arguments, false);
    return command;
}

}  // namespace orrery::cli
