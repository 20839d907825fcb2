#pragma once

#include <memory>

#include "engine/painters/edge_shaper.hpp"

namespace orrery::engine {

/// Turns nodes and edges into marks to be summed. Each thread needs its own.
class BatchMaker {
public:
    /// With `lighting`, what that scene's highlight lights looks lit. What lies above `cutaway` is left out.
    BatchMaker(const Transition& transition, const Scene* lighting, const std::optional<Plane>& cutaway);

    /// With `onlyFor`, the batch holds for that view alone. That lets it pass through a fisheye, and keeps it
    /// precise at any zoom.
    std::shared_ptr<const SplatBatch> make(std::span<const NodeId> nodes, std::span<const EdgeId> edges,
                                           const Projection* onlyFor);

private:
    void addNode(NodeId node);
    /// The spokes show a cone's surface, so only the large cones' rims are added.
    void addRim(NodeId node);
    /// On a map, an edge is drawn over the leaves once the region below it looks large.
    double sizeAsTrunk(EdgeId edge, EdgeRole role) const;
    /// A factor for the opacity of the edge whose route is at hand. It is 0 outside the sample of the bent
    /// ones.
    double weightInCrowd(EdgeId edge, EdgeRole role, double length) const;
    void addEdge(EdgeId edge);
    /// Any part of a pipe may pass near the eye, so each piece is its own anchor.
    void addPipe(Segment piece, glm::dvec3 from, glm::dvec3 to);
    /// Relative to the batch's origin, in the world's units or else the view's.
    glm::vec3 placeOf(glm::dvec3 world);
    float sizeOf(double length, glm::dvec3 where) const;
    /// Scales the batch into the unit ball.
    void normalise();

    const Transition& transition_;
    const Scene& scene_;
    const Scene* lighting_;
    std::optional<Plane> cutaway_;
    GraphStyle style_;
    EdgeShaper shaper_;
    double usualLength_;
    double lengthFading_;        ///< An edge that is n times as long as usual is fainter by n to this power.
    double pipeWeight_;          ///< Below 1 in a grid that its pipes would fill.
    double bentShare_;           ///< The share of the bent edges that is kept.
    std::uint32_t largestTwig_;  ///< The edge to a larger subtree is never sampled away.
    std::vector<glm::dvec3> route_;

    SplatBatch batch_;
    const Projection* projection_ = nullptr;
    glm::dmat3 fromView_{1};
    float reach_ = 0;
};

}  // namespace orrery::engine
