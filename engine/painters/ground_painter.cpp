#include "engine/painters/ground_painter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/graphics/circles.hpp"
#include "engine/graphics/density_model.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

constexpr double costOfAPatch = 2;
/// On a sphere, a region is as good as flat up to this share of the sphere's radius.
constexpr double widestFlatRegion = 0.2;

/// Sutherland and Hodgman's clipping, to the side where dot(plane, (point, 1)) is positive.
void clipTo(glm::dvec4 plane, std::vector<glm::dvec3>& polygon, std::vector<glm::dvec3>& spare) {
    const auto heightOf = [&](glm::dvec3 point) { return glm::dot(plane, glm::dvec4(point, 1)); };
    if (std::ranges::all_of(polygon, [&](glm::dvec3 point) { return heightOf(point) >= 0; })) return;
    spare.clear();
    for (glm::dvec3 from = polygon.back(); const glm::dvec3 to : polygon) {
        const double a = heightOf(from);
        const double b = heightOf(to);
        if (a * b < 0) spare.push_back(glm::mix(from, to, a / (a - b)));
        if (b >= 0) spare.push_back(to);
        from = to;
    }
    std::swap(polygon, spare);
}

class GroundPainter {
public:
    GroundPainter(const Transition& transition, const Scene& scene, double presence, DrawList& drawList,
                  double leastRadius)
        : transition_(transition),
          scene_(scene),
          regions_(*scene.visible->regions),
          carry_(&scene == transition.earlier() ? transition.carry() : Similarity()),
          presence_(presence),
          drawList_(drawList),
          projection_(drawList.projection()),
          theme_(themeOf(scene.style().theme)),
          leastRadius_(leastRadius * drawList.scale()),
          unit_(projection_.toViewLength(carry_.scale)),
          sphereCentre_(projection_.toView(carry_({}))),
          planeNormal_(
              glm::normalize(projection_.toView(carry_(regions_.surface.normalAt({}))) - sphereCentre_)) {}

    void paint(const UnsampledNodes* unsampled) {
        for (pending_ = {{noNode, GroundPatch::none}}; !pending_.empty();) {
            const Outer outer = pending_.back();
            pending_.pop_back();
            for (const SubtreeRegion& region : regions_.inside(outer.node)) {
                // The rest are smaller still.
                if (radiusOf(region) * projection_.focal() < leastRadius_ * outer.nearest) break;
                visit(region, outer);
            }
        }
        std::vector<GroundPatch>& patches = drawList_.density.ground.patches;
        for (std::size_t at = 0; at < patches.size(); ++at) {
            GroundPatch& patch = patches[at];
            patch.occupancy = painted_[at].occupancy();
            if (patch.color == transparent) continue;
            const bool isOnPaint =
                patch.outer != GroundPatch::none && patches[patch.outer].color != transparent;
            if (unsampled && !patch.isLeaf) patch.color = withRest(patch, painted_[at], *unsampled);
            patch.color = mix(isOnPaint ? patches[patch.outer].color : theme_.background, patch.color,
                              painted_[at].presence);
        }
    }

private:
    struct Outer {
        NodeId node;
        std::uint32_t patch;
        double nearest = 0;  ///< No part of it has a lesser depth.
    };
    /// Goes with a patch. Its rest is what the patches inside it leave.
    struct Painted {
        double presence;
        double facing;
        double areaAnAmount;
        double restArea;
        double restAmount;
        double restNodes;
        /// About that of its part in the picture, which may be far from the region's middle.
        double inverseZ = 0;

        double occupiedArea() const { return std::max(restAmount * areaAnAmount, 0.0); }
        float occupancy() const {
            return restArea > 0 ? static_cast<float>(std::min(occupiedArea() / restArea, 1.0)) : 0;
        }
    };

    double radiusOf(const SubtreeRegion& region) const {
        return unit_ * std::sqrt(region.area / std::numbers::pi);
    }
    glm::dvec3 inView(glm::dvec2 point) const {
        return projection_.toView(carry_(regions_.surface.pointAt(point)));
    }

