#pragma once

#include <vector>

#include "engine/frame/mark_stream.hpp"
#include "engine/labels/canvas.hpp"
#include "engine/labels/crowd_map.hpp"

namespace orrery {

/// A node, or else an edge, or nothing.
struct Pick {
    NodeId node = noNode;
    EdgeId edge = noEdge;

    bool operator==(const Pick&) const = default;
};

/// Draws what lies flat over a sketched scene: labels, rings, the legend. It also knows what is under the
/// cursor.
class Annotator {
public:
    /// Chooses the nodes that may get labels. Call it when the sketch is new.
    void survey(const Shot& shot, const Sketch& sketch);

    /// `taken` is what other things cover. `seconds` is as for LabelLayout::update().
    void draw(const Shot& shot, const Sketch& sketch, Pick hovered, std::vector<Rect> taken, double seconds,
              Canvas& canvas);

    Pick pick(const Sketch& sketch, glm::vec2 pixel, float scale) const;
    const LabelLayout& labels() const { return labels_; }
    /// For another graph, whose node numbers mean other things.
    void forget() { *this = {}; }

private:
    void drawRings(const Scene& scene, const Sketch& sketch, Pick hovered, Canvas& canvas) const;
    void drawLabels(const Scene& scene, Canvas& canvas) const;

    std::vector<LabelWish> wishes_;
    std::vector<Spot> folds_;
    CrowdMap crowd_;
    LabelLayout labels_;
};

}  // namespace orrery
