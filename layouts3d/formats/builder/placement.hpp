#pragma once

#include <optional>
#include <vector>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/formats/source.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::formats {

/// "x,y" or "x,y,z".
std::optional<glm::dvec3> parsePoint(std::string_view text);

/// The positions, sizes and bends that a file gives, which may be partial or meaningless.
class Placement {
public:
    bool yPointsDown = false;
    /// Set for Orrery's own drawings, which are taken exactly as they are.
    std::optional<LayoutChoice> layout;
    Space space = Space::Euclidean;

    void place(NodeId node, const glm::dvec3& position);
    void setRadius(NodeId node, double radius);
    void setBox(NodeId node, const GridBox& box);
    /// An edge's bends are added in order, from its source.
    void addBend(EdgeId edge, const glm::dvec3& point);
    bool empty() const { return positions_.empty(); }

    /// Nothing, with a notice, unless every node has a position and the positions differ.
    std::optional<Drawing> finish(const Graph& graph, Source& source) &&;

private:
    struct Bend {
        EdgeId edge;
        glm::dvec3 point;
    };

    Bends finishBends(const Graph& graph);
    NodeVector<float> finishRadii(const Graph& graph);

    NodeVector<glm::dvec3> positions_;  ///< NaN where there is none.
    NodeVector<float> radii_;           ///< 0 where there is none.
    std::vector<Bend> bends_;
    NodeVector<std::optional<GridBox>> boxes_;
};

}  // namespace orrery::formats
