#pragma once

#include <memory>

#include "engine/scene/phylogram_index.hpp"

namespace orrery::engine {

/// Draws a phylogram as plain lines. Clades thinner than a point are merged into one line each, so the number
/// of marks follows the picture and not the tree, and a moving frame is the full picture.
std::unique_ptr<MarkStream> makePhylogramStream(const Transition& transition, const PhylogramIndex& index,
                                                DrawList& drawList);

}  // namespace orrery::engine
