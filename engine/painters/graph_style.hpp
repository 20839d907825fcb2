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

    double lesserRadius() const { return std::min(sourceRadius, targetRadius); }
    /// A number in [0, 1) that is as good as random, and the same in every frame.
    double lot() const;
};

/// The result refers to `route`.
PlacedEdge placeEdge(const Transition& transition, EdgeId edge, std::vector<glm::dvec3>& route);

enum class EdgeRole : std::uint8_t { Network, Downward, Upward, CrossLink };

EdgeRole roleOf(const LaidOutGraph& laidOut, EdgeId edge);

struct NodeLook {
    double leastRadius;  ///< In points.
    Color color;
    ColorKey key;
};

struct EdgeLook {
    Stroke stroke;        ///< Its colours are opaque.
    double opacity;       ///< Where it is drawn singly.
    double thinning = 1;  ///< More than 1 for one of many spokes, which are thinner and fainter.
    ColorKey fromKey = noColorKey;
    ColorKey toKey = noColorKey;
};

/// Decides the colour, thickness and translucency of a scene's nodes and edges.
class GraphStyle {
public:
    /// `colors` are those that follow the view, or null. Marks that are kept have keys for them instead.
    explicit GraphStyle(const Transition& transition, const ColorTable* colors = nullptr);

    /// `crowd` is how many nodes this one stands in for.
    NodeLook node(NodeId node, double presence, double crowd = 1) const;
    /// That of an ordinary node, in points.
    double leastRadius() const { return leastRadius_; }
    /// The same for a node with one of the Appearance's sizes.
    double leastRadiusForSize(float size) const;
    /// Whether this is a map, and the node a branch that has room to stand over its region.
    bool topsTrunk(NodeId node) const;
    EdgeLook edge(const PlacedEdge& edge, EdgeRole role) const;
    /// Restyles an edge that the highlight lights.
    void light(const Highlight& highlight, NodeId selection, EdgeId edge, EdgeLook& look) const;
    /// How many edges the highlight lights in the same way as this one.
    std::size_t litAlike(const Highlight& highlight, NodeId selection, EdgeId edge) const;
    /// The least radius, in points, that keeps the ends of the lit edges in sight.
    static double leastRadiusOfEnd(const Highlight& highlight, bool isSelection);

private:
    enum class Lighting : std::uint8_t { Path, Outgoing, Incoming, Undirected };

    Lighting lightingOf(const Highlight& highlight, NodeId selection, EdgeId edge) const;
    EdgeLook treeEdge(const PlacedEdge& edge, NodeId child) const;
    EdgeLook crossLink(const PlacedEdge& edge) const;
    EdgeLook networkEdge(const PlacedEdge& edge) const;
    EdgeLook mergedEdge(const PlacedEdge& edge) const;
    /// From 0 for a leaf to 1 for the root.
    double prominence(NodeId node) const;

    const Scene& scene_;
    const LaidOutGraph& laidOut_;
    const Appearance& appearance_;
    const Theme& theme_;
    const ColorTable* colors_;
    double wholeAmount_;
    double leastRadius_;
    double edgeOpacity_;
};

}  // namespace orrery::engine
