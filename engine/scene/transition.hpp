#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/camera/fitting.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// A uniform scaling about the origin, then a shift. Between stretched cameras the axes are scaled too.
struct Similarity {
    double scale = 1;
    glm::dvec3 shift{};
    glm::dvec3 axisScales{1};

    glm::dvec3 operator()(glm::dvec3 point) const { return scale * axisScales * point + shift; }
};

/// The similarity that makes what `from` sees look the same to `to`, if they look the same way.
inline Similarity carryBetween(const Camera& from, const Camera& to) {
    const double scale = to.distance / from.distance;
    const glm::dvec3 axisScales = from.axisScales() / to.axisScales();
    return {scale, to.target - scale * axisScales * from.target, axisScales};
}

/// Whether a Transition can morph from the one to the other.
bool canMorph(const Scene& from, const Scene& to);

struct PlacedNode {
    Ball ball;
    double presence = 1;  ///< From 0, hidden, to 1.
};

struct PlacedCone {
    glm::dvec3 baseCentre;
    double baseRadius;
    glm::dvec3 axis;
};

/// Where things are at one moment: in a scene, or on their way to it from an earlier scene of the same graph.
/// Each is worked out when asked for, so a morph costs only as much as a frame shows.
class Transition {
public:
    explicit Transition(std::shared_ptr<const Scene> scene);
    /// `carry` takes the earlier scene's coordinates into this one's.
    Transition(std::shared_ptr<const Scene> scene, std::shared_ptr<const Scene> earlier, Similarity carry);

    /// Has the morph start and end with the drawings as these cameras see them. A morph from another part of
    /// the graph needs this call.
    void morphBetween(const Camera& from, const Camera& to);

    /// At 1 the morph is over and the earlier scene is let go.
    void setProgress(double share);

    /// Swaps in a scene with the same visible geometry, and lets a morph go on.
    void restyle(std::shared_ptr<const Scene> scene) { scene_ = std::move(scene); }

    /// Has the focus be `share` of the way from that of another scene of the same graph to this scene's.
    void shiftFocusFrom(std::shared_ptr<const Scene> before, double share);

    const Scene& scene() const { return *scene_; }
    const std::shared_ptr<const Scene>& sharedScene() const { return scene_; }
    /// Null unless a morph is under way.
    const Scene* earlier() const { return earlier_.get(); }
    /// A morph moves nodes along straight lines, whatever spaces it joins.
    const Geometry& geometry() const { return earlier_ ? euclideanGeometry() : scene_->geometry(); }
    const Similarity& carry() const { return carry_; }
    double progress() const { return share_; }

    /// The scene whose focus is fading, or null.
    const Scene* fadingFocus() const { return fadingFocus_.get(); }
    /// How much of the focus is this scene's own.
    double focusShare() const { return fadingFocus_ ? focusShare_ : 1; }
    /// How far the context has receded, from 0 to 1.
    double recession() const;
    /// From 0 for what has receded to 1 for what has not.
    double focusOn(NodeId node) const;
    double focusOn(EdgeId edge) const;

    PlacedNode node(NodeId node) const;
    std::optional<PlacedCone> cone(NodeId node) const;
    std::optional<DetailTree::Box> box(NodeId node) const;
    /// How many edges this one stands for.
    double countOf(EdgeId edge) const;
    /// Fills `points` with the edge's polyline.
    void route(EdgeId edge, std::vector<glm::dvec3>& points) const;

private:
    /// Blends what `holds` says of the two highlights.
    double blendedFocus(std::predicate<const Highlight&> auto holds) const;

    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const Scene> earlier_;
    std::shared_ptr<const Drawing> from_;
    std::shared_ptr<const Drawing> to_;
    Similarity carry_;
    double share_ = 1;
    std::optional<ConeTurn> turn_;
    std::shared_ptr<const Scene> fadingFocus_;
    double focusShare_ = 1;
};

}  // namespace orrery::engine
