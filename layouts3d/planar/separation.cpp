#include "layouts3d/planar/separation.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "layouts3d/planar/flow/min_cost_flow.hpp"

namespace orrery::planar {

SeparationIndex::SeparationIndex(std::uint32_t lines, std::span<const Separation> separations,
                                 std::uint32_t Separation::*end)
    : starts_(lines + 1, 0), indices_(separations.size()) {
    for (const Separation& separation : separations) ++starts_[separation.*end];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::uint32_t at = 0; at < separations.size(); ++at) indices_[--starts_[separations[at].*end]] = at;
}

std::vector<std::uint32_t> topologicalOrder(std::uint32_t lines, std::span<const Separation> separations) {
    const SeparationIndex leaving(lines, separations, &Separation::from);
    std::vector<std::uint32_t> awaited(lines, 0);
    for (const Separation& separation : separations) ++awaited[separation.to];
    std::vector<std::uint32_t> order;
    for (std::uint32_t line = 0; line < lines; ++line)
        if (awaited[line] == 0) order.push_back(line);
    for (std::size_t at = 0; at < order.size(); ++at)
        for (const std::uint32_t index : leaving[order[at]])
            if (--awaited[separations[index].to] == 0) order.push_back(separations[index].to);
    if (order.size() < lines) throw std::logic_error("separations form a cycle");
    return order;
}

std::vector<int> lowestCoordinates(std::uint32_t lines, std::span<const Separation> separations) {
    const SeparationIndex arriving(lines, separations, &Separation::to);
    std::vector<int> coordinates(lines, 0);
    for (const std::uint32_t line : topologicalOrder(lines, separations))
        for (const std::uint32_t index : arriving[line])
            coordinates[line] =
                std::max(coordinates[line], coordinates[separations[index].from] + separations[index].gap);
    return coordinates;
}

std::vector<int> cheapestCoordinates(std::uint32_t lines, std::span<const Separation> separations,
                                     int extentWeight) {
    const std::uint32_t lowSide = lines;
    const std::uint32_t highSide = lines + 1;
    FlowNetwork network{.supplies = std::vector<std::int64_t>(lines + 2, 0)};
    network.supplies[lowSide] = extentWeight;
    network.supplies[highSide] = -extentWeight;
    std::vector<bool> isFirst(lines, true);
    std::vector<bool> isLast(lines, true);
    for (const auto& [from, to, gap, weight] : separations) {
        network.arcs.push_back({from, to, -gap});
        network.supplies[from] += weight;
        network.supplies[to] -= weight;
        isLast[from] = false;
        isFirst[to] = false;
    }
    for (std::uint32_t line = 0; line < lines; ++line) {
        if (isFirst[line]) network.arcs.push_back({lowSide, line});
        if (isLast[line]) network.arcs.push_back({line, highSide});
    }
    const Flow flow = minCostFlow(network);
    std::vector<int> coordinates(lines);
    for (std::uint32_t line = 0; line < lines; ++line)
        coordinates[line] = static_cast<int>(flow.potentials[lowSide] - flow.potentials[line]);
    return coordinates;
}

}  // namespace orrery::planar
