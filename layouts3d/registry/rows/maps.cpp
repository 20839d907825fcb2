#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/depth_option.hpp"
#include "layouts3d/registry/rows/weight_option.hpp"
#include "layouts3d/trees/landscape.hpp"

namespace orrery {
namespace {

Surface::Shape surfaceNamedIn(const OptionValues& options) {
    const OptionValue& name = options.at("surface");
    if (name == OptionValue("disc")) return Surface::Shape::Level;
    return name == OptionValue("dome") ? Surface::Shape::Dome : Surface::Shape::Globe;
}

Drawing runLandscape(const LayoutInput& input) {
    const std::optional<BranchLengths> lengths = lengthsAskedFor(input);
    const LandscapeOptions options{.surface = surfaceNamedIn(input.choice.options),
                                   .height = input.option<double>("height"),
                                   .lengths = lengths ? &*lengths : nullptr};
    return landscape(input.hierarchy, weightsAskedFor(input), options, input.progress);
}

LayoutTraits landscapeTraits(const OptionValues& options) {
    // From this height a disc has the proportions of a screen.
    const glm::dvec3 ontoDisc(0, -0.669, -0.743);
    const glm::dvec3 ontoDome(0, -0.819, -0.574);
    const glm::dvec3 ontoGlobe(0, -0.259, -0.966);
    const Surface::Shape shape = surfaceNamedIn(options);
    const glm::dvec3 curved = shape == Surface::Shape::Dome ? ontoDome : ontoGlobe;
    return {.stance = Stance::Downward,
            .leafLabels = LabelSide::Below,
            .mapsSubtrees = true,
            .front = shape == Surface::Shape::Level ? ontoDisc : curved};
}

LayoutInfo landscapeRow() {
    return {
        .name = "landscape",
        .summary = "A map of the tree: each subtree in a region of its true size, under its trunk",
        .options =
            {{.name = "surface",
              .summary = "What the leaves lie on",
              .standard = "disc",
              .choices = {"disc", "dome", "globe"}},
             weightOption(),
             {.name = "height", .summary = "Stretches the trunks", .standard = 1.0, .least = 0.25, .most = 4},
             depthOption()},
        .run = runLandscape,
        .usesSeed = false,
        .counterpart = "treemap",
        .traits = landscapeTraits};
}

LayoutInfo treemapRow() {
    return {.name = "treemap",
            .dimensions = 2,
            .summary = "The landscape's map from above: nested regions whose areas follow their weights",
            .options = {weightOption()},
            .run =
                [](const LayoutInput& input) {
                    return treemap(input.hierarchy, weightsAskedFor(input), input.progress);
                },
            .usesSeed = false,
            .counterpart = "landscape",
            .traits =
                [](const OptionValues&) {
                    return LayoutTraits{
                        .stance = Stance::Downward, .leafLabels = LabelSide::Below, .mapsSubtrees = true};
                }};
}

}  // namespace

std::vector<LayoutInfo> mapRows() {
    return {landscapeRow(), treemapRow()};
}

}  // namespace orrery
