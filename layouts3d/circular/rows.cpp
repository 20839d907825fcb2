#include "layouts3d/circular/rows.hpp"

#include "layouts3d/circular/circular.hpp"

namespace orrery {

std::vector<LayoutInfo> circularRows() {
    return {{.name = "circular",
             .dimensions = 2,
             .kind = LayoutKind::Diagram,
             .summary = "Nodes on a circle, in an order that lets few edges cross",
             .paper = "Ma 2001; Six and Tollis 1999",
             .options = {{.name = "keep-clusters",
                          .summary = "Gives each cluster an arc of its own",
                          .standard = true}},
             .run = [](const LayoutInput& input) {
                 const Clusters* clusters = input.clusters ? input.clusters : &input.graph.clusters;
                 return circularLayout(input.graph, input.option<bool>("keep-clusters") ? clusters : nullptr,
                                       input.choice.seed, input.progress);
             }}};
}

}  // namespace orrery
