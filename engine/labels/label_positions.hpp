#pragma once

#include <span>
#include <utility>

#include "engine/labels/label.hpp"

// Where a label can lie around a node, along an edge, and on or at a cluster.
namespace orrery::engine {

/// Its corner is on a whole pixel.
Rect rectAt(const LabelCandidate& candidate, const LabelPosition& position, glm::vec2 size, float scale);

/// How much less readers like the position than the best one, which costs 0.
float costOf(const LabelCandidate& candidate, const LabelPosition& position);

/// The few fixed positions that touch the thing. `positions` is replaced.
void listPositions(const LabelCandidate& candidate, glm::vec2 size, std::vector<LabelPosition>& positions);

/// The fixed positions at the end of a leader line from a node.
std::span<const LabelPosition> leaderPositions(const LabelCandidate& candidate);

/// The slide along the position's side of a node that moves the label's middle `offset` pixels from the
/// node's.
float slideFor(const LabelCandidate& candidate, const LabelPosition& position, glm::vec2 size, float scale,
               float offset);

/// From the node's rim to the label.
std::pair<glm::vec2, glm::vec2> leaderLine(const LabelCandidate& candidate, const Rect& rect, float scale);

/// The point at a share of a route's length, and the direction there. The route must have two points.
std::pair<glm::vec2, glm::vec2> pointAlong(std::span<const glm::vec2> route, float share);

}  // namespace orrery::engine
