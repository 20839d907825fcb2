#include "engine/scene/branch_colors.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_precision.hpp>

#include "engine/scene/branches.hpp"
#include "engine/scene/cluster_colors.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t fewestInColorStage = 12;
/// Sub-branches get shades down to this share of their branch, and for so many generations.
constexpr double leastShadedShare = 1.0 / 300;
constexpr int shadedGenerations = 3;

/// Turns the hue and changes the lightness, each by a different amount for each number.
Color varied(Color color, std::size_t number, double strength) {
    const glm::dvec3 turned =
        glm::angleAxis(0.14 * strength * scattered(2 * number + 1), glm::normalize(glm::dvec3(1))) *
        glm::dvec3(color.r, color.g, color.b);
    const glm::u8vec3 channels(glm::clamp(turned, 0.0, 255.0));
    return shaded({channels.r, channels.g, channels.b}, 0.33 * strength * scattered(number));
}

class SchemeBuilder {
public:
    explicit SchemeBuilder(const BranchColoring& given)
        : given_(given), laidOut_(given.laidOut), tree_(laidOut_.tree()) {}

    /// Spreads the palette over a subtree of the last one, or with noNode over the whole forest.
    void enter(NodeId top) {
        std::vector<NodeId> branches = chooseBranches(laidOut_, given_.palette.categories.size(), top);
        if (branches.empty() && top != noNode) branches.push_back(top);
        earlier_ = heads_;
        top_ = top;
        giveHues(branches);
    }

    /// The branches come largest first. One that inherits no hue has its own favourite, so that it keeps its
    /// colour when the others change.
    void giveHues(std::span<const NodeId> branches) {
        const std::vector<Color>& hues = given_.palette.categories;
        std::vector<Color> free = hues;
        std::vector<Head> heads;
        for (const NodeId node : branches) {
            const Head* before = headAround(node);
            heads.push_back({node, before && std::erase(free, before->hue) > 0 ? before->hue : transparent});
        }
        for (Head& head : heads)
            if (const Color favourite = hues[given_.keys[head.node] % hues.size()];
                !heads_.empty() && head.hue == transparent && std::erase(free, favourite) > 0)
                head.hue = favourite;
        auto next = free.begin();
        for (Head& head : heads)
            if (head.hue == transparent) head.hue = *next++;
        heads_ = std::move(heads);
    }

    bool isEmpty() const { return heads_.empty(); }

    ColorScheme finish() const {
        std::vector<ColorTable::Range> ranges;
        for (const Head& head : earlier_)
            if (!contains(top_, head.node)) ranges.push_back(rangeOf(head.node, dimmed(head.hue)));
        if (tops().size() > 1 || (!tops().empty() && !headAround(tops().front())))
            addShades(tops(), given_.theme.neutral, ranges);
        for (const Head& head : heads_) addShades({&head.node, 1}, head.hue, ranges);
        const Color outside = top_ == noNode ? given_.theme.neutral : dimmed(given_.theme.neutral);
        return {ColorTable(std::move(ranges), outside), entries()};
    }

private:
    struct Head {
        NodeId node;
        Color hue;
    };
    struct Name {
        std::string text;
        bool isRemainder;  ///< Other heads lie in the subtree that it names.
    };

    bool contains(NodeId outer, NodeId inner) const {
        return given_.keys[inner] - given_.keys[outer] < tree_.size[outer];
    }
    ColorTable::Range rangeOf(NodeId node, Color color) const {
        return {given_.keys[node], given_.keys[node] + tree_.size[node], color};
    }
    Color dimmed(Color hue) const {
        return mix(mix(hue, given_.theme.neutral, 0.62), given_.theme.background, 0.3);
    }
    std::span<const NodeId> tops() const { return top_ == noNode ? tree_.roots() : std::span(&top_, 1); }
    double wholeAmount() const { return laidOut_.amountOf(tops()); }

    /// The innermost one at or above the node.
    const Head* headAround(NodeId node) const {
        const Head* found = nullptr;
        for (const Head& head : heads_)
            if (contains(head.node, node) && (!found || contains(found->node, head.node))) found = &head;
        return found;
    }

    /// Gives the subtrees a colour, and shades of it to their sub-branches that are no heads.
    void addShades(std::span<const NodeId> subtrees, Color color,
                   std::vector<ColorTable::Range>& ranges) const {
        struct Shade {
            NodeId node;
            Color color;
            double amount;  ///< Of the subtree that got this colour.
            int generation;
        };
        const double whole = laidOut_.amountOf(subtrees);
        const double least = std::max(leastShadedShare * whole, 1.5 * laidOut_.leastAmount());
        std::vector<Shade> pending;
        if (subtrees.size() == 1) ranges.push_back(rangeOf(subtrees.front(), color));
        const auto divide = [&](std::span<const NodeId> family, const Shade& outer) {
            std::size_t number = family.empty() ? 0 : given_.keys[family.front()] % 89;
            for (const NodeId node : family) {
                const double amount = laidOut_.amountOf(node);
                if (amount < least || std::ranges::count(heads_, node, &Head::node) > 0) continue;
                Shade own{node, outer.color, outer.amount, outer.generation};
                if (amount < 0.6 * outer.amount) {
                    own = {node, varied(outer.color, number++, std::pow(0.7, outer.generation)), amount,
                           outer.generation + 1};
                    ranges.push_back(rangeOf(node, own.color));
                }
                if (own.generation < shadedGenerations) pending.push_back(own);
            }
        };
        if (tree_.order.size() <= mostNodesInSmallTree) return;
        divide(subtrees.size() == 1 ? tree_.children(subtrees.front()) : subtrees, {noNode, color, whole, 0});
        while (!pending.empty()) {
            const Shade outer = pending.back();
            pending.pop_back();
            divide(tree_.children(outer.node), outer);
        }
    }

