#pragma once

#include <optional>
#include <string>

#include "engine/app/session.hpp"
#include "layouts3d/graph/reach.hpp"

// Ways through a graph and its parts. All nodes here have their numbers in the whole graph.
namespace orrery::engine::gui {

/// noNode if nothing is selected.
NodeId selectionInWhole(const Scene& scene);

/// Flies to the node. If the part lacks it, a walk goes on to it, and any other part is left.
void goTo(Session& session, NodeId node);
/// Lights the path from the selection, in the whole graph if the part lacks the node.
void goAlongPathTo(Session& session, NodeId node);
/// What a click on a node in a list does: the one or the other.
void pickFromList(Session& session, NodeId node, bool asPathEnd);

void enterSubtree(Session& session, NodeId top);
/// Shows what the node reaches or is reached from.
void showReach(Session& session, NodeId node, Follow follow, std::optional<std::uint32_t> steps);
/// Shows only a shortest path along the arrows.
void showPath(Session& session, NodeId from, NodeId to);
/// Starts a walk at the node, or goes on with one.
void walkTo(Session& session, NodeId node);
/// Ends the walk at one of its foci, counted from 0.
void walkBackTo(Session& session, std::size_t focus);
/// Narrows the part to the matches.
void isolateMatches(Session& session, const std::string& query);

/// Whether a tree is drawn whose branches are those of the whole graph.
bool showsBranches(const Scene& scene);
/// Enters the node's subtree if the scene showsBranches(), and otherwise walks to it.
void drillDown(Session& session, NodeId node);
/// Widens the part by one step: drops its query, goes back in a walk, or goes up to the parent.
void drillUp(Session& session);
void showEverything(Session& session);

}  // namespace orrery::engine::gui
