#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/scene/scene.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

/// The number of a search's matches in a branch or a cluster, which follows its name.
struct MatchBadge {
    std::string count;
    Color color;
};

/// For the cluster if there is one, and otherwise for the node's descendants. Both may be none.
std::vector<MatchBadge> matchBadges(const Scene& scene, NodeId node, ClusterId cluster = noCluster);

/// In pixels, with the gap before each.
float widthOfBadges(std::span<const MatchBadge> badges, Canvas& canvas);

/// `start` is the middle of their left side.
void drawBadges(std::span<const MatchBadge> badges, glm::vec2 start, const Theme& theme, float opacity,
                Canvas& canvas);

}  // namespace orrery::engine
