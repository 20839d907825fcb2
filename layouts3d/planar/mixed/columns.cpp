#include "layouts3d/planar/mixed/columns.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace orrery::planar {

void Columns::order(Column left, Column right, Span span) {
    separations_.push_back({left.line, right.line, left.offset - right.offset});
    spans_.push_back(span);
}

void Columns::solve(Column leftEnd, Column rightEnd) {
    constexpr int passes = 3;
    x_ = lowestCoordinates(lines_, separations_);
    const SeparationIndex before(lines_, separations_, &Separation::to);
    const SeparationIndex after(lines_, separations_, &Separation::from);
    // All lines start as far left as they can be, so those on the right must make room first.
    const std::vector<std::uint32_t> order = topologicalOrder(lines_, separations_);
    for (int pass = 0; pass < passes; ++pass)
        for (std::size_t at = 0; at < order.size(); ++at) {
            const std::uint32_t line = order[pass % 2 == 0 ? order.size() - 1 - at : at];
            if (line != leftEnd.line && line != rightEnd.line) slide(line, before[line], after[line]);
        }
}

void Columns::slide(std::uint32_t line, std::span<const std::uint32_t> before,
                    std::span<const std::uint32_t> after) {
    constexpr int bendCost = 4;
    const auto room = [&](std::span<const std::uint32_t> side) {
        int least = std::numeric_limits<int>::max();
        for (const std::uint32_t index : side) least = std::min(least, slack(separations_[index]));
        return least;
    };
    const auto costOf = [&](std::span<const std::uint32_t> side, int growth) {
        std::int64_t cost = 0;
        for (const std::uint32_t index : side) {
            const int length = slack(separations_[index]) + growth;
            if (spans_[index] != Span::Nothing) cost += length;
            if (spans_[index] == Span::Jog && length > 0) cost += bendCost;
        }
        return cost;
    };
    // The cost is concave, so it is least at an end. If it is level, the middle looks best.
    const int left = -room(before);
    const int right = room(after);
    x_[line] += std::ranges::min({std::midpoint(left, right), left, right}, {},
                                 [&](int move) { return costOf(before, move) + costOf(after, -move); });
}

}  // namespace orrery::planar
