#include "engine/painters/unsampled_nodes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "engine/density/ink.hpp"
#include "engine/painters/horizon.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

/// Whether the regions are painted, and hold all nodes on show.
bool groundCanStandIn(const Transition& transition, const DrawList& drawList) {
    return !transition.earlier() && !drawList.projection().hasFisheye() &&
           transition.scene().regionContents->holdAllShown;
}

/// By the cutoff in points. Samples that are close together fill the gaps by themselves.
double groundShareAt(double cutoff) {
    return glm::smoothstep(2.0, 4.5, cutoff);
}

/// Nodes on a square pixel of a map that faces the eye.
double sampledDensityAt(double cutoff) {
    return DetailTree::nodesACell / std::max(4 * cutoff * cutoff, 1e-9);
}

/// A leaf on show below the node, or a node far down.
NodeId randomLeafUnder(const Scene& scene, NodeId top, Random& random) {
    constexpr int mostTries = 16;
    const Hierarchy& tree = scene.tree();
    std::uint32_t rank = tree.rank[top];
    for (int tries = 0; tries < mostTries && tree.childStarts[rank] < tree.childStarts[rank + 1]; ++tries) {
        const std::uint32_t child =
            tree.childStarts[rank] + random.below(tree.childStarts[rank + 1] - tree.childStarts[rank]);
        if (scene.visible->standIn.empty() || scene.visible->shows(tree.order[child])) rank = child;
    }
    return tree.order[rank];
}

}  // namespace

UnsampledNodes::UnsampledNodes(const Transition& transition, double cutoff, const DrawList& drawList)
    : transition_(transition),
      scene_(transition.scene()),
      colors_(drawList.colors.get()),
      scale_(drawList.scale()),
      style_(transition) {
    // In points. In a smaller cell the nodes are too close together to be told apart.
    constexpr double finestRecededCell = 10;
    if (!groundCanStandIn(transition, drawList)) return;
    cutoff_ = cutoff;
    // The inside of a sphere is not painted, so where it shows the samples do all they can.
    if (scene_.visible->regions->surface.isCurved() && !Horizon(transition, drawList.projection()).hidesAny())
        return;
    weightLoss_ = static_cast<float>(glm::smoothstep(6.0, 10.0, cutoff / scale_));
    recededCutoff_ = transition.recession() * finestRecededCell * scale_;
}

float UnsampledNodes::nodeWeight(float weight) const {
    return std::lerp(weight, std::min(weight, 1.0F), weightLoss_);
}

float UnsampledNodes::edgeWeight(float weight) const {
    // The nodes that are left out would cover most of the edges, unless few are on show.
    const double shown = 1.0 * scene_.visible->shownCount / scene_.graph().nodeCount();
    return std::lerp(weight, 0.25F * std::min(weight, 1.0F),
                     weightLoss_ * static_cast<float>(glm::smoothstep(0.1, 0.5, shown)));
}

float UnsampledNodes::keptIfReceded(double pixels) const {
    return recededCutoff_ > cutoff_ ? static_cast<float>(glm::smoothstep(0.8, 1.0, pixels / recededCutoff_))
                                    : 1;
}

std::pair<Color, double> UnsampledNodes::lookOf(NodeId top) const {
    const bool hasOwnColor = scene_.appearance->colorBy.kind == Measure::Kind::Branch;
    Color color = scene_.colorOf(top, colors_);
    double focus = transition_.focusOn(top);
    if (hasOwnColor && (transition_.recession() == 0 || focus == 0)) return {color, focus};
    // The path to the selection is in focus too, so the top does not tell for its leaves.
    Random random(indexOf(top));
    const auto count = static_cast<int>(std::bit_width(scene_.tree().size[top]));
    for (int number = 1; number <= (hasOwnColor ? 2 : count); ++number) {
        const NodeId leaf = randomLeafUnder(scene_, top, random);
        if (!hasOwnColor) color = mix(color, scene_.colorOf(leaf, colors_), 1.0 / number);
        focus = std::min(focus, transition_.focusOn(leaf));
    }
    return {color, focus};
}

Color UnsampledNodes::over(Color ground, const Crowd& crowd) const {
    const double density = crowd.density / (crowd.pixelsAUnit * crowd.pixelsAUnit);
    const double coarsest = std::max(cutoff_, recededCutoff_);
    if (density <= sampledDensityAt(coarsest)) return ground;
    const auto [color, focus] = lookOf(crowd.top);
    const double cutoff = std::lerp(coarsest, cutoff_, focus);
    const double missing = groundShareAt(cutoff / scale_) * std::max(density - sampledDensityAt(cutoff), 0.0);
    if (missing == 0) return ground;
    const Appearance& appearance = *scene_.appearance;
    const bool hasSizes = !appearance.nodeSizes.empty();
    const double onMap = hasSizes ? appearance.radiusForSize(crowd.size, crowd.radius) : crowd.radius;
    const double least = hasSizes ? style_.leastRadiusForSize(crowd.size) : style_.leastRadius();
    const auto radius = static_cast<float>(std::min(onMap * crowd.pixelsAUnit, recededRadius * scale_));
    const float shown = model::shownRadius(radius, static_cast<float>(least * scale_));
    const glm::vec2 shape = model::splatShape(radius, shown, 1, shown, static_cast<float>(scale_));
    // Large dots are shaded, and their gaps are seen as gaps.
    const double strength = 0.8 - 0.55 * glm::smoothstep(1.5, 4.0, shown / scale_);
    const auto coverage = static_cast<float>(missing / std::max(crowd.facing, 0.1) * std::numbers::pi *
                                             shape.x * shape.x * shape.y * strength);

    const Theme& theme = themeOf(scene_.style().theme);
    const bool hasFog = scene_.style().fog && !scene_.laidOut->flat;
    const double fog = hasFog ? fullFog * model::fogShare(static_cast<float>(crowd.inverseZ)) : 0;
    const Ink nodes =
        model::tonedNodes(coverage * inkOf(mix(color, theme.background, fog)), inkOf(theme.highlight),
                          model::nodeTone(coverage), model::nodeHeat(coverage));
    const auto opacity =
        static_cast<float>(std::lerp(1.0, 1.0 * recededOpacity, transition_.recession() * (1 - focus)));
    const Ink layer = model::layerColor(Ink{}, nodes, model::layerStrength(opacity, coverage), opacity);
    return colorOfLevels((layer + inkOf(ground) * (1 - layer[3])) * 255.0F + 0.5F);
}

}  // namespace orrery::engine
