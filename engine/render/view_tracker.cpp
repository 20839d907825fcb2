#include "engine/render/view_tracker.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/render/view_sample.hpp"
#include "engine/scene/branch_colors.hpp"
#include "engine/scene/cluster_colors.hpp"

namespace orrery::engine {
namespace {

constexpr double recoloringSeconds = 0.7;

bool isAtOrAbove(const Hierarchy& tree, NodeId upper, NodeId node) {
    if (upper == noNode) return true;
    while (tree.depth[node] > tree.depth[upper]) node = tree.parent[node];
    return node == upper;
}

NodeId branchInView(const FrameSpec& spec) {
    const Scene& scene = spec.transition.scene();
    if (!scene.laidOut->isTree() || scene.graph().nodeCount() <= mostNodesInSmallTree) return noNode;
    const NodeId focus = scene.geometry().focusOf(spec.camera);
    return focus != noNode ? focus : ViewSample::ofBranches(spec).dominantBranch(*scene.laidOut);
}

/// The selection's family has the colours, unless the view has narrowed to a part of it.
std::vector<NodeId> stagesFor(const Scene& scene, NodeId inView) {
    NodeId selection =
        scene.highlight.inFocus && scene.highlight.hasFamily ? scene.settings.selection : noNode;
    if (selection != noNode && scene.tree().size[selection] == 1) selection = scene.tree().parent[selection];
    const bool isInside = inView != noNode && isAtOrAbove(scene.tree(), selection, inView);
    return colorStagesTo(*scene.laidOut, isInside ? inView : selection, selection);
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
    for (const auto& [key, share] : shares) keys.push_back(key);
    std::ranges::sort(keys, {}, [&](ColorKey key) { return std::pair(-shares[key], key); });
    keys.resize(std::min(keys.size(), Categories::mostHues));
    std::ranges::sort(keys);
    return keys;
}

std::shared_ptr<const ColorScheme> schemeOf(const Scene& scene, std::span<const NodeId> stages,
                                            std::span<const ColorKey> categories) {
    const Appearance& appearance = *scene.appearance;
    const Theme& theme = themeOf(scene.style().theme);
    const Palette palette = paletteOf(scene.style().palette, scene.style().theme);
    std::optional<ColorScheme> scheme =
        appearance.categories
            ? appearance.categories->schemeFor(categories, clusterHues(palette, theme), theme)
            : BranchColoring{*scene.laidOut, appearance.colorKeys, appearance.branchNames, palette, theme}
                  .schemeAt(stages);
    return scheme ? std::make_shared<const ColorScheme>(std::move(*scheme)) : nullptr;
}

}  // namespace

const ViewContext& ViewTracker::look(const FrameSpec& spec) {
    const Scene& scene = spec.transition.scene();
    if (appearance_.lock() != scene.appearance || !scene.colorsFollowView()) *this = {};
    appearance_ = scene.appearance;
    const NodeId inView = branchInView(spec);
    const NodeId selection = scene.settings.selection;
    context_.place = inView != noNode && selection != noNode && isAtOrAbove(scene.tree(), inView, selection)
                         ? selection
                         : inView;
    if (!scene.colorsFollowView()) return context_;

    if (progress_ >= 1) {
        earlier_.reset();
        const std::optional<Categories>& categories = scene.appearance->categories;
        Choice choice = categories ? Choice{.categories = categoriesInView(spec, *categories)}
                                   : Choice{.stages = stagesFor(scene, inView)};
        if (choice != choice_) {
            earlier_ = std::exchange(scheme_, schemeOf(scene, choice.stages, choice.categories));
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
