#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/depth_option.hpp"
#include "layouts3d/registry/rows/traits.hpp"
#include "layouts3d/trees/cone_lengths.hpp"
#include "layouts3d/trees/phylogram.hpp"
#include "layouts3d/trees/radial.hpp"
#include "layouts3d/trees/radial_lengths.hpp"
#include "layouts3d/trees/tidy.hpp"

namespace orrery {
namespace {

/// Labels of leaves continue the tree's direction, and those of other nodes keep out of its way.
LayoutTraits treeTraits(const OptionValues& options) {
    if (isSideways(options)) return {.stance = Stance::Sideways, .innerLabels = LabelSide::Left};
    return {.stance = Stance::Downward, .leafLabels = LabelSide::Below};
}

LayoutTraits coneTraits(const OptionValues& options) {
    LayoutTraits traits = treeTraits(options);
    traits.coneAxis = coneAxis({.name = "cone", .options = options});
    return traits;
}

LayoutTraits tidyTraits(const OptionValues& options) {
    LayoutTraits traits = treeTraits(options);
    traits.depthAxis = DepthAxis::Levels;
    return traits;
}

LayoutInfo coneRow() {
    return {.name = "cone",
            .summary = "Cone tree: each node's children hang in a ring or disc below it",
            .paper = "Robertson, Mackinlay and Card 1991; Carrière and Kazman 1995",
            .options = {{.name = "orientation",
                         .summary = "Root at the top, or at the left (a cam tree)",
                         .standard = "down",
                         .choices = {"down", "sideways"}},
                        {.name = "height",
                         .summary = "Stretches the cones along their axis",
                         .standard = 1.0,
                         .least = 0.25,
                         .most = 4},
                        {.name = "spacing",
                         .summary = "Room around each leaf",
                         .standard = 1.0,
                         .least = 0.7,
                         .most = 4},
                        {.name = "arrangement",
                         .summary = "Children packed into a disc, or all on one ring as in the original",
                         .standard = "packed",
                         .choices = {"packed", "ring"}},
                        depthOption()},
            .run =
                [](const LayoutInput& input) {
                    const bool sideways = isSideways(input.choice.options);
                    const ConeOptions options{
                        .orientation = sideways ? ConeOrientation::Sideways : ConeOrientation::Down,
                        .height = input.option<double>("height"),
                        .spacing = input.option<double>("spacing"),
                        .oneRing = input.option<std::string>("arrangement") == "ring"};
                    if (const auto lengths = lengthsAskedFor(input))
                        return coneTreeByLengths(input.hierarchy, *lengths, options, input.choice.seed,
                                                 input.progress);
                    return coneTree(input.hierarchy, options, input.choice.seed, input.progress);
                },
            .counterpart = "tidy",
            .traits = coneTraits};
}

LayoutInfo tidyRow() {
    return {.name = "tidy",
            .dimensions = 2,
            .summary = "Tidy tree: a line for each level, and each parent midway over its children",
            .paper = "Reingold and Tilford 1981; Buchheim, Jünger and Leipert 2002",
            .options = {{.name = "orientation",
                         .summary = "Root at the top, or at the left",
                         .standard = "down",
                         .choices = {"down", "sideways"}},
                        {.name = "height",
                         .summary = "Stretches the distances between levels",
                         .standard = 1.0,
                         .least = 0.6,
                         .most = 4}},
            .run =
                [](const LayoutInput& input) {
                    const TidyOptions options{.sideways = isSideways(input.choice.options),
                                              .height = input.option<double>("height")};
                    return tidyTree(input.hierarchy, options, input.progress);
                },
            .usesSeed = false,
            .counterpart = "cone",
            .traits = tidyTraits};
}

LayoutInfo radialRow() {
    return {.name = "radial",
            .dimensions = 2,
            .summary = "Radial tree: a ring for each level, around the root or the focus",
            .paper = "Eades 1992",
            .options = {depthOption()},
            .run =
                [](const LayoutInput& input) {
                    if (const auto lengths = lengthsAskedFor(input))
                        return radialTreeByLengths(input.graph, input.hierarchy, *lengths, input.focus,
                                                   input.progress);
                    return radialTree(input.hierarchy, input.focus, input.progress);
                },
            .usesSeed = false,
            .usesFocus = true,
            .counterpart = "hyperbolic",
            .traits =
                [](const OptionValues&) {
                    return LayoutTraits{.stance = Stance::Downward, .leafLabels = LabelSide::Outward};
                }};
}

LayoutInfo phylogramRow() {
    return {.name = "phylogram",
            .dimensions = 2,
            .summary = "Phylogram: a row for each tip, and branches as long as the file says",
            .paper = "The rectangular phylogram in common use",
            .options = {{.name = "ladderise",
                         .summary = "Puts the smaller clades of each family first",
                         .standard = false}},
            .run =
                [](const LayoutInput& input) {
                    return phylogram(input.graph, input.hierarchy,
                                     measureBranches(input.graph, input.hierarchy),
                                     {.ladderise = input.option<bool>("ladderise")}, input.progress);
                },
            .usesSeed = false,
            .counterpart = "cone",
            .counterpartOptions = {{"depth", "lengths"}},
            .traits =
                [](const OptionValues&) {
                    return LayoutTraits{.stance = Stance::Sideways,
                                        .innerLabels = LabelSide::Left,
                                        .depthAxis = DepthAxis::Lengths};
                }};
}

}  // namespace

std::vector<LayoutInfo> treeRows() {
    return {coneRow(), tidyRow(), radialRow(), phylogramRow()};
}

}  // namespace orrery
