#include "layouts3d/spring/common/ties.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/spring/common/quantile.hpp"

namespace orrery::force {
namespace {

/// Turns weights into lengths by a power law, flattened until the whole range fits.
class LengthScale {
public:
    LengthScale() = default;
    LengthScale(const Graph& graph, const NumberColumn& weights) {
        std::vector<double> usable;
        for (const EdgeId edge : graph.edges.ids()) {
            const double weight = weights[indexOf(edge)];
            if (weight > 0 && std::isfinite(weight) && graph.edges[edge].source != graph.edges[edge].target)
                usable.push_back(std::log(weight));
        }
        if (usable.empty()) return;
        middle_ = quantile(usable, 0.5);
        lightest_ = std::ranges::min(usable);
        // A few outliers are clipped, and do not flatten the differences between the others.
        const double spread = std::max(middle_ - quantile(usable, 0.05), quantile(usable, 0.95) - middle_);
        power_ = widest_ / std::max(spread, widest_ / steepestPower);
    }

    float operator()(double weight) const {
        if (std::isnan(weight) || power_ == 0) return 1;
        const double logarithm = weight > 0 ? std::log(weight) : lightest_;
        return static_cast<float>(std::exp(std::clamp(power_ * (middle_ - logarithm), -widest_, widest_)));
    }

private:
    static constexpr double steepestPower = 1.0 / 3;

    // All but the power are logarithms.
    double widest_ = std::log(3.0);
    double middle_ = 0;
    double lightest_ = 0;
    double power_ = 0;
};

}  // namespace

std::vector<Tie> tiesOf(const Graph& graph, bool weighted) {
    const NumberColumn* weights = weighted ? edgeWeights(graph) : nullptr;
    const LengthScale lengthOf = weights ? LengthScale(graph, *weights) : LengthScale();
    std::vector<Tie> ties;
    ties.reserve(graph.edgeCount());
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        if (edge.source == edge.target) continue;
        ties.push_back(
            {indexOf(edge.source), indexOf(edge.target), weights ? lengthOf((*weights)[indexOf(id)]) : 1});
    }
    return ties;
}

}  // namespace orrery::force
