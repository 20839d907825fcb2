#pragma once

#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/labels/occlusion_map.hpp"
#include "engine/render/frame_spec.hpp"

namespace orrery::engine {

/// A node; or else an edge, the open cluster behind it, both or nothing.
struct Pick {
    NodeId node = noNode;
    EdgeId edge = noEdge;
    ClusterId cluster = noCluster;

    bool operator==(const Pick&) const = default;
};

/// Draws what lies flat over a scene: labels, rings, the legend. It also knows what is under the cursor.
class Annotator {
public:
    /// Chooses the nodes that may get labels. Call it when the draw list is new.
    void survey(const FrameSpec& spec, const DrawList& drawList);

    /// `taken` is what other things cover. `seconds` is as for LabelLayout::update().
    void draw(const FrameSpec& spec, const DrawList& drawList, Pick hovered, std::vector<Rect> taken,
              double seconds, Canvas& canvas);

    /// The same labels as draw() chose for the eye with `firstEye`, each at its node's depth.
    void drawForOtherEye(const FrameSpec& spec, const Projection& firstEye, const DrawList& drawList,
                         Pick hovered, Canvas& canvas) const;

    Pick pick(const DrawList& drawList, glm::vec2 pixel, float scale) const;
    const LabelLayout& labels() const { return labels_; }
    /// Drops all state. Call it for another graph, whose node numbers mean other things.
    void forget() { *this = {}; }

private:
    struct HullName {
        ClusterId cluster;
        Rect rect;
        float inverseZ;
        double opacity;
    };
    /// How far right of its chosen place something at a depth is drawn.
    using Parallax = std::function<float(float inverseZ)>;

    void placeHullNames(const Scene& scene, const DrawList& drawList, std::vector<Rect>& taken,
                        Canvas& canvas);
    void drawRings(const Scene& scene, const DrawList& drawList, Pick hovered, const Parallax& parallax,
                   Canvas& canvas) const;
    void drawLabels(const Scene& scene, const Parallax& parallax, Canvas& canvas) const;

    std::vector<HullName> hullNames_;
    std::vector<ProjectedNode> ringed_;  ///< Folded, pinned or marked.
    std::vector<LabelCandidate> candidates_;
    OcclusionMap occlusion_;
    LabelLayout labels_;
};

}  // namespace orrery::engine
