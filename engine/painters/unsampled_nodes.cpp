#include "engine/painters/unsampled_nodes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "engine/density/ink.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

/// Whether the regions are painted, and hold all their nodes at the layout's sizes.
bool groundCanStandIn(const Transition& transition, const DrawList& drawList) {
    const Scene& scene = transition.scene();
    return scene.visible->regions && !transition.earlier() && !drawList.projection().hasFisheye() &&
           scene.visible->standIn.empty() && scene.appearance->nodeSizes.empty();
}

/// By the cutoff in points. Samples that are close together fill the gaps by themselves.
double groundShareAt(double cutoff) {
    return glm::smoothstep(2.0, 4.5, cutoff);
}

/// Nodes on a square pixel of a map that faces the eye.
double sampledDensityAt(double cutoff) {
    return DetailTree::nodesACell / std::max(4 * cutoff * cutoff, 1e-9);
}

/// A leaf below the node, or a node far down.
NodeId randomLeafUnder(const Hierarchy& tree, NodeId top, Random& random) {
    constexpr int mostSteps = 12;
    std::uint32_t rank = tree.rank[top];
    for (int step = 0; step < mostSteps && tree.childStarts[rank] < tree.childStarts[rank + 1]; ++step)
        rank = tree.childStarts[rank] + random.below(tree.childStarts[rank + 1] - tree.childStarts[rank]);
    return tree.order[rank];
}

}  // namespace

UnsampledNodes::UnsampledNodes(const Transition& transition, double cutoff, const DrawList& drawList)
    : transition_(transition),
      scene_(transition.scene()),
      colors_(drawList.colors.get()),
      scale_(drawList.scale()),
      leastRadius_(GraphStyle(transition).leastRadius() * scale_) {
    // In points. In a smaller cell the nodes are too close together to be told apart.
    constexpr double finestRecededCell = 10;
    if (!groundCanStandIn(transition, drawList)) return;
    cutoff_ = cutoff;
    // The large regions of a sphere are not painted, so there the samples do all they can.
    if (scene_.visible->regions->surface.isCurved()) return;
    weightLoss_ = static_cast<float>(glm::smoothstep(6.0, 10.0, cutoff / scale_));
    recededCutoff_ = transition.recession() * finestRecededCell * scale_;
}

float UnsampledNodes::nodeWeight(float weight) const {
    return std::lerp(weight, std::min(weight, 1.0F), weightLoss_);
}

float UnsampledNodes::edgeWeight(float weight) const {
    // The nodes that are left out would cover most of the edges.
    return std::lerp(weight, 0.25F * std::min(weight, 1.0F), weightLoss_);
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
        const NodeId leaf = randomLeafUnder(scene_.tree(), top, random);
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
    const auto radius =
        static_cast<float>(std::min(crowd.radius * crowd.pixelsAUnit, recededRadius * scale_));
    const float shown = model::shownRadius(radius, static_cast<float>(leastRadius_));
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