    /// What the heads inside it leave of a subtree.
    double unclaimedIn(NodeId node) const {
        double amount = laidOut_.amountOf(node);
        for (const Head& head : heads_) {
            if (head.node == node || !contains(node, head.node)) continue;
            const Head* outer = headAround(tree_.parent[head.node]);
            if (!outer || contains(outer->node, node)) amount -= laidOut_.amountOf(head.node);
        }
        return amount;
    }

    /// A head that has others inside it is called after the least subtree with nearly all that they leave.
    Name nameOf(NodeId head) const {
        constexpr double nearlyAll = 0.92;
        constexpr int mostSteps = 64;
        const double own = unclaimedIn(head);
        const auto ownIn = [&](NodeId child) {
            return std::ranges::count(heads_, child, &Head::node) > 0 ? 0 : unclaimedIn(child);
        };
        // Without a name it is called after a leaf, which has to be one of its own.
        const double least = given_.names.namesakeOf(laidOut_, head) == noNode ? 0 : nearlyAll * own;
        NodeId node = head;
        for (int step = 0; step < mostSteps && unclaimedIn(node) < laidOut_.amountOf(node); ++step) {
            const NodeId next = std::ranges::max(tree_.children(node), {}, ownIn);
            if (ownIn(next) <= least) break;
            node = next;
        }
        if (tree_.size[node] == 1 && given_.names.exampleOf(laidOut_, head) != noNode)
            return {BranchNames::nameAfter(laidOut_, node), false};
        return {
            given_.names.fullNameOf(laidOut_, node),
            unclaimedIn(node) < laidOut_.amountOf(node) && given_.names.namesakeOf(laidOut_, node) != noNode};
    }

    /// A small tree's leaves are named in the picture, in their branches' hues. Rows that could only repeat
    /// some of those names would add nothing.
    bool wouldRepeatLeaves() const {
        const auto isBorrowed = [&](const Head& head) {
            return given_.names.exampleOf(laidOut_, head.node) != noNode;
        };
        const auto hasOwnName = [&](const Head& head) {
            return tree_.size[head.node] > 1 && !isBorrowed(head);
        };
        return tree_.order.size() <= mostNodesInSmallTree && std::ranges::any_of(heads_, isBorrowed) &&
               std::ranges::none_of(heads_, hasOwnName);
    }

    std::vector<LegendEntry> entries() const {
        std::vector<LegendEntry> entries;
        if (wouldRepeatLeaves()) return entries;
        double rest = wholeAmount();
        // What is left of a branch follows the parts that were taken from it.
        std::vector<LegendEntry> remainders;
        for (const Head& head : heads_) {
            const auto [name, isRemainder] = nameOf(head.node);
            if (isRemainder) {
                remainders.push_back({head.hue, "other " + name});
            } else {
                entries.push_back({head.hue, name});
            }
            rest -= unclaimedIn(head.node);
        }
        entries.insert(entries.end(), remainders.rbegin(), remainders.rend());
        if (rest > wholeAmount() / 50 + laidOut_.leastAmount())
            entries.push_back({given_.theme.neutral, "other"});
        return entries;
    }

    const BranchColoring& given_;
    const LaidOutGraph& laidOut_;
    const Hierarchy& tree_;
    NodeId top_ = noNode;
    std::vector<Head> heads_;
    std::vector<Head> earlier_;
};

}  // namespace

NodeVector<ColorKey> preorderKeys(const Hierarchy& tree) {
    auto keys = filled<NodeVector<ColorKey>>(tree.order.size());
    const auto number = [&](std::span<const NodeId> family, ColorKey next) {
        for (const NodeId node : family) keys[node] = std::exchange(next, next + tree.size[node]);
    };
    number(tree.roots(), 0);
    for (std::size_t rank = 0; rank < tree.order.size(); ++rank)
        if (const std::uint32_t first = tree.childStarts[rank]; first < tree.childStarts[rank + 1])
            number(std::span(tree.order).subspan(first, tree.childStarts[rank + 1] - first),
                   keys[tree.order[rank]] + 1);
    return keys;
}

std::vector<NodeId> colorStagesTo(const LaidOutGraph& laidOut, NodeId node, NodeId selection) {
    std::vector<NodeId> stages;
    if (node == noNode) return stages;
    const double whole = laidOut.amountOf(laidOut.tree().roots());
    double next = whole / 4;
    for (const NodeId each : laidOut.tree().pathTo(node)) {
        const double amount = laidOut.amountOf(each);
        const std::uint32_t size = laidOut.tree().size[each];
        const bool isChosen = each == selection && size > 3 && amount < 0.9 * whole;
        if (!isChosen && (amount > next || size < fewestInColorStage)) continue;
        stages.push_back(each);
        while (next >= amount) next /= 4;
    }
    return stages;
}

std::optional<ColorScheme> BranchColoring::schemeAt(std::span<const NodeId> stages,
                                                    std::span<const NodeId> branches) const {
    SchemeBuilder builder(*this);
    builder.enter(noNode);
    for (const NodeId stage : stages) builder.enter(stage);
    if (!branches.empty()) builder.giveHues(branches);
    return builder.isEmpty() ? std::nullopt : std::optional(builder.finish());
}

}  // namespace orrery::engine
