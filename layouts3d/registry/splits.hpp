#pragma once

#include <optional>
#include <string_view>

#include "layouts3d/orthogonal/split_and_push.hpp"

namespace orrery {

/// The method behind the layout `split-push` or `reduce-forks`.
std::optional<SplitMethod> splitMethodOf(std::string_view layoutName);

/// The run behind layOut(graph, choice), which with compaction off returns the last step's coordinates. Has
/// that layout's limits. Throws UsageError for another layout, Error past the limits, and Cancelled.
SplitTrace traceSplits(const Graph& graph, const LayoutChoice& choice, Progress& progress);

}  // namespace orrery
