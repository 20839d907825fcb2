#pragma once

#include <span>
#include <string>

#include "engine/panel/widgets.hpp"

// Nodes in the panel's lists, which all answer the mouse alike. They have their numbers in the whole graph.
namespace orrery::engine::gui {

/// Its label, or something in its place.
std::string nameInWhole(const Ui& ui, NodeId node);
/// Faint if it is not on show.
Color dotFor(const Ui& ui, NodeId node);

/// Makes the last item stand for the node: hovering rings it, a click goes there, a Shift-click lights the
/// path to it, and a right-click opens its menu.
void actAsNode(Ui& ui, NodeId node, bool clicked);

/// The nodes as links, one after another. Of very many, the middle ones are left out.
void drawNodeChain(Ui& ui, std::span<const NodeId> nodes, std::string_view separator = " › ",
                   NodeId stressed = noNode);

}  // namespace orrery::engine::gui
