#pragma once

#include <optional>

#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

// The option `depth`, which several layouts of trees share.
namespace orrery {

inline OptionSpec depthOption() {
    return {.name = "depth",
            .summary = "What sets a node's distance from the root: its level, or the branch lengths",
            .standard = "levels",
            .choices = {"levels", "lengths"}};
}

/// The lengths, if the option asks for them. Their notices belong in the drawing's report.
inline std::optional<BranchLengths> lengthsAskedFor(const LayoutInput& input) {
    if (input.option<std::string>("depth") != "lengths") return std::nullopt;
    return measureBranches(input.graph, input.hierarchy);
}

}  // namespace orrery
