#pragma once

#include <cstdint>
#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/labels/label.hpp"
#include "engine/labels/rect_grid.hpp"

namespace orrery::engine {

/// Where a frame's nodes and edges lie, for telling which nodes are hidden and what a label would cover.
class OcclusionMap {
public:
    OcclusionMap() = default;
    /// If `dotsAreTexture`, the smallest nodes are mere clutter, as edges are.
    OcclusionMap(const DrawList& drawList, bool dotsAreTexture);

    /// How much of the node no other node and no thick edge hides, from 0 to 1. Nothing hides one in focus.
    float visibleShare(const ProjectedNode& node) const;
    Obstruction under(const LabelCandidate& candidate, const Rect& rect) const;

private:
    void addTubes(const ProjectedSegment& segment);
    void addInk(glm::vec2 pixel, float points);
    /// About how many points of line the area holds.
    float inkIn(const Rect& rect) const;
    /// The depth of a ball's near side, `squaredDistance` pixels² from its centre.
    float depthOf(const ScreenPoint& ball, float squaredDistance) const;

    float scale_ = 1;
    float focal_ = 1;
    std::vector<ProjectedNode> nodes_;
    RectGrid nodeGrid_;
    std::vector<ProjectedSegment> tubes_;  ///< In short pieces.
    RectGrid tubeGrid_;
    glm::ivec2 inkSize_{1};
    std::vector<float> ink_{0};  ///< A summed-area table.
};

}  // namespace orrery::engine
