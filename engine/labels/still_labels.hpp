#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/labels/label_placer.hpp"

namespace orrery::engine {

/// Places the labels of a picture that owes nothing to an earlier one. The candidates come by falling
/// importance, and each gets its placement or none.
std::vector<std::optional<Placement>> placeInStill(std::span<const LabelCandidate* const> candidates,
                                                   const LabelArea& area);

}  // namespace orrery::engine
