#include "engine/render/view_tracker.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "engine/scene/branch_colors.hpp"
#include "engine/scene/branches.hpp"
#include "engine/scene/cluster_colors.hpp"

namespace orrery::engine {
namespace {

constexpr double recoloringSeconds = 0.7;

bool isAtOrAbove(const Hierarchy& tree, NodeId upper, NodeId node) {
    if (upper == noNode) return true;
    while (tree.depth[node] > tree.depth[upper]) node = tree.parent[node];
    return node == upper;
}

/// A view that straddles a border lies in one or two of its stage's branches, however near it is. Then the
/// branches that are largest in the picture get the hues. Otherwise this is empty.
std::vector<NodeId> branchesInView(const Scene& scene, const BranchShares& shares, NodeId stage) {
    constexpr double mostInTwoHues = 0.8;
    const LaidOutGraph& laidOut = *scene.laidOut;
    const Hierarchy& tree = laidOut.tree();
    const std::size_t hues = paletteOf(scene.style().palette, scene.style().theme).categories.size();
    const double whole = stage == noNode ? 1 : shares.of(stage);
    std::vector<NodeId> usual = chooseBranches(laidOut, hues, stage);
    std::ranges::sort(usual, std::greater(), [&](NodeId node) { return tree.rank[node]; });
    std::vector<double> own;
    for (const NodeId head : usual) {
        double share = shares.of(head);
        for (std::size_t inner = 0; inner < own.size(); ++inner)
            if (scene.colorKeyOf(usual[inner]) - scene.colorKeyOf(head) < tree.size[head])
                share -= own[inner];
        own.push_back(share);
    }
    own.push_back(whole - std::accumulate(own.begin(), own.end(), 0.0));
    std::ranges::sort(own, std::greater());
    if (own.size() > 2 && own[0] + own[1] < mostInTwoHues * whole) return {};

    const auto amountOf = [&](NodeId node) {
        return laidOut.amountOf(node) > laidOut.leastAmount() ? shares.of(node) : 0;
    };
    std::vector<NodeId> branches = chooseBranches(tree, amountOf, hues, stage);
    std::ranges::sort(branches, {}, [&](NodeId node) { return std::pair(-laidOut.amountOf(node), node); });
    return branches;
}

/// The selection's family has the colours, unless the view has narrowed to a part of it.
std::vector<NodeId> stagesFor(const Scene& scene, NodeId inView) {
    NodeId selection =
        scene.highlight.inFocus && scene.highlight.hasFamily ? scene.settings.selection : noNode;
    if (selection != noNode && scene.tree().size[selection] == 1) selection = scene.tree().parent[selection];
    const bool isInside = inView != noNode && isAtOrAbove(scene.tree(), selection, inView);
    return colorStagesTo(*scene.laidOut, isInside ? inView : selection, selection);
}

/// The selection, if it lies in the branch in view or is mostly that branch.
NodeId placeFor(const Scene& scene, NodeId inView) {
    const NodeId selection = scene.settings.selection;
    if (inView == noNode || selection == noNode) return inView;
    const bool isMostly = isAtOrAbove(scene.tree(), selection, inView) &&
                          2 * scene.laidOut->amountOf(inView) > scene.laidOut->amountOf(selection);
    return isMostly || isAtOrAbove(scene.tree(), inView, selection) ? selection : inView;
}

/// A sample that is not whole favours weighty nodes, so then the values count that are common overall too.
std::vector<ColorKey> categoriesInView(const FrameSpec& spec, const Categories& categories) {
    const Scene& scene = spec.transition.scene();
    const ViewSample sample = ViewSample::ofNodes(spec);
    std::map<ColorKey, double> shares;
    double total = 0;
    for (const ViewSample::Sighting& sighting : sample.sightings) total += sighting.weight;
    for (const auto [node, weight] : sample.sightings)
        if (const ColorKey key = scene.colorKeyOf(node); key != noColorKey) shares[key] += weight / total;
    for (ColorKey key = 0; key < std::min(categories.size(), Categories::mostHues) && !sample.isWhole; ++key)
        shares[key] += categories.shareOf(key) / 4;
    std::vector<ColorKey> keys;
    keys.reserve(shares.size());
    for (const auto& [key, share] : shares) keys.push_back(key);
    std::ranges::sort(keys, {}, [&](ColorKey key) { return std::pair(-shares[key], key); });
    keys.resize(std::min(keys.size(), Categories::mostHues));
    std::ranges::sort(keys);
    return keys;
}

}  // namespace

ViewTracker::Choice ViewTracker::choose(const FrameSpec& spec, const BranchShares& shares, NodeId inView) {
    const Scene& scene = spec.transition.scene();
    if (const auto& categories = scene.appearance->categories)
        return {.categories = categoriesInView(spec, *categories)};
    Choice choice{.stages = stagesFor(scene, inView)};
    const bool hasNarrowed = shares.dominant() != noNode && scene.tree().parent[shares.dominant()] != noNode;
    if (hasNarrowed && !scene.highlight.inFocus)
        choice.branches =
            branchesInView(scene, shares, choice.stages.empty() ? noNode : choice.stages.back());
    return choice;
}

std::shared_ptr<const ColorScheme> ViewTracker::schemeOf(const Scene& scene, const Choice& choice) {
    const Appearance& appearance = *scene.appearance;
    const Theme& theme = themeOf(scene.style().theme);
    const Palette palette = paletteOf(scene.style().palette, scene.style().theme);
    std::optional<ColorScheme> scheme =
        appearance.categories
            ? appearance.categories->schemeFor(choice.categories, clusterHues(palette, theme), theme)
            : BranchColoring{*scene.laidOut, appearance.colorKeys, appearance.branchNames, palette, theme}
                  .schemeAt(choice.stages, choice.branches);
    return scheme ? std::make_shared<const ColorScheme>(std::move(*scheme)) : nullptr;
}

const ViewContext& ViewTracker::look(const FrameSpec& spec) {
    const Scene& scene = spec.transition.scene();
    if (appearance_.lock() != scene.appearance || !scene.colorsFollowView()) *this = {};
    appearance_ = scene.appearance;
    const bool isLargeTree = scene.laidOut->isTree() && scene.graph().nodeCount() > mostNodesInSmallTree;
    const NodeId focus = isLargeTree ? scene.geometry().focusOf(spec.camera) : noNode;
    BranchShares shares;
    if (isLargeTree && focus == noNode) shares = {ViewSample::ofBranches(spec), *scene.laidOut};
    const NodeId inView = focus == noNode ? shares.dominant() : focus;
    context_.place = placeFor(scene, inView);
    if (!scene.colorsFollowView()) return context_;

    if (progress_ >= 1) {
        earlier_.reset();
        if (Choice choice = choose(spec, shares, inView); choice != choice_) {
            earlier_ = std::exchange(scheme_, schemeOf(scene, choice));
            if (!choice_ || !scheme_) earlier_.reset();
            progress_ = earlier_ ? 0 : 1;
            choice_ = std::move(choice);
        }
    }
    context_.scheme = earlier_ && progress_ < 0.5 ? earlier_ : scheme_;
    if (earlier_) {
        context_.colors = std::make_shared<const ColorTable>(earlier_->table, scheme_->table,
                                                             glm::smoothstep(0.0, 1.0, progress_));
    } else {
        context_.colors = {scheme_, scheme_ ? &scheme_->table : nullptr};
    }
    return context_;
}

void ViewTracker::advance(double seconds) {
    progress_ = std::min(progress_ + seconds / recoloringSeconds, 1.0);
    if (std::isinf(seconds)) choice_.reset();
}

}  // namespace orrery::engine
