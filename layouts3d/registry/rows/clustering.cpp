#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/clustering/levels/floor_plan.hpp"
#include "layouts3d/registry/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> clusteringRows() {
    return {{.name = "cluster-levels",
             .kind = LayoutKind::Levels,
             .summary = "The graph on a floor with a disc for each cluster, below a plane for each level",
             .paper = "Eades and Feng 1996",
             .run =
                 [](const LayoutInput& input) {
                     const ClusterTree tree =
                         input.clusters ? ClusterTree(input.graph, *input.clusters)
                                        : findClusters(input.graph, input.hierarchy, nullptr,
                                                       {.source = ClusterSource::Auto}, input.progress);
                     return clustering::drawFloorPlan(input.graph, tree, input.choice.seed, input.progress);
                 },
             .counterpart = "spring2d",
             .counterpartOptions = {{"clustering", 1.0}},
             .traits =
                 [](const OptionValues&) {
                     return LayoutTraits{.stance = Stance::Downward, .planes = Planes::ClusterLevels};
                 }}};
}

}  // namespace orrery
