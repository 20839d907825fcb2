#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The hierarchy as an indented list, which opens and scrolls to follow the selection.
class Outline {
public:
    void draw(Ui& ui);

private:
    /// A node, or the place of `skipped` siblings from it on that are not listed.
    struct Line {
        NodeId node;
        std::uint32_t skipped = 0;
    };

    void follow(const Scene& scene);
    void centreFamilyOn(const Hierarchy& tree, NodeId node);
    void relist(const Hierarchy& tree);
    void drawLine(Ui& ui, int at, float indent);

    std::weak_ptr<const Hierarchy> listed_;
    NodeId followed_ = noNode;
    std::vector<bool> expanded_;
    /// For a huge family, by parent, the first child that is listed.
    std::map<NodeId, std::uint32_t> firstListed_;
    std::vector<Line> lines_;
    bool stale_ = false;
    bool scrolls_ = false;
};

}  // namespace orrery::engine::gui
