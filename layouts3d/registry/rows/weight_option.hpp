#pragma once

#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

// The option `weight`, which the layouts that give subtrees room by weight share.
namespace orrery {

inline OptionSpec weightOption() {
    return {.name = "weight",
            .summary = "What a subtree's room follows: its leaves, or an amount such as bytes",
            .standard = std::string(automaticWeight),
            .choices = {automaticWeight, leafCountWeight},
            .role = OptionRole::NodeAttribute};
}

/// Their notices belong in the drawing's report.
inline SubtreeWeights weightsAskedFor(const LayoutInput& input) {
    return weighSubtrees(input.graph, input.hierarchy, input.option<std::string>("weight"));
}

}  // namespace orrery
