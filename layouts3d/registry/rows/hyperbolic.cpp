#include "layouts3d/hyperbolic/h3.hpp"
#include "layouts3d/hyperbolic/weighted.hpp"
#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/traits.hpp"
#include "layouts3d/registry/rows/weight_option.hpp"

namespace orrery {
namespace {

Drawing runHyperbolic(const LayoutInput& input) {
    const auto inBall = [&](NodeVector<HyperbolicStep> steps) {
        return kleinDrawing(input.hierarchy, std::move(steps), input.focus, input.progress);
    };
    // Only the chosen method's options are present.
    if (input.choice.options.contains("slack")) {
        const H3Options options{input.option<double>("leaf-size"), input.option<double>("slack")};
        return inBall(layOutH3(input.hierarchy, options, input.progress));
    }
    LayoutReport report;
    const auto weightedSteps = [&] {
        const SubtreeWeights weights = weightsAskedFor(input);
        report.notices = weights.notices;
        return layOutWeighted(input.hierarchy, weights, input.progress);
    };
    Drawing drawing = inBall(weightedSteps());
    drawing.report = std::move(report);
    return drawing;
}

LayoutInfo hyperbolicRow() {
    constexpr OptionCondition withH3{"method", "h3"};
    OptionSpec weight = weightOption();
    weight.condition = {"method", "weighted"};
    return {.name = "hyperbolic",
            .summary = "The tree in hyperbolic space, large at the focus and ever smaller toward the rim",
            .paper = "H3 is from Munzner 1997",
            .options = {{.name = "method",
                         .summary = "Solid angles that follow the subtrees' weights, or H3's hemispheres",
                         .standard = "weighted",
                         .choices = {"weighted", "h3"}},
                        weight,
                        {.name = "leaf-size",
                         .summary = "The room that a leaf takes in H3; less shows more levels at once",
                         .standard = 0.15,
                         .least = 0.08,
                         .most = 0.5,
                         .condition = withH3},
                        {.name = "slack",
                         .summary = "The area of a hemisphere of H3 over what its children need",
                         .standard = 1.8,
                         .least = 1,
                         .most = 5,
                         .condition = withH3}},
            .run = runHyperbolic,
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
