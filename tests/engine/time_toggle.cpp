// Prints the time from a toggle of a cluster to its scene: time_toggle FILE LAYOUT. No test runs it.

#include <cstdio>
#include <exception>

#include <fmt/format.h>

#include "engine/scene/cluster_colors.hpp"
#include "engine/scene/scene.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine {
namespace {

void timeToggles(const char* path, const char* layout) {
    Progress progress;
    SceneSettings settings;
    settings.source.path = path;
    settings.layout.layout = layout;
    settings.layout.clusters.source = ClusterSource::Auto;
    Scene scene = buildScene(settings, nullptr, progress);
    const std::shared_ptr<const ClusterTree> tree = scene.laidOut->clusters();
    const ClusterId largest = dividingClusters(*tree, scene.graph().nodeCount()).at(0);
    for (const char* step : {"close", "open", "close", "open"}) {
        settings.clusters.toggle(*tree, largest);
        const Stopwatch watch;
        scene = buildScene(settings, &scene, progress);
        fmt::print("{} {} members: {:.0f} ms\n", step, tree->members(largest).size(), 1000 * watch.seconds());
    }
}

}  // namespace
}  // namespace orrery::engine

int main(int argc, char** argv) {
    try {
        if (argc == 3) orrery::engine::timeToggles(argv[1], argv[2]);
        return argc == 3 ? 0 : 2;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
