#include "engine/painters/ground_painter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/graphics/circles.hpp"
#include "engine/graphics/density_model.hpp"
#include "engine/graphics/polygons.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

/// On a sphere, a region is as good as flat up to this share of the sphere's radius.
constexpr double widestFlatRegion = 0.2;
/// A wider one is painted in square facets with sides of this share, which overlap so as to leave no seams.
constexpr double facetSide = 0.2;
constexpr double facetOverlap = 0.03;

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
              glm::normalize(projection_.toView(carry_(regions_.surface.normalAt({}))) - sphereCentre_)),
          horizon_(-sphereCentre_,
                   glm::dot(sphereCentre_, sphereCentre_) - std::pow(unit_ * regions_.surface.radius, 2)) {}

    void paint(const UnsampledNodes* unsampled) {
        painted_ = {{.color = theme_.background}};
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
        for (std::size_t at = 0; at < patches.size(); ++at)
            finish(patches[at], painted_[owners_[at]], unsampled);
    }

private:
    struct Outer {
        NodeId node;
        std::uint32_t patch;
        std::uint32_t painted = 0;
        double nearest = 0;  ///< No part of it has a lesser depth.
    };
    /// A region in the picture; the first is the background. Its rest is what the regions inside it leave.
    struct Painted {
        std::uint32_t outer = 0;
        double presence = 1;
        double areaAnAmount = 0;
        double restArea = 0;
        double restAmount = 0;
        double restNodes = 0;
        double restShown = 0;  ///< Those of its nodes that are on show.
        float leafSize = 0;
        /// Of its patches, in square pixels, and their means. They may be far from the region's middle.
        double pixels = 0;
        double facing = 0;
        double inverseZ = 0;
        Color color = transparent;  ///< Until it is finished.

        double occupiedArea() const { return std::max(restAmount * areaAnAmount, 0.0); }
        float occupancy() const {
            return restArea > 0 ? static_cast<float>(std::min(occupiedArea() / restArea, 1.0)) : 0;
        }
        void leaveOut(const Painted& inner) {
            restArea -= inner.presence * inner.restArea;
            restAmount -= inner.presence * inner.restAmount;
            restNodes -= inner.presence * inner.restNodes;
            restShown -= inner.presence * inner.restShown;
        }
    };

    double radiusOf(const SubtreeRegion& region) const {
        return unit_ * std::sqrt(region.area / std::numbers::pi);
    }
    glm::dvec3 inView(glm::dvec2 point) const {
        return projection_.toView(carry_(regions_.surface.pointAt(point)));
    }

    /// The cosine at which a sphere's surface faces the eye.
    double facingAt(glm::dvec3 view) const {
        return -glm::dot(glm::normalize(view), glm::normalize(view - sphereCentre_));
    }

    /// Whether any of the map within this reach of a point on it may be in the picture.
    bool maySee(glm::dvec3 view, double reach) const {
        return projection_.sees(view, reach) &&
               (!regions_.surface.isCurved() ||
                glm::dot(horizon_, glm::dvec4(view, 1)) > -reach * glm::length(sphereCentre_));
    }
    double reachInView(double onMap) const { return unit_ * onMap * (regions_.surface.isCurved() ? 1.5 : 1); }

    Painted wholeOf(const SubtreeRegion& region, std::uint32_t outer, double pixels) const {
        const double amount = scene_.laidOut->amountOf(region.node);
        const std::uint32_t nodes = scene_.tree().size[region.node];
        const auto& contents = scene_.regionContents->all;
        const auto [shown, leafSize] =
            contents.empty() ? RegionContents::Content{nodes} : contents[&region - regions_.all.data()];
        return {.outer = outer,
                .presence = glm::smoothstep(leastRadius_, 1.8 * leastRadius_, pixels),
                .areaAnAmount = region.area / amount,
                .restArea = region.area,
                .restAmount = amount,
                .restNodes = 1.0 * nodes,
                .restShown = 1.0 * shown,
                .leafSize = leafSize};
    }

    void visit(const SubtreeRegion& region, Outer outer) {
        const glm::dvec3 centre = inView(region.centre);
        const double reach = reachInView(region.reach);
        const double pixels = radiusOf(region) * projection_.focal() / std::max(centre.z, reach);
        const Painted own = wholeOf(region, outer.painted, pixels);
        painted_[outer.painted].leaveOut(own);
        const double nearest = std::max<double>(centre.z - reach, nearPlane);
        if (own.restShown == 0 || !maySee(centre, reach) ||
            radiusOf(region) * projection_.focal() < leastRadius_ * nearest)
            return;

        const NodeId shown = scene_.visible->shownAs(region.node);
        if (shown != region.node && shown != noNode) return;
        if (shown != noNode && own.presence > 0) {
            outer.painted = static_cast<std::uint32_t>(painted_.size());
            painted_.push_back(own);
            const auto next = static_cast<std::uint32_t>(owners_.size());
            if (addPatches(region, centre, pixels, outer.patch)) {
                outer.patch = next;
            } else if (!regions_.surface.isCurved()) {
                return;
            }
        }
        if (own.restShown > 1) pending_.push_back({region.node, outer.patch, outer.painted, nearest});
    }

    /// The patches around it must be finished. All facets of a region get one colour, or they would show.
    void finish(GroundPatch& patch, Painted& painted, const UnsampledNodes* unsampled) const {
        patch.occupancy = painted.occupancy();
        if (patch.color == transparent) return;
        if (painted.color == transparent) {
            const Painted* around = &painted_[painted.outer];
            while (around->color == transparent) around = &painted_[around->outer];
            const Color own = unsampled && !patch.isLeaf ? withRest(patch, painted, *unsampled) : patch.color;
            painted.color = mix(around->color, own, painted.presence);
        }
        patch.color = painted.color;
    }

    Color withRest(const GroundPatch& patch, const Painted& painted, const UnsampledNodes& unsampled) const {
        if (patch.occupancy == 0 || painted.restShown <= 0) return patch.color;
        const Color covered = unsampled.over(
            patch.color,
            {.top = patch.node,
             .inverseZ = painted.inverseZ,
             .pixelsAUnit = unit_ * projection_.focal() * painted.inverseZ,
             .density = painted.restShown / painted.occupiedArea(),
             .radius = regions_.leafRadius * std::sqrt(std::min(painted.restAmount / painted.restNodes, 1.0)),
             .size = painted.leafSize,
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

    /// Stands in for a region that curves too much to be one patch, so that it can be named.
    void traceDisc(const SubtreeRegion& region, glm::dvec3 centre) {
        constexpr int sides = 10;
        const double radius = std::min(radiusOf(region), 0.7 * unit_ * regions_.surface.radius);
        const glm::dmat2x3 plane = crossSection(glm::normalize(centre - sphereCentre_)) * radius;
        polygon_.clear();
        for (int side = 0; side < sides; ++side) polygon_.push_back(centre + plane * onCircle(side, sides));
    }

    /// For the last of `painted_`. Returns true if the first patch that it adds is the whole region's.
    bool addPatches(const SubtreeRegion& region, glm::dvec3 centre, double pixels, std::uint32_t outer) {
        const double depth = std::max(centre.z, 0.5);
        GroundPatch patch{.node = region.node,
                          .isLeaf = scene_.tree().size[region.node] == 1,
                          .outer = outer,
                          .color = colorOf(region.node, pixels, depth),
                          .inverseZ = static_cast<float>(1 / depth)};
        if (!regions_.surface.isCurved() || region.reach < widestFlatRegion * regions_.surface.radius) {
            traceOutline(region);
            return addPatch(patch, centre);
        }
        GroundPatch whole = patch;
        whole.color = transparent;
        traceDisc(region, centre);
        const bool hasWhole = facingAt(centre) > 0.05 && addPatch(whole, centre);
        patch.isFacet = true;
        addFacets(region, patch);
        return hasWhole;
    }

    void addFacets(const SubtreeRegion& region, const GroundPatch& patch) {
        const double side = facetSide * regions_.surface.radius;
        const double half = (0.5 + facetOverlap) * side;
        const Rect bounds = boundsOf(regions_.outlineOf(region));
        const glm::ivec2 first(glm::round((region.centre + glm::dvec2(bounds.low)) / side));
        const glm::ivec2 last(glm::round((region.centre + glm::dvec2(bounds.high)) / side));
        for (int row = first.y; row <= last.y; ++row) {
            for (int column = first.x; column <= last.x; ++column) {
                const glm::dvec2 middle = side * glm::dvec2(column, row);
                polygon_.clear();
                for (const glm::vec2 corner : regions_.outlineOf(region))
                    polygon_.emplace_back(region.centre + glm::dvec2(corner) - middle, 0);
                for (const glm::dvec2 inward : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
                    clipTo({inward, 0, half}, polygon_, spare_);
                glm::dvec3 centre{};
                for (glm::dvec3& corner : polygon_) {
                    corner = inView(middle + glm::dvec2(corner));
                    centre += corner / static_cast<double>(polygon_.size());
                }
                addPatch(patch, centre);
            }
        }
    }

    /// Its outline is at hand. Returns false if nothing of it is in the picture.
    bool addPatch(const GroundPatch& patch, glm::dvec3 centre) {
        const bool isCurved = regions_.surface.isCurved();
        if (isCurved && patch.color != transparent) clipTo(horizon_, polygon_, spare_);
        const glm::dvec2 slope = (projection_.size() / 2.0 + 2.0) / projection_.focal();
        for (const glm::dvec4 plane :
             {glm::dvec4(0, 0, 1, -nearPlane), glm::dvec4(1, 0, slope.x, 0), glm::dvec4(-1, 0, slope.x, 0),
              glm::dvec4(0, 1, slope.y, 0), glm::dvec4(0, -1, slope.y, 0)})
            clipTo(plane, polygon_, spare_);
        pixels_.clear();
        for (const glm::dvec3 corner : polygon_) pixels_.emplace_back(projection_.toPixel(corner));
        if (!drawList_.density.ground.add(patch, pixels_)) return false;

        owners_.push_back(static_cast<std::uint32_t>(painted_.size() - 1));
        if (patch.color != transparent) noteAspect(centre, drawList_.density.ground.patches.back().area);
        return true;
    }

    /// For the patch whose outline is at hand.
    void noteAspect(glm::dvec3 centre, double pixels) {
        double inverseZ = 0;
        for (const glm::dvec3 corner : polygon_)
            inverseZ += 1 / (corner.z * static_cast<double>(polygon_.size()));
        const double facing = regions_.surface.isCurved()
                                  ? facingAt(centre)
                                  : std::abs(glm::dot(centre, planeNormal_)) * inverseZ;
        Painted& painted = painted_.back();
        painted.pixels += pixels;
        painted.facing = std::lerp(painted.facing, std::clamp(facing, 0.0, 1.0), pixels / painted.pixels);
        painted.inverseZ = std::lerp(painted.inverseZ, inverseZ, pixels / painted.pixels);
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
    glm::dvec4 horizon_;  ///< The plane on whose positive side a sphere faces the eye.
    std::vector<Outer> pending_;
    std::vector<Painted> painted_;
    std::vector<std::uint32_t> owners_;  ///< By patch, its region in `painted_`.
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
