#pragma once

#include <span>

#include "layouts3d/spring/stress/terms.hpp"

namespace orrery::force {

/// Classical scaling from the distances to a few of the pivots (Brandes and Pich 2007), scaled to fit them.
Points pivotMds(std::span<const Pivot> pivots, std::uint32_t nodes, const Setting& setting);

}  // namespace orrery::force
