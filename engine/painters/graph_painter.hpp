#pragma once

#include "engine/painters/edge_shaper.hpp"
#include "engine/painters/horizon.hpp"

namespace orrery::engine {

/// Draws nodes and edges one by one. What is in focus goes in front of all else, and the rest recedes.
class GraphPainter {
public:
    GraphPainter(const Transition& transition, DrawList& drawList);

    /// `crowd` is how many nodes this one stands in for.
    void node(NodeId node, const PlacedNode& placed, double crowd = 1);
    /// Draws a node where the transition has it, as a box if it is one.
    void nodeOrBox(NodeId node, double presence = 1, double crowd = 1);
    /// Draws the node's cone, if it has one.
    void cone(NodeId node, double presence);
    void edge(PlacedEdge edge);

    /// Sends the marks that follow to the front or the back. Returns how far they recede, from 0 to 1.
    double emphasise(double focus);
    Color receded(Color color, double recession) const;

private:
    bool isOverHorizon(glm::dvec3 point) const {
        return horizon_.hidesAny() && horizon_.hides({drawList_.projection().toView(point), 0});
    }
    /// An edge that the last selection lit loses that colour as it recedes.
    void addFadingLight(EdgeId edge, EdgeLook& look) const;
    void arrowhead(const PlacedEdge& edge, std::span<const glm::dvec3> route, const Stroke& stroke,
                   bool waitsUntilClose);

    const Transition& transition_;
    const Scene& scene_;
    DrawList& drawList_;
    Horizon horizon_;
    GraphStyle style_;
    EdgeShaper shaper_;
};

}  // namespace orrery::engine
