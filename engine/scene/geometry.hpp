#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "engine/camera/flight.hpp"
#include "engine/camera/picture_format.hpp"
#include "engine/graphics/mark_stream.hpp"
#include "engine/scene/navigation_step.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::engine {

struct LaidOutGraph;
struct Scene;

/// What a space allows.
struct GeometryTraits {
    /// The size of nodes and the opacity of edges.
    struct MarkStyle {
        double leastRadius;
        double edgeOpacity;
    };

    /// A node has one position wherever the camera is. Bounds, viewpoints, hulls, bundles, measures and
    /// linked cameras all need that.
    bool hasFixedPositions = true;
    /// The view is centred on a node, and selecting a node goes there.
    bool navigatesByFocus = false;
    bool hasBallModel = false;
    /// A larger graph gets no detail tree, and so cannot morph.
    std::uint32_t mostNodesInDetailTree = maxNodes;
    /// If empty, the style follows the size of the graph.
    std::optional<MarkStyle> markStyle;
};

/// All that depends on the space that a drawing lies in. It has no state. `aspect` is always the picture's
/// width over its height.
class Geometry {
public:
    explicit Geometry(const GeometryTraits& given) : traits(given) {}
    virtual ~Geometry() = default;

    const GeometryTraits traits;

    // Framing; framing.hpp has the contracts.
    virtual Camera openingView(const Scene& scene, const PictureFormat& format) const = 0;
    virtual Camera wholeView(const Scene& scene, const Camera& camera, const PictureFormat& format) const = 0;
    virtual Camera nodeView(const Scene& scene, NodeId node, const Camera& camera,
                            const PictureFormat& format) const = 0;
    /// Empty if the nodes have no view of their own as a group.
    virtual std::optional<Camera> groupView(const Scene& scene, std::span<const NodeId> nodes,
                                            const Camera& camera, double aspect) const = 0;

    // Navigation
    /// The node that the view is centred on, or noNode.
    virtual NodeId focusOf(const Camera& camera) const = 0;
    virtual Flight flight(const Scene& scene, const Camera& from, const Camera& to) const = 0;
    /// Applies the step's drags and its velocity.
    virtual void move(Camera& camera, const NavigationStep& step) const = 0;
    /// For a step in which the wheel has turned. It may move the camera's target along the line of sight.
    virtual ZoomTarget aimZoom(Camera& camera, const NavigationStep& step) const = 0;
    /// Scales the distance to the target's point.
    virtual void zoom(Camera& camera, const NavigationStep& /*step*/, const ZoomTarget& target,
                      double factor) const {
        camera.zoomToward(target.point, factor);
    }

    // Traversal
    /// The transition and the draw list must outlive the stream.
    virtual std::unique_ptr<MarkStream> traverse(const Transition& transition, const Camera& camera,
                                                 DrawList& drawList) const = 0;
    /// The member at whose place a closed cluster is drawn.
    virtual NodeId representativeOf(const LaidOutGraph& laidOut, ClusterId cluster) const = 0;
    /// The scene's visible drawing in world coordinates as this camera sees it, for a morph.
    virtual std::shared_ptr<const Drawing> drawingSeenBy(const Scene& scene, const Camera& camera) const = 0;
    /// One of the scene's drawings, centred as this camera has it, for a file.
    virtual Drawing drawingToExport(const Scene& scene, const Drawing& drawing,
                                    const Camera& camera) const = 0;
};

// These are defined in engine/geometry/.
const Geometry& euclideanGeometry();
const Geometry& flatTreeGeometry();
const Geometry& phylogramGeometry();
const Geometry& hyperbolicGeometry();

}  // namespace orrery::engine
