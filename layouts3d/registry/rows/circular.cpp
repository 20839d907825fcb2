#include "layouts3d/circular/circular.hpp"

#include "layouts3d/registry/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> circularRows() {
    return {{.name = "circular",
             .dimensions = 2,
             .kind = LayoutKind::Diagram,
             .summary = "Nodes on a circle, in an order that lets few edges cross",
             .paper = "Ma 2001; Six and Tollis 1999",
             .options = {{.name = "edges",
                          .summary = "Edges bowed inward, or straight",
                          .standard = "arcs",
                          .choices = {"arcs", "chords"}},
                         {.name = "keep-clusters",
                          .summary = "Gives each cluster a stretch of the circle",
                          .standard = true,
                          .role = OptionRole::KeepsClusters}},
             .run =
                 [](const LayoutInput& input) {
                     const Clusters* clusters = input.clusters ? input.clusters : &input.graph.clusters;
                     const CircularOptions options{
                         .clusters = input.option<bool>("keep-clusters") ? clusters : nullptr,
                         .arcs = input.option<std::string>("edges") == "arcs",
                         .seed = input.choice.seed};
                     return circularLayout(input.graph, options, input.progress);
                 },
             .traits =
                 [](const OptionValues&) {
                     return LayoutTraits{.stance = Stance::Downward,
                                         .leafLabels = LabelSide::Outward,
                                         .innerLabels = LabelSide::Outward};
                 }}};
}

}  // namespace orrery
