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
/// Sub-branches get shades down to this share of the stage, and for so many generations.
constexpr double leastShadedShare = 1.0 / 1500;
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
        std::vector<Head> heads;
        std::vector<Color> free = given_.palette.categories;
        for (const NodeId node : chooseBranches(laidOut_, free.size(), top))
            heads.push_back({node, transparent});
        if (heads.empty() && top != noNode) heads.push_back({top, transparent});
        for (Head& head : heads) {
            const Head* before = headAround(head.node);
            if (before && std::erase(free, before->hue) > 0) head.hue = before->hue;
        }
        for (auto next = free.begin(); Head & head : heads)
            if (head.hue == transparent) head.hue = *next++;
        earlier_ = std::exchange(heads_, std::move(heads));
        top_ = top;
    }

    bool isEmpty() const { return heads_.empty(); }

    ColorScheme finish() const {
        std::vector<ColorTable::Range> ranges;
        for (const Head& head : earlier_)
            if (!contains(top_, head.node)) ranges.push_back(rangeOf(head.node, dimmed(head.hue)));
        addShades(ranges);
        const Color outside = top_ == noNode ? given_.theme.neutral : dimmed(given_.theme.neutral);
        return {ColorTable(std::move(ranges), outside), entries()};
    }

private:
    struct Head {
        NodeId node;
        Color hue;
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

    void addShades(std::vector<ColorTable::Range>& ranges) const {
        struct Shade {
            std::span<const NodeId> family;
            Color color;
            double amount;  ///< Of the subtree that got this colour.
            int generation;
        };
        const double least = leastShadedShare * wholeAmount();
        const bool isLarge = tree_.order.size() > mostNodesInSmallTree;
        std::vector<Shade> pending{{tops(), given_.theme.neutral, wholeAmount(), 0}};
        while (!pending.empty()) {
            const Shade outer = pending.back();
            pending.pop_back();
            for (std::size_t number = 0; const NodeId node : outer.family) {
                const double amount = laidOut_.amountOf(node);
                if (amount < least) continue;
                Shade own{tree_.children(node), outer.color, outer.amount, outer.generation};
                const bool standsApart =
                    isLarge && amount < 0.6 * outer.amount && amount > 1.5 * laidOut_.leastAmount();
                if (const auto head = std::ranges::find(heads_, node, &Head::node); head != heads_.end()) {
                    own = {own.family, head->hue, amount, 0};
                } else if (standsApart && outer.generation < shadedGenerations) {
                    own = {own.family,
                           varied(outer.color, given_.keys[outer.family.front()] % 89 + number++,
                                  std::pow(0.7, outer.generation)),
                           amount, outer.generation + 1};
                }
                if (own.color != outer.color || node == top_) ranges.push_back(rangeOf(node, own.color));
                if (!own.family.empty()) pending.push_back(own);
            }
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
    std::string nameOf(NodeId head) const {
        constexpr double nearlyAll = 0.92;
        constexpr int mostSteps = 64;
        const double own = unclaimedIn(head);
        const auto isMost = [&](NodeId child) {
            return laidOut_.amountOf(child) >= nearlyAll * own &&
                   std::ranges::count(heads_, child, &Head::node) == 0 &&
                   unclaimedIn(child) >= nearlyAll * own;
        };
        NodeId node = head;
        for (int step = 0; step < mostSteps && unclaimedIn(node) < laidOut_.amountOf(node); ++step) {
            const auto next = std::ranges::find_if(tree_.children(node), isMost);
            if (next == tree_.children(node).end()) break;
            node = *next;
        }
        const std::string name = given_.names.fullNameOf(laidOut_, node);
        const bool isRest =
            unclaimedIn(node) < laidOut_.amountOf(node) && given_.names.namesakeOf(laidOut_, node) != noNode;
        return isRest ? "other " + name : name;
    }

    std::vector<LegendEntry> entries() const {
        std::vector<LegendEntry> entries;
        double rest = wholeAmount();
        for (const Head& head : heads_) {
            entries.push_back({head.hue, nameOf(head.node)});
            rest -= unclaimedIn(head.node);
        }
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

std::optional<ColorScheme> BranchColoring::schemeAt(std::span<const NodeId> stages) const {
    SchemeBuilder builder(*this);
    builder.enter(noNode);
    for (const NodeId stage : stages) builder.enter(stage);
    return builder.isEmpty() ? std::nullopt : std::optional(builder.finish());
}

}  // namespace orrery::engine
