#pragma once

#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/render/frame_spec.hpp"
#include "engine/render/label_survey.hpp"
#include "engine/render/phylogram_text.hpp"
#include "engine/render/view_tracker.hpp"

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
    /// Chooses what may get a label. Call it when the draw list is new.
    void survey(const FrameSpec& spec, const DrawList& drawList, ViewContext context = {});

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
    /// How far right of its chosen place something at a depth is drawn.
    using Parallax = std::function<float(float inverseZ)>;

    void drawRings(const Scene& scene, const DrawList& drawList, Pick hovered, const Parallax& parallax,
                   Canvas& canvas) const;
    void drawLabels(const Scene& scene, const Parallax& parallax, Canvas& canvas) const;

    std::weak_ptr<const ClusterTree> clusters_;  ///< Those that the labels name.
    std::weak_ptr<const SubtreeRegions> map_;    ///< The same for regions.
    std::vector<ProjectedNode> ringed_;          ///< Folded, pinned or marked.
    std::vector<WrittenName> writtenNames_;      ///< A phylogram's, which are no labels.
    ViewContext context_;
    RegionLabels regions_;
    LabelSurvey survey_;
    LabelLayout labels_;
};

}  // namespace orrery::engine
