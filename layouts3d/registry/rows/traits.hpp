#pragma once

#include "layouts3d/registry/layout_traits.hpp"

// What the rows of several families share.
namespace orrery {

/// For a layout whose options include `orientation`.
inline bool isSideways(const OptionValues& options) {
    return options.at("orientation") == OptionValue("sideways");
}

/// The traits of a layout that has only a stance.
template <Stance TheStance>
LayoutTraits onlyStance(const OptionValues& /*options*/) {
    return {.stance = TheStance};
}

}  // namespace orrery
