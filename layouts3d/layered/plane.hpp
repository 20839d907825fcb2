#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "layouts3d/graph/ids.hpp"

namespace orrery {

/// A node, and where in its plane it is or would like to be.
struct Spot {
    glm::dvec2 place;
    NodeId node = noNode;
};

/// Sorts spots as the leaves of a k-d tree. Two sets of one size so sorted correspond: what is left or right,
/// and near or far, in one is so in the other. It does for a plane what sorting by barycentre does for a
/// line.
void sortByHalving(std::span<Spot> spots);

/// `count` places spread evenly over a disc (Vogel 1979), sorted by halving. None are nearer than 1.5 times
/// the radius over the root of the count.
std::vector<Spot> sunflower(std::uint32_t count, double radius);

/// Spots in a disc about the origin that keep `spacing` from one another.
class SpacedDisc {
public:
    SpacedDisc(double radius, double spacing);

    void add(const Spot& spot) { cells_[cellAt(spot.place)] = spot; }
    /// Moves a spot unless it would leave the disc or come too near another.
    bool tryMove(const Spot& spot, glm::dvec2 to);
    /// A spot other than `except` within `distance`, which is at most the spacing; null if there is none.
    const Spot* findNear(glm::dvec2 place, double distance, NodeId except = noNode) const;

private:
    int lineAt(double coordinate) const;
    std::size_t cellAt(glm::dvec2 place) const { return lineAt(place.y) * side_ + lineAt(place.x); }

    double radius_;
    double spacing_;
    double cellSize_;  ///< Too small for two spots.
    int side_;
    std::vector<Spot> cells_;
};

}  // namespace orrery
