#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "layouts3d/formats/read.hpp"

// What the desktop can open for a node.
namespace orrery::engine::gui {

/// The folder that holds the node, if the graph is one of files and this one exists. It is absolute.
std::optional<std::filesystem::path> folderOf(const Document& document, NodeId node);

/// The first of its id, its label and its attributes that is an http or https address.
std::optional<std::string> addressOf(const Graph& graph, NodeId node);

/// Hands what those two give to xdg-open, without a shell. Throws Error if that cannot be started.
void openOnDesktop(const std::string& folderOrAddress);

}  // namespace orrery::engine::gui
