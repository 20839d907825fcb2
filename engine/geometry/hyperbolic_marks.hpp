#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/geometry/hyperbolic_view.hpp"

namespace orrery::engine {

/// A node as one frame meets it.
struct BallSample {
    NodeId node;
    std::uint32_t size;  ///< Of its subtree.
    HyperbolicPoint point;
    double room;        ///< About the distance to its nearest neighbours, in pixels.
    double spacing;     ///< That of the samples around it.
    double weight = 1;  ///< How many nodes like it it stands for.
    double hidden = 0;  ///< How many of its descendants are summed in its place.
    double light = 0;   ///< Above 0 on the lit side of the subtrees that it lies in.
};

/// Turns samples of a hyperbolic drawing into marks to be summed in one frame. Each thread needs its own.
class BallMarks {
public:
    /// What stands for many nodes goes in runs of this weight.
    static constexpr float heavyWeight = 4;

    /// The marks of one density layer.
    struct Layer {
        std::vector<Splat> prominent;  ///< Worth a label, and perhaps a sphere.
        SplatBatch light;              ///< With all the segments.
        SplatBatch heavy;
    };
    struct NodePlace {
        NodeId node;
        HyperbolicPoint point;
    };
    struct EdgePlace {
        EdgeId edge;
        HyperbolicPoint from;
        HyperbolicPoint to;
    };

    /// `singleFrom` is the least radius of a sphere, in pixels.
    BallMarks(const Transition& transition, const BallView& view, double scale, double singleFrom,
              const ColorTable* colors);

    /// Starts to fetch what the sample's node and its edge will need. `lot` is the node's own.
    void prefetchFor(const BallSample& sample, float lot) const;
    void addNode(const BallSample& sample);
    void addEdgeToParent(const BallSample& sample, const HyperbolicPoint& parentPoint, float lot);
    void addCrossLink(EdgeId link, double weight);

    std::array<Layer, 2> layers;  ///< The context, and what is in focus.
    /// Of the marks that look large enough to be drawn singly.
    std::vector<NodePlace> largeNodes;
    std::vector<EdgePlace> largeEdges;
    /// Of those that the selection lights. They are not summed.
    std::vector<NodePlace> litNodes;
    std::vector<EdgePlace> litEdges;

private:
    /// `size` is as in Segment.
    void addEdge(const EdgePlace& place, double weight, double size);
    /// Calls add(layer, share) for each layer that has a share of a mark.
    void shareOut(auto mark, const auto& add);

    const Transition& transition_;
    const BallView& view_;
    const Scene& scene_;
    GraphStyle style_;
    double scale_;
    double singleFrom_;
    bool hasFocus_;
    std::vector<glm::dvec3> route_;
};

}  // namespace orrery::engine
