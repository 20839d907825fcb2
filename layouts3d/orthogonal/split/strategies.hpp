#pragma once

#include <cstdint>
#include <memory>

#include "layouts3d/orthogonal/split/phases.hpp"

namespace orrery {

std::unique_ptr<SplitStrategy> plainStrategy();
std::unique_ptr<SplitStrategy> reduceForksStrategy(std::uint64_t seed);

}  // namespace orrery
