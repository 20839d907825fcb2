#include "layouts3d/hyperbolic/h3.hpp"
#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/traits.hpp"

namespace orrery {
namespace {

LayoutInfo hyperbolicRow() {
    return {.name = "hyperbolic",
            .summary = "H3: the tree in hyperbolic space, large at the focus and vanishing toward the rim",
            .paper = "Munzner 1997",
            .options = {{.name = "leaf-size",
                         .summary = "The room that a leaf takes; less shows more levels at once",
                         .standard = 0.15,
                         .least = 0.08,
                         .most = 0.5},
                        {.name = "slack",
                         .summary = "A hemisphere's area over what its children need",
                         .standard = 1.8,
                         .least = 1,
                         .most = 5}},
            .run =
                [](const LayoutInput& input) {
                    const H3Options options{input.option<double>("leaf-size"), input.option<double>("slack")};
                    return kleinDrawing(input.hierarchy, layOutH3(input.hierarchy, options, input.progress),
                                        input.focus, input.progress);
                },
            .usesSeed = false,
            .usesFocus = true,
            .space = Space::Klein,
            .counterpart = "radial",
            .traits = onlyStance<Stance::Downward>};
}

}  // namespace

std::vector<LayoutInfo> hyperbolicRows() {
    return {hyperbolicRow()};
}

}  // namespace orrery
