#include "engine/painters/unsampled_nodes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/density/ink.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

/// Whether all of a region is painted, and all its nodes are shown in about its own colour.
bool groundLooksLikeNodes(const Transition& transition) {
    const Scene& scene = transition.scene();
    const Measure::Kind coloring = scene.appearance->colorBy.kind;
    return scene.visible->regions && !scene.visible->regions->surface.isCurved() && !transition.earlier() &&
           scene.visible->standIn.empty() && scene.appearance->nodeSizes.empty() &&
           (coloring == Measure::Kind::Branch || coloring == Measure::Kind::None);
}

}  // namespace

UnsampledNodes::UnsampledNodes(const Transition& transition, double cutoff, double scale)
    : scene_(transition.scene()),
      recession_(transition.recession()),
      scale_(scale),
      // Samples that are closer together than this fill the gaps by themselves.
      share_(groundLooksLikeNodes(transition) ? glm::smoothstep(3.0, 7.0, cutoff / scale) : 0),
      leastRadius_(GraphStyle(transition).leastRadius() * scale),
      sampledDensity_(DetailTree::nodesACell / std::max(3 * cutoff * cutoff, 1e-9)) {}

Color UnsampledNodes::over(Color ground, const Crowd& crowd) const {
    const double density = crowd.density / (crowd.pixelsAUnit * crowd.pixelsAUnit);
    if (share_ == 0 || density <= sampledDensity_) return ground;
    const auto radius = static_cast<float>(scene_.visible->regions->leafRadius * crowd.pixelsAUnit);
    const float shown = model::shownRadius(radius, static_cast<float>(leastRadius_));
    const glm::vec2 shape = model::splatShape(radius, shown, 1, shown, static_cast<float>(scale_));
    const auto coverage =
        static_cast<float>(share_ * (density - sampledDensity_) / std::max(crowd.facing, 0.1) *
                           std::numbers::pi * shape.x * shape.x * shape.y * 0.8);

    const Theme& theme = themeOf(scene_.style().theme);
    const bool hasFog = scene_.style().fog && !scene_.laidOut->flat;
    const double fog = hasFog ? fullFog * model::fogShare(static_cast<float>(crowd.inverseZ)) : 0;
    const Ink nodes =
        model::toneNodes(coverage * inkOf(mix(crowd.color, theme.background, fog)), inkOf(theme.highlight));
    const auto opacity =
        static_cast<float>(std::lerp(1.0, 1.0 * recededOpacity, recession_ * (1 - crowd.focus)));
    const Ink layer = model::layerColor(Ink{}, nodes, model::layerStrength(opacity, coverage), opacity);
    return colorOfLevels((layer + inkOf(ground) * (1 - layer[3])) * 255.0F + 0.5F);
}

}  // namespace orrery::engine
