#pragma once

#include <array>

#include "layouts3d/planar/plane_drawing.hpp"
#include "layouts3d/planar/separation.hpp"
#include "layouts3d/planar/shape/shape.hpp"

namespace orrery::planar {

/// For x and for y, a coordinate for each line.
using LineCoordinates = std::array<std::vector<int>, 2>;

/// The maximal straight runs of a shape. Nodes that upright edges join share a line of axis 0, and so an x.
/// Every node is on one line of each axis, if only by itself.
struct GridLines {
    /// A node drawn as a box, and its walls' lines by axis.
    struct Box {
        NodeId node = noNode;
        std::array<std::uint32_t, 2> low{};
        std::array<std::uint32_t, 2> high{};

        Point sides(const LineCoordinates& at) const {
            return {at[0][high[0]] - at[0][low[0]], at[1][high[1]] - at[1][low[1]]};
        }
    };

    std::array<NodeVector<std::uint32_t>, 2> lineOf;
    std::array<std::uint32_t, 2> count{};
    std::vector<Box> boxes;

    explicit GridLines(const Shape& shape);

    Point place(NodeId node, const LineCoordinates& at) const {
        return {at[0][lineOf[0][node]], at[1][lineOf[1][node]]};
    }

    /// What the edges along an axis ask for, with their lengths as the cost. A wall may shrink until its
    /// ports are at the box's corners.
    std::vector<Separation> edgeSeparations(const Shape& shape, int axis) const;
};

}  // namespace orrery::planar
