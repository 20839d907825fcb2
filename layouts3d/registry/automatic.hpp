#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/options.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// An edition of the rules of `auto`. Stored files name theirs, so a released edition never changes.
enum class AutoRules : std::uint8_t {
    First = 1,
    Communities = 2,  ///< Adds `communities`, `landscape` and `phylogram`; puts small components aside.
};
inline constexpr AutoRules latestAutoRules = AutoRules::Communities;

/// All that `auto` goes by besides the graph.
struct AutoOptions {
    AutoRules rules = latestAutoRules;
    bool findsClusters = true;  ///< Whether communities may be found and shown unasked.

    bool operator==(const AutoOptions&) const = default;
};

/// The layout that suits a graph's shape, with the options that it should differ in. About linear. Throws
/// Cancelled.
LayoutChoice automaticChoice(const Graph& graph, const AutoOptions& options, Progress& progress);

/// The same by the latest rules, with nobody watching.
LayoutChoice automaticChoice(const Graph& graph);

}  // namespace orrery
