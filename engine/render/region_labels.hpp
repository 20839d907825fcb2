#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/labels/label_layout.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// Names the regions of a map that are large in the picture, each in letters that follow its size.
class RegionLabels {
public:
    struct Name {
        std::string text;
        NodeId namesake = noNode;  ///< The node whose label it is, if any.
        bool isTelling = false;
        float points = 0;
    };

    /// Adds the regions' candidates, and removes those of the nodes that would only repeat or crowd them.
    void survey(const Scene& scene, const DrawList& drawList, const LabelLayout& shown,
                std::vector<LabelCandidate>& candidates);
    /// For a region that is a candidate or has a label.
    const Name& nameOf(NodeId region) const { return names_.at(region); }

private:
    Name& remember(const Scene& scene, NodeId region, std::map<NodeId, Name>& earlier);

    std::map<NodeId, Name> names_;
};

/// What a region's name would lie on. It belongs on its region, whatever nodes are there, but one that has
/// receded keeps off large ones.
Obstruction underRegionName(const LabelCandidate& candidate, const Rect& rect, const Obstruction& nodes);

}  // namespace orrery::engine