    /// The cosine at which a sphere's surface faces the eye; 1 on a plane.
    double facingAt(glm::dvec3 view) const {
        if (!regions_.surface.isCurved()) return 1;
        return -glm::dot(glm::normalize(view), glm::normalize(view - sphereCentre_));
    }

    void visit(const SubtreeRegion& region, Outer outer) {
        const bool isCurved = regions_.surface.isCurved();
        const glm::dvec3 centre = inView(region.centre);
        const double reach = unit_ * region.reach * (isCurved ? 1.5 : 1);
        const double pixels = radiusOf(region) * projection_.focal() / std::max(centre.z, reach);
        const double amount = scene_.laidOut->amountOf(region.node);
        const double nodes = scene_.tree().size[region.node];
        Painted own{glm::smoothstep(leastRadius_, 1.8 * leastRadius_, pixels),
                    facingAt(centre),
                    region.area / amount,
                    region.area,
                    amount,
                    nodes};
        if (outer.patch != GroundPatch::none) {
            Painted& around = painted_[outer.patch];
            around.restArea -= own.presence * region.area;
            around.restAmount -= own.presence * amount;
            around.restNodes -= own.presence * nodes;
        }
        const double nearest = std::max<double>(centre.z - reach, nearPlane);
        if (!projection_.sees(centre, reach) ||
            radiusOf(region) * projection_.focal() < leastRadius_ * nearest)
            return;

        const NodeId shown = scene_.visible->shownAs(region.node);
        if (shown != region.node && shown != noNode) return;
        if (isCurved) own.presence *= glm::smoothstep(0.05, 0.3, own.facing);
        if (shown != noNode && own.presence > 0) {
            if (addPatch(region, centre, pixels, outer.patch)) {
                outer.patch = static_cast<std::uint32_t>(painted_.size());
                notePainted(own, centre);
            } else if (!isCurved) {
                return;
            }
        }
        if (nodes > 1) pending_.push_back({region.node, outer.patch, nearest});
    }

    /// For the patch whose outline is at hand.
    void notePainted(Painted own, glm::dvec3 centre) {
        for (const glm::dvec3 corner : polygon_)
            own.inverseZ += 1 / (corner.z * static_cast<double>(polygon_.size()));
        if (!regions_.surface.isCurved())
            own.facing = std::min(std::abs(glm::dot(centre, planeNormal_)) * own.inverseZ, 1.0);
        painted_.push_back(own);
    }

    Color withRest(const GroundPatch& patch, const Painted& painted, const UnsampledNodes& unsampled) const {
        if (patch.occupancy == 0 || painted.restNodes <= 0) return patch.color;
        const Color covered = unsampled.over(
            patch.color,
            {.top = patch.node,
             .inverseZ = painted.inverseZ,
             .pixelsAUnit = unit_ * projection_.focal() * painted.inverseZ,
             .density = painted.restNodes / painted.occupiedArea(),
             .radius = regions_.leafRadius * std::sqrt(std::min(painted.restAmount / painted.restNodes, 1.0)),
             .facing = painted.facing});
        return mix(patch.color, covered, patch.occupancy);
    }

    Color colorOf(NodeId node, double pixels, double depth) const {
        // Over the picture's height, and about 0 where the region is four times as large as the picture.
        const double smallness = std::clamp(std::log2(2 * projection_.size().y / pixels) / 7, 0.0, 1.0);
        const bool isLeaf = scene_.tree().size[node] == 1;
        double strength = isLeaf ? 0.5 + 0.3 * smallness : 0.03 + 0.33 * smallness * std::sqrt(smallness);
        strength *= presence_ * (0.3 + 0.7 * transition_.focusOn(node));
        if (scene_.style().fog && !scene_.laidOut->flat)
            strength *= 1 - fullFog * model::fogShare(static_cast<float>(1 / depth));
        const ColorTable* table = &scene_ == &transition_.scene() ? drawList_.colors.get() : nullptr;
        return mix(theme_.background, scene_.colorOf(node, table), strength);
    }

