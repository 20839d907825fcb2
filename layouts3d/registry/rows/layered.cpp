#include "layouts3d/layered/layered.hpp"

#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/traits.hpp"

namespace orrery {
namespace {

constexpr LayoutLimits layeredLimits{.nodes = 1'000'000, .edges = 200'000};

LayoutTraits flatLayeredTraits(const OptionValues& options) {
    if (!isSideways(options)) return {.stance = Stance::Downward};
    return {.stance = Stance::Sideways, .leafLabels = LabelSide::Above, .innerLabels = LabelSide::Above};
}

LayoutInfo flatLayeredRow() {
    return {
        .name = "layered",
        .dimensions = 2,
        .kind = LayoutKind::Layered,
        .summary = "Layers from the sources down, ordered so that few edges cross",
        .paper = "Sugiyama, Tagawa and Toda 1981; Gansner et al. 1993; Brandes and Köpf 2001",
        .options = {{.name = "orientation",
                     .summary = "Sources at the top, or at the left",
                     .standard = "down",
                     .choices = {"down", "sideways"}},
                    {.name = "label-room", .summary = "Leaves room for each node's label", .standard = true}},
        .limits = layeredLimits,
        .run =
            [](const LayoutInput& input) {
                const bool sideways = isSideways(input.choice.options);
                const LayeredOptions options{.shape = sideways ? LayeredShape::Sideways : LayeredShape::Down,
                                             .roomForLabels = input.option<bool>("label-room"),
                                             .seed = input.choice.seed};
                return layeredLayout(input.graph, input.hierarchy, options, input.progress);
            },
        .counterpart = "layered3d",
        .traits = flatLayeredTraits};
}

LayeredShape solidShape(std::string_view name) {
    if (name == "planes") return LayeredShape::Planes;
    return name == "cylinder" ? LayeredShape::Cylinder : LayeredShape::Cone;
}

LayoutTraits solidLayeredTraits(const OptionValues& options) {
    const bool hasPlanes = solidShape(toText(options.at("shape"))) == LayeredShape::Planes;
    return {.stance = Stance::Downward, .planes = hasPlanes ? Planes::NodeLayers : Planes::None};
}

LayoutInfo solidLayeredRow() {
    return {.name = "layered3d",
            .kind = LayoutKind::Layered,
            .summary = "Layers as a stack of planes, or wrapped round a cylinder or cone",
            .paper = "Sugiyama, Tagawa and Toda 1981; Ostry 1996",
            .options = {{.name = "shape",
                         .summary = "What the layers lie on",
                         .standard = "planes",
                         .choices = {"planes", "cylinder", "cone"}}},
            .limits = layeredLimits,
            .run =
                [](const LayoutInput& input) {
                    const LayeredOptions options{.shape = solidShape(input.option<std::string>("shape")),
                                                 .seed = input.choice.seed};
                    return layeredLayout(input.graph, input.hierarchy, options, input.progress);
                },
            .counterpart = "layered",
            .traits = solidLayeredTraits};
}

}  // namespace

std::vector<LayoutInfo> layeredRows() {
    return {solidLayeredRow(), flatLayeredRow()};
}

}  // namespace orrery
