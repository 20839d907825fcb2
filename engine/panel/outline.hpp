#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/panel/sort_menu.hpp"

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

    void start(const LaidOutGraph& laidOut);
    void follow(const Scene& scene);
    void sortBy(const LaidOutGraph& laidOut, const std::string& name);
    /// A node's children, or with noNode the roots, in the order of the list.
    std::span<const NodeId> familyOf(const LaidOutGraph& laidOut, NodeId parent);
    void centreFamilyOn(const LaidOutGraph& laidOut, NodeId node);
    void relist(const LaidOutGraph& laidOut);
    /// What a row shows at its right, and that as a share of its parent's.
    std::pair<std::string, float> totalOf(const LaidOutGraph& laidOut, NodeId node) const;
    void drawLine(Ui& ui, int at, float indent);

    std::weak_ptr<const Hierarchy> listed_;
    std::weak_ptr<const Dataset> graph_;
    NodeId followed_ = noNode;
    std::vector<bool> expanded_;
    /// For a huge family, by parent, the first child that is listed.
    std::map<NodeId, std::uint32_t> firstListed_;
    std::vector<Line> lines_;
    SortChoice sort_;
    std::optional<NodeField> field_;  ///< A numeric attribute's is its total.
    std::function<double(NodeId)> numberOf_;
    std::map<NodeId, std::vector<NodeId>> sortedFamilies_;
    bool stale_ = false;
    bool scrolls_ = false;
};

}  // namespace orrery::engine::gui
