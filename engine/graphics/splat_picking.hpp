#pragma once

#include "engine/graphics/draw_list.hpp"

namespace orrery::engine {

/// A run's marks on screen.
class RunProjection {
public:
    RunProjection(const SplatRun& run, const DrawList& drawList);

    glm::vec3 toView(glm::vec3 position) const { return origin_ + toView_ * position; }
    /// Empty behind the camera. It is not checked against the picture's sides.
    std::optional<ProjectedNode> project(const Splat& splat, Emphasis emphasis) const;
    /// Empty outside the picture.
    std::optional<ProjectedSegment> project(const Segment& segment) const;

private:
    ScreenPoint toScreen(glm::vec3 view, float radius) const;

    glm::vec3 origin_;
    glm::mat3 toView_;
    float extent_;
    glm::vec2 centre_;
    float focal_;
    float scale_;
};

/// A draw list remembers only the weightiest of its summed marks. This adds the node and the edge that are
/// nearest to the pixel, so that any can be picked.
void revealSummedMarks(DrawList& drawList, glm::vec2 pixel);

/// The nodes that are drawn in an area, singly or summed. A node may come twice.
std::vector<NodeId> nodesWithin(const DrawList& drawList, const Rect& area);

}  // namespace orrery::engine