    void traceOutline(const SubtreeRegion& region) {
        polygon_.clear();
        for (const glm::vec2 corner : regions_.outlineOf(region))
            polygon_.push_back(inView(region.centre + glm::dvec2(corner)));
    }

    /// Stands in for a region that curves too much to be painted, so that it can be named.
    void traceDisc(const SubtreeRegion& region, glm::dvec3 centre) {
        constexpr int sides = 10;
        const double radius = std::min(radiusOf(region), 0.7 * unit_ * regions_.surface.radius);
        const glm::dmat2x3 plane = crossSection(glm::normalize(centre - sphereCentre_)) * radius;
        polygon_.clear();
        for (int side = 0; side < sides; ++side) polygon_.push_back(centre + plane * onCircle(side, sides));
    }

    /// Returns false if nothing of the region is in the picture.
    bool addPatch(const SubtreeRegion& region, glm::dvec3 centre, double pixels, std::uint32_t outer) {
        const bool isFlat =
            !regions_.surface.isCurved() || region.reach < widestFlatRegion * regions_.surface.radius;
        isFlat ? traceOutline(region) : traceDisc(region, centre);
        const glm::dvec2 slope = (projection_.size() / 2.0 + 2.0) / projection_.focal();
        for (const glm::dvec4 plane :
             {glm::dvec4(0, 0, 1, -nearPlane), glm::dvec4(1, 0, slope.x, 0), glm::dvec4(-1, 0, slope.x, 0),
              glm::dvec4(0, 1, slope.y, 0), glm::dvec4(0, -1, slope.y, 0)})
            clipTo(plane, polygon_, spare_);
        pixels_.clear();
        for (const glm::dvec3 corner : polygon_) pixels_.emplace_back(projection_.toPixel(corner));
        drawList_.charge(costOfAPatch);
        const double depth = std::max(centre.z, 0.5);
        return drawList_.density.ground.add(
            {.node = region.node,
             .isLeaf = scene_.tree().size[region.node] == 1,
             .outer = outer,
             .color = isFlat ? colorOf(region.node, pixels, depth) : transparent,
             .inverseZ = static_cast<float>(1 / depth)},
            pixels_);
    }

    const Transition& transition_;
    const Scene& scene_;
    const SubtreeRegions& regions_;
    Similarity carry_;
    double presence_;
    DrawList& drawList_;
    const Projection& projection_;
    const Theme& theme_;
    double leastRadius_;  ///< In pixels.
    double unit_;         ///< A length of 1 on the map, in view space.
    glm::dvec3 sphereCentre_;
    glm::dvec3 planeNormal_;
    std::vector<Outer> pending_;
    std::vector<Painted> painted_;
    std::vector<glm::dvec3> polygon_;
    std::vector<glm::dvec3> spare_;
    std::vector<glm::vec2> pixels_;
};

}  // namespace

void drawGround(const Transition& transition, DrawList& drawList, double leastRadius,
                const UnsampledNodes* unsampled) {
    // The fisheye would bend the regions' sides.
    if (drawList.projection().hasFisheye()) return;
    const Scene* scene = &transition.scene();
    double presence = 1;
    if (const Scene* earlier = transition.earlier();
        earlier && earlier->visible->regions != scene->visible->regions) {
        // Regions do not move with their nodes, so they leave as a morph begins and return as it ends.
        if (transition.progress() < 0.5) scene = earlier;
        presence = glm::smoothstep(0.25, 0.5, std::abs(transition.progress() - 0.5));
    }
    if (scene->visible->regions && presence > 0)
        GroundPainter(transition, *scene, presence, drawList, leastRadius).paint(unsampled);
}

}  // namespace orrery::engine
