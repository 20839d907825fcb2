#pragma once

#include <algorithm>
#include <cmath>

#include "layouts3d/graph/graph.hpp"

namespace orrery::clustering {

/// How strongly each edge ties its ends together: its weight, or 1 if it has none or all are 0. A negative
/// weight is enmity and ties nothing, unless nine in ten are negative, as in many matrices: then size counts.
class EdgeTies {
public:
    explicit EdgeTies(const Graph& graph) : weights_(edgeWeights(graph)) {
        if (!weights_) return;
        const auto positive = std::ranges::count_if(*weights_, [](double weight) { return weight > 0; });
        const auto negative = std::ranges::count_if(*weights_, [](double weight) { return weight < 0; });
        bySize_ = negative >= 9 * positive;
        if (positive + negative == 0) weights_ = nullptr;
    }

    double operator[](EdgeId edge) const {
        if (!weights_) return 1;
        const double weight = (*weights_)[indexOf(edge)];
        return std::isnan(weight) ? 1 : std::clamp(bySize_ ? std::abs(weight) : weight, 0.0, heaviest);
    }

private:
    static constexpr double heaviest = 1e290;  ///< Leaves room to add up all edges.

    const NumberColumn* weights_;
    bool bySize_ = false;
};

}  // namespace orrery::clustering
