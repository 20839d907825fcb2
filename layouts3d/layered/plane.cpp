#include "layouts3d/layered/plane.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include <glm/geometric.hpp>

namespace orrery {

void sortByHalving(std::span<Spot> spots) {
    std::vector<std::pair<std::span<Spot>, int>> parts{{spots, 0}};
    while (!parts.empty()) {
        const std::span<Spot> part = parts.back().first;
        const int axis = parts.back().second;
        parts.pop_back();
        if (part.size() < 2) continue;
        const std::size_t half = part.size() / 2;
        std::ranges::nth_element(part, part.begin() + std::ssize(part) / 2, {}, [&](const Spot& spot) {
            return std::tuple(spot.place[axis], spot.place[1 - axis], spot.node);
        });
        parts.emplace_back(part.first(half), 1 - axis);
        parts.emplace_back(part.subspan(half), 1 - axis);
    }
}

std::vector<Spot> sunflower(std::uint32_t count, double radius) {
    constexpr double goldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
    std::vector<Spot> spots;
    glm::dvec2 sum{};
    for (std::uint32_t at = 0; at < count; ++at) {
        const glm::dvec2 direction(std::cos(at * goldenAngle), std::sin(at * goldenAngle));
        spots.push_back({radius * std::sqrt((at + 0.5) / count) * direction});
        sum += spots.back().place;
    }
    for (Spot& spot : spots) spot.place -= sum / static_cast<double>(count);
    sortByHalving(spots);
    return spots;
}

SpacedDisc::SpacedDisc(double radius, double spacing)
    : radius_(radius),
      spacing_(spacing),
      cellSize_(0.7 * spacing),
      side_(1 + static_cast<int>(2 * radius / cellSize_)),
      cells_(static_cast<std::size_t>(side_) * side_) {}

int SpacedDisc::lineAt(double coordinate) const {
    return static_cast<int>(std::clamp((coordinate + radius_) / cellSize_, 0.0, side_ - 1.0));
}

bool SpacedDisc::tryMove(const Spot& spot, glm::dvec2 to) {
    if (glm::dot(to, to) > radius_ * radius_ || findNear(to, spacing_, spot.node)) return false;
    add({spot.place, noNode});
    add({to, spot.node});
    return true;
}

const Spot* SpacedDisc::findNear(glm::dvec2 place, double distance, NodeId except) const {
    const int lastRow = lineAt(place.y + distance);
    const int firstColumn = lineAt(place.x - distance);
    const int lastColumn = lineAt(place.x + distance);
    for (int row = lineAt(place.y - distance); row <= lastRow; ++row) {
        for (int column = firstColumn; column <= lastColumn; ++column) {
            const Spot& spot = cells_[row * side_ + column];
            const glm::dvec2 offset = spot.place - place;
            if (spot.node != noNode && spot.node != except && glm::dot(offset, offset) < distance * distance)
                return &spot;
        }
    }
    return nullptr;
}

}  // namespace orrery
