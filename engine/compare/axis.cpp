#include "engine/compare/axis.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace orrery::engine {

std::string compactNumber(double value) {
    for (const auto& [unit, letter] : {std::pair(1e12, 'T'), {1e9, 'G'}, {1e6, 'M'}, {1e3, 'k'}})
        if (value >= unit) return fmt::format("{:.3g}{}", value / unit, letter);
    return fmt::format("{:.3g}", value);
}

double roundStep(double least) {
    double step = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {2.0, 2.5, 2.0}) step *= step < least ? factor : 1;
    return step;
}

Axis::Axis(std::span<const double> values) {
    constexpr double mostSteps = 5;
    const auto [least, most] = std::ranges::minmax(values);
    logarithmic_ = least > 0 && most > 30 * least;
    const double first = logarithmic_ ? std::floor(std::log10(least)) : 0;
    const double step = logarithmic_ ? std::ceil((std::log10(most) - first) / (mostSteps + 1))
                                     : roundStep(most > 0 ? most / mostSteps : 1);
    while (ticks_.size() < 2 || ticks_.back() < most) {
        const double place = first + step * static_cast<double>(ticks_.size());
        ticks_.push_back(logarithmic_ ? std::pow(10, place) : place);
    }
}

float Axis::shareOf(double value) const {
    return static_cast<float>(logarithmic_ ? std::log(value / ticks_.front()) /
                                                 std::log(ticks_.back() / ticks_.front())
                                           : value / ticks_.back());
}

}  // namespace orrery::engine
