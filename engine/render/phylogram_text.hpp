#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/scene/name_column.hpp"

// The text of a phylogram. Its places follow from the rows, so it takes no part in the placing of labels.
namespace orrery::engine {

/// Where a node's name was written.
struct WrittenName {
    NodeId node;
    Rect rect;
};

/// One frame of a phylogram that text is written on.
struct PhylogramFrame {
    const Transition& transition;
    const PhylogramIndex& index;
    const DrawList& drawList;
    std::optional<NameColumn> column;
    NodeId hovered = noNode;

    const Scene& scene() const { return transition.scene(); }
    glm::dvec2 pixelOf(glm::dvec2 place) const {
        return drawList.projection().toPixel(drawList.projection().toView({place, 0}));
    }
    glm::dvec2 pixelOf(NodeId node) const { return pixelOf(scene().visible->drawing->positions[node]); }
    /// The drawing's y at a height in the picture.
    double yAt(double pixel) const { return drawList.projection().toWorld({0, pixel}, 1).y; }
};

/// A bar of a round length under the tree, and a note if only some tips are named. Adds its area to `taken`.
void drawScaleBar(const PhylogramFrame& frame, Canvas& canvas, std::vector<Rect>& taken);

/// The names of the tips in full, in one column, with leader lines.
void drawTipNames(const PhylogramFrame& frame, std::span<const Rect> taken, Canvas& canvas,
                  std::vector<WrittenName>& written);

/// The support values and the names of inner nodes, wherever they touch no branch and no other text. Adds
/// their areas to `taken`.
void drawForkLabels(const PhylogramFrame& frame, Canvas& canvas, std::vector<Rect>& taken,
                    std::vector<WrittenName>& written);

/// All of these. Returns the names, or nothing if the frame shows no phylogram.
std::optional<std::vector<WrittenName>> drawPhylogramText(const Transition& transition,
                                                          const DrawList& drawList, NodeId hovered,
                                                          Canvas& canvas, std::vector<Rect>& taken);

}  // namespace orrery::engine
