#include "tools/orrery/layout_flags.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::cli {
namespace {

std::uint32_t saturated(std::uint64_t number) {
    return static_cast<std::uint32_t>(
        std::min<std::uint64_t>(number, std::numeric_limits<std::uint32_t>::max()));
}

ClusterRequest namedOrImpliedSource(const LayoutFlags& flags) {
    if (flags.clusters) return ClusterRequest::named(*flags.clusters);
    if (flags.resolution) return {.source = ClusterSource::Leiden};
    if (flags.parts) return {.source = ClusterSource::Kway};
    return {.source = flags.level > 0 ? ClusterSource::Auto : ClusterSource::None};
}

ClusterRequest clusterRequestOf(const LayoutFlags& flags) {
    ClusterRequest request = namedOrImpliedSource(flags);
    if (flags.resolution && !infoOf(request.source).takesResolution)
        throw UsageError(fmt::format("--resolution goes with leiden, not with {}", request.sourceName()));
    if (flags.parts && !infoOf(request.source).takesParts)
        throw UsageError(fmt::format("--parts goes with kway, kmeans, mst or an attribute, not with {}",
                                     request.sourceName()));
    if (flags.parts == 0U)
        throw UsageError(
            fmt::format("the number of parts must be from 1 to {}", withCommas(ClusterRequest::mostParts)));
    if (!request.wantsAny()) {
        if (flags.level > 0) throw UsageError("--level closes clusters, and --clusters none leaves it none");
        return request;
    }
    request.resolution = flags.resolution.value_or(request.resolution);
    request.parts = saturated(flags.parts.value_or(0));
    request.seed = flags.seed.value_or(request.seed);
    request.check();
    return request;
}

}  // namespace

void LayoutFlags::addTo(std::vector<Argument>& arguments) {
    const char* group = "Layout";
    const auto add = [&](const char* names, auto* target, const char* valueName, const std::string& help) {
        arguments.push_back(
            {.names = names, .target = target, .valueName = valueName, .help = help, .group = group});
    };
    add("--layout", &layout, "NAME",
        "One of 'orrery layouts'; by default the file's own coordinates, else auto");
    add("--set", &settings, "KEY=VALUE", "An option of the layout; may be repeated");
    add("--seed", &seed, "N", "Seed of all random choices (default 1)");
    add("--root", &root, "ID", "Hang the hierarchy from this node");
    add("--focus", &focus, "ID", "Look at this node; a hyperbolic drawing is centred on it");
    add("--threads", &threads, "N", "Use at most this many threads (default: one a core)");

    group = "Clusters";
    std::vector<std::string_view> sources = namesOf(clusterSources());
    std::erase(sources, infoOf(ClusterSource::Attribute).name);
    sources.emplace_back("attribute:NAME");
    add("--clusters", &clusters, "SOURCE", listed(sources, "or"));
    add("--level", &level, "N", "Close the clusters of this depth; 1 is the top (default 0: all open)");
    add("--resolution", &resolution, "R", "For leiden: more gives smaller clusters (default 1)");
    add("--parts", &parts, "N", "For kway, kmeans, mst and a numeric attribute: how many clusters");
}

LayoutRequest LayoutFlags::request() const {
    LayoutRequest request{
        .layout = layout, .seed = seed, .root = root, .focus = focus, .clusters = clusterRequestOf(*this)};
    request.automatic.findsClusters = !refusesClusters();
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos)
            throw UsageError(fmt::format("--set takes KEY=VALUE, not '{}'", setting));
        request.options[setting.substr(0, equals)] = setting.substr(equals + 1);
    }
    if (layout) checkChoice({.name = *layout, .options = request.options});
    return request;
}

bool LayoutFlags::refusesClusters() const {
    return clusters && !ClusterRequest::named(*clusters).wantsAny();
}

ReadOptions LayoutFlags::reading(ReadOptions options) const {
    options.clusters = !refusesClusters();
    return options;
}

std::uint32_t LayoutFlags::closedLevel() const {
    return saturated(level);
}

void announceLayout(const LayoutRequest& request, const Drawing& drawing, bool asStored) {
    if (!asStored && request.layout.value_or("auto") == "auto")
        fmt::print(stderr, "orrery: using the {} layout\n", drawing.layout.name);
    announce(drawing.report.notices);
}

void announceLevel(const ClusterTree& tree, std::uint32_t level) {
    if (level > tree.height())
        fmt::print(stderr,
                   "orrery: --level has no effect: nothing is closed at level {}, as the clusters have {}\n",
                   level, counted(tree.height(), "level"));
}

}  // namespace orrery::cli
