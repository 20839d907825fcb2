#pragma once

#include <span>
#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/theme.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// An edge's polyline from source to target, with the radii of the nodes at its ends.
struct PlacedEdge {
    EdgeId id;
    std::span<const glm::dvec3> route;
    double sourceRadius;
    double targetRadius;
    double presence = 1;
    double count = 1;  ///< How many edges it stands for.
};

/// Decides how a scene's nodes and edges look: colour, thickness, translucency, elbows and arrowheads.
class GraphPainter {
public:
    GraphPainter(const Scene& scene, DrawList& drawList);

    /// `crowd` is how many nodes this one stands in for.
    void node(NodeId node, const PlacedNode& placed, double crowd = 1);
    void box(NodeId node, const DetailTree::Box& box);
    void cone(NodeId node, const PlacedNode& apex, const PlacedCone& cone);
    void edge(const PlacedEdge& edge, bool lit = false);

private:
    /// False if the edge is left out.
    bool styleTreeEdge(const PlacedEdge& edge, NodeId child, Stroke& stroke) const;
    void styleCrossLink(const PlacedEdge& edge, Stroke& stroke) const;
    void styleNetworkEdge(const PlacedEdge& edge, Stroke& stroke) const;
    void styleMergedEdge(const PlacedEdge& edge, Stroke& stroke) const;
    /// False if the edge is left out.
    bool style(const PlacedEdge& edge, bool lit, bool crossLink, Stroke& stroke) const;
    void curlLoop(const PlacedEdge& edge);
    void bow(const PlacedEdge& edge, glm::dvec3 offset);
    void roundCorners(std::span<const glm::dvec3> route, double thickness);
    std::span<const glm::dvec3> shaped(const PlacedEdge& edge, bool crossLink, double thickness);
    void arrowhead(const PlacedEdge& edge, std::span<const glm::dvec3> route, const Stroke& stroke,
                   double leastSize);
    /// From 0 for a leaf to 1 for the root.
    double prominence(NodeId node) const;

    const Scene& scene_;
    const LaidOutGraph& laidOut_;
    const Appearance& appearance_;
    const Theme& theme_;
    DrawList& drawList_;
    std::span<const float> fan_;
    double leastRadius_;
    double edgeOpacity_;
    std::vector<glm::dvec3> curve_;
};

}  // namespace orrery::engine
