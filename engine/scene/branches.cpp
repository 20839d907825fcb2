#include "engine/scene/branches.hpp"

#include <algorithm>
#include <map>

namespace orrery::engine {
namespace {

/// Shares of the subtree that is divided.
constexpr double smallestBranch = 0.012;
constexpr double dominantBranch = 0.4;
constexpr double largestUnsplit = 0.2;

class BranchChoice {
public:
    /// A subtree of no more than `least` is no branch.
    BranchChoice(const Hierarchy& tree, std::function<double(NodeId)> amountOf, double least, NodeId top)
        : tree_(tree),
          amountOf_(std::move(amountOf)),
          least_(least),
          family_(top == noNode ? tree.roots() : tree.children(top)) {
        for (const NodeId node : top == noNode ? family_ : std::span(&top, 1)) total_ += amountOf_(node);
    }

    enum class Splitting : std::uint8_t { IfLopsided, Always };

    std::vector<NodeId> run(std::size_t most, Splitting splitting) {
        std::vector<NodeId> top = topBranches();
        if (top.empty()) return {};
        const bool lopsided = amountOf_(top.front()) > dominantBranch * total_ &&
                              amountOf_(top.front()) > 1.15 * amountOf_(top.back());
        // The largest branch of a lopsided tree gets its share of the colours.
        const auto share =
            static_cast<std::size_t>(static_cast<double>(most) * (1 - amountOf_(top.front()) / total_));
        const std::size_t first = std::min({top.size(), lopsided ? share + 2 : most, most});
        for (const NodeId node : std::span(top).first(first)) claim(node, noNode);
        while ((lopsided || splitting == Splitting::Always) && heads_.size() < most && splitLargest()) {
        }
        for (std::size_t at = first; at < top.size() && heads_.size() < most; ++at) claim(top[at], noNode);
        sortBySize(heads_);
        return heads_;
    }

private:
    void sortBySize(std::vector<NodeId>& nodes) const {
        std::ranges::sort(nodes, {}, [&](NodeId node) { return std::pair(-amountOf_(node), node); });
    }

    bool isSizeable(double size) const { return size > least_ && size >= smallestBranch * total_; }

    /// The first family, going down, that has more than one sizeable subtree; largest first.
    std::vector<NodeId> topBranches() const {
        std::vector<NodeId> found;
        for (std::span<const NodeId> family = family_;; family = tree_.children(found.front())) {
            found.clear();
            std::ranges::copy_if(family, std::back_inserter(found),
                                 [&](NodeId node) { return isSizeable(amountOf_(node)); });
            if (found.size() != 1) break;
        }
        sortBySize(found);
        return found;
    }

    /// The nodes of a subtree that no head inside it, or at its top, has taken.
    double unclaimed(NodeId node) const {
        const auto taken = claimedBelow_.find(node);
        return amountOf_(node) - (taken == claimedBelow_.end() ? 0.0 : taken->second);
    }

    void claim(NodeId head, NodeId outerHead) {
        const double territory = unclaimed(head);
        heads_.push_back(head);
        territory_[head] = territory;
        if (outerHead == noNode) return;
        territory_[outerHead] -= territory;
        for (NodeId node = head; node != outerHead; node = tree_.parent[node])
            claimedBelow_[node] += territory;
    }

    bool splitLargest() {
        const NodeId outer = std::ranges::max(heads_, {}, [&](NodeId node) { return territory_[node]; });
        const double territory = territory_[outer];
        if (territory < largestUnsplit * total_) return false;
        NodeId node = outer;
        do {
            if (tree_.children(node).empty()) return false;
            node = std::ranges::max(tree_.children(node), {}, [&](NodeId child) {
                return territory_.contains(child) ? 0.0 : unclaimed(child);
            });
        } while (!territory_.contains(node) && unclaimed(node) > 0.7 * territory);
        if (territory_.contains(node) || unclaimed(node) < std::max(territory / 7, 2 * least_)) return false;
        claim(node, outer);
        return true;
    }

    const Hierarchy& tree_;
    std::function<double(NodeId)> amountOf_;
    double least_;
    std::span<const NodeId> family_;
    double total_ = 0;
    std::vector<NodeId> heads_;
    std::map<NodeId, double> territory_;
    std::map<NodeId, double> claimedBelow_;
};

}  // namespace

std::vector<NodeId> chooseBranches(const LaidOutGraph& laidOut, std::size_t most, NodeId top) {
    const auto amountOf = [&](NodeId node) { return laidOut.amountOf(node); };
    return BranchChoice(laidOut.tree(), amountOf, laidOut.leastAmount(), top)
        .run(most, BranchChoice::Splitting::IfLopsided);
}

std::vector<NodeId> chooseBranches(const Hierarchy& tree, const std::function<double(NodeId)>& amountOf,
                                   std::size_t most, NodeId top) {
    return BranchChoice(tree, amountOf, 0, top).run(most, BranchChoice::Splitting::Always);
}

}  // namespace orrery::engine
