#include "layouts3d/clustering/cluster_request.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

constexpr std::string_view attributePrefix = "attribute:";

constexpr auto sourceRows = std::to_array<ClusterSourceInfo>({
    {ClusterSource::None, "none", "No clusters but those made by hand"},
    {ClusterSource::Auto, "auto", "The file's clusters, else a tree's subtrees, else leiden"},
    {ClusterSource::File, "file", "The clusters that the file declares"},
    {ClusterSource::Attribute, "attribute", "A cluster for each value of a node attribute", true},
    {ClusterSource::Hierarchy, "hierarchy", "The subtrees of the hierarchy"},
    {ClusterSource::Leiden, "leiden", "Nested communities of high modularity", false, false, true},
    {ClusterSource::Kway, "kway",
     "Parts of equal size with few edges between them, by k-way partitioning or recursive bisection", true},
    {ClusterSource::Kmeans, "kmeans", "Round groups of nodes that are drawn close together", true, true},
    {ClusterSource::Mst, "mst", "Groups that the widest gaps of the drawing set apart", true, true},
    {ClusterSource::Components, "components", "The connected components"},
    {ClusterSource::Blocks, "blocks", "The parts that no single node's removal disconnects"},
    {ClusterSource::NamedLeiden, "leiden-named",
     "Those of leiden without small components, named after their members' labels", false, false, true},
});

}  // namespace

std::span<const ClusterSourceInfo> clusterSources() {
    return sourceRows;
}

const ClusterSourceInfo& infoOf(ClusterSource source) {
    return sourceRows.at(static_cast<std::size_t>(source));
}

ClusterRequest ClusterRequest::named(std::string_view text) {
    const auto* const row =
        std::ranges::find(sourceRows, normalisedForSearch(text), &ClusterSourceInfo::name);
    if (row != sourceRows.end() && row->source != ClusterSource::Attribute) return {.source = row->source};
    if (text.starts_with(attributePrefix)) text.remove_prefix(attributePrefix.size());
    return {.source = ClusterSource::Attribute, .attribute = std::string(text)};
}

std::string ClusterRequest::sourceName() const {
    if (source == ClusterSource::Attribute) return std::string(attributePrefix).append(attribute);
    return std::string(infoOf(source).name);
}

void ClusterRequest::check() const {
    if (std::isnan(resolution) || resolution < leastResolution || resolution > mostResolution)
        throw UsageError(fmt::format("the resolution must be a number from {} to {}, not {}", leastResolution,
                                     mostResolution, resolution));
    if (parts > mostParts)
        throw UsageError(fmt::format("the number of parts must be from 1 to {}", withCommas(mostParts)));
}

}  // namespace orrery
