#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include "layouts3d/drawing/options.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery {

struct SubtreeRegions;

/// The corners of every edge from source to target, as compressed rows. Both are empty if all are straight.
struct Bends {
    std::vector<std::uint32_t> starts;
    std::vector<glm::dvec3> points;

    std::span<const glm::dvec3> operator[](EdgeId edge) const {
        if (starts.empty()) return {};
        return {points.data() + starts[indexOf(edge)], points.data() + starts[indexOf(edge) + 1]};
    }
    /// Gives the next edge its corners.
    void append(std::span<const glm::dvec3> corners) {
        if (starts.empty()) starts.push_back(0);
        points.insert(points.end(), corners.begin(), corners.end());
        starts.push_back(static_cast<std::uint32_t>(points.size()));
    }
};

/// The grid points from `low` to `high`, both included.
struct GridBox {
    glm::ivec3 low{};
    glm::ivec3 high{};

    bool operator==(const GridBox&) const = default;
};

enum class Space : std::uint8_t {
    Euclidean,
    Klein,  ///< The Klein ball of curvature -1, with the focus at the origin.
};

/// Where a node lies in its parent's hyperbolic frame.
struct HyperbolicStep {
    glm::vec3 direction{1, 0, 0};
    float distance = 0;
    /// The node's z axis points to the same place at infinity as its parent's, and descendants lie toward -z.
    /// Otherwise its x axis points away from the parent, toward them.
    bool isUpright = false;
};

/// What a layout has to tell about its run. Files do not hold it.
struct LayoutReport {
    /// A measure before and after a last, improving step such as compaction.
    struct Change {
        std::string name;
        double before = 0;
        double after = 0;
    };

    std::vector<std::string> notices;
    std::vector<Change> changes;
};

/// Where a graph's nodes and edges are. Right-handed, y up; coordinates are finite and radii positive.
struct Drawing {
    LayoutChoice layout;  ///< What made it. The name is empty for coordinates from another program.
    NodeVector<glm::dvec3> positions;
    NodeVector<float> radii;
    Bends bends;
    /// Empty if no node is a box. A box's position is its centre, and an edge at it lists its port, a grid
    /// point of the box, as its first or last bend.
    NodeVector<std::optional<GridBox>> boxes;
    Space space = Space::Euclidean;
    /// A hyperbolic layout at full precision, for navigating it. Files do not hold it: arrange() restores it.
    NodeVector<HyperbolicStep> steps;
    LayoutReport report;
    /// Null unless it is a map of the hierarchy. Files do not hold it: arrange() restores it.
    std::shared_ptr<const SubtreeRegions> regions;

    std::optional<GridBox> boxOf(NodeId node) const { return boxes.empty() ? std::nullopt : boxes[node]; }
    bool isBox(NodeId node) const { return boxOf(node).has_value(); }
};

}  // namespace orrery
