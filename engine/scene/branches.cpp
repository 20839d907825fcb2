#include "engine/scene/branches.hpp"

#include <algorithm>
#include <map>

namespace orrery::engine {
namespace {

/// Shares of the whole tree.
constexpr double smallestBranch = 0.012;
constexpr double dominantBranch = 0.4;
constexpr double largestUnsplit = 0.2;

class BranchChoice {
public:
    explicit BranchChoice(const Hierarchy& tree)
        : tree_(tree), total_(static_cast<double>(tree.order.size())) {}

    std::vector<NodeId> run(std::size_t most) {
        std::vector<NodeId> top = topBranches();
        if (top.empty()) return {};
        const bool lopsided = tree_.size[top.front()] > dominantBranch * total_ &&
                              tree_.size[top.front()] > 1.15 * tree_.size[top.back()];
        // The largest branch of a lopsided tree gets its share of the colours.
        const auto share =
            static_cast<std::size_t>(static_cast<double>(most) * (1 - tree_.size[top.front()] / total_));
        const std::size_t first = std::min({top.size(), lopsided ? share + 2 : most, most});
        for (const NodeId node : std::span(top).first(first)) claim(node, noNode);
        while (lopsided && heads_.size() < most && splitLargest()) {
        }
        for (std::size_t at = first; at < top.size() && heads_.size() < most; ++at) claim(top[at], noNode);
        sortBySize(heads_);
        return heads_;
    }

private:
    void sortBySize(std::vector<NodeId>& nodes) const {
        std::ranges::sort(nodes, {}, [&](NodeId node) { return std::pair(~tree_.size[node], node); });
    }

    bool isSizeable(std::uint32_t size) const { return size > 1 && size >= smallestBranch * total_; }

    /// The first family, going down, that has more than one sizeable subtree; largest first.
    std::vector<NodeId> topBranches() const {
        std::vector<NodeId> found;
        for (std::span<const NodeId> family = tree_.roots();; family = tree_.children(found.front())) {
            found.clear();
            std::ranges::copy_if(family, std::back_inserter(found),
                                 [&](NodeId node) { return isSizeable(tree_.size[node]); });
            if (found.size() != 1) break;
        }
        sortBySize(found);
        return found;
    }

    /// The nodes of a subtree that no head inside it, or at its top, has taken.
    std::uint32_t unclaimed(NodeId node) const {
        const auto taken = claimedBelow_.find(node);
        return tree_.size[node] - (taken == claimedBelow_.end() ? 0 : taken->second);
    }

    void claim(NodeId head, NodeId outerHead) {
        const std::uint32_t territory = unclaimed(head);
        heads_.push_back(head);
        territory_[head] = territory;
        if (outerHead == noNode) return;
        territory_[outerHead] -= territory;
        for (NodeId node = head; node != outerHead; node = tree_.parent[node])
            claimedBelow_[node] += territory;
    }

    bool splitLargest() {
        const NodeId outer = std::ranges::max(heads_, {}, [&](NodeId node) { return territory_[node]; });
        const std::uint32_t territory = territory_[outer];
        if (territory < largestUnsplit * total_) return false;
        NodeId node = outer;
        do {
            if (tree_.children(node).empty()) return false;
            node = std::ranges::max(tree_.children(node), {}, [&](NodeId child) {
                return territory_.contains(child) ? 0 : unclaimed(child);
            });
        } while (!territory_.contains(node) && unclaimed(node) > 0.7 * territory);
        if (territory_.contains(node) || unclaimed(node) < std::max(territory / 7, 2U)) return false;
        claim(node, outer);
        return true;
    }

    const Hierarchy& tree_;
    double total_;
    std::vector<NodeId> heads_;
    std::map<NodeId, std::uint32_t> territory_;
    std::map<NodeId, std::uint32_t> claimedBelow_;
};

}  // namespace

std::vector<NodeId> chooseBranches(const Hierarchy& tree, std::size_t most) {
    return BranchChoice(tree).run(most);
}

}  // namespace orrery::engine
