#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace orrery::planar {

/// Along one axis, line `to` lies at least `gap` beyond line `from`. They must not form a cycle.
struct Separation {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    int gap = 1;
    int weight = 0;  ///< What a unit of their distance costs.
};

/// Every line after those that it must lie beyond.
std::vector<std::uint32_t> topologicalOrder(std::uint32_t lines, std::span<const Separation> separations);

/// The least coordinates that are not negative, by longest paths. Linear.
std::vector<int> lowestCoordinates(std::uint32_t lines, std::span<const Separation> separations);

/// Coordinates from 0 with the least cost, counting `extentWeight` for a unit of the whole extent. This is
/// the dual of a minimum-cost flow.
std::vector<int> cheapestCoordinates(std::uint32_t lines, std::span<const Separation> separations,
                                     int extentWeight);

/// For each line, the indices of the separations that name it at one of their ends.
class SeparationIndex {
public:
    SeparationIndex(std::uint32_t lines, std::span<const Separation> separations,
                    std::uint32_t Separation::*end);

    std::span<const std::uint32_t> operator[](std::uint32_t line) const {
        return std::span(indices_).subspan(starts_[line], starts_[line + 1] - starts_[line]);
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> indices_;
};

}  // namespace orrery::planar
