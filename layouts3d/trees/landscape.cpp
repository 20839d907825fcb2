#include "layouts3d/trees/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/portable.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/region_map.hpp"

namespace orrery {
namespace {

/// The radius of a leaf of weight 1, whose cell has area 1.
constexpr double mapLeafRadius = 0.27;
/// How much of the room around it a node may fill.
constexpr double mapFill = 0.92;
/// No projection onto a sphere shortens a distance on the map to less than this.
constexpr double leastCurvedScale = 0.68;

/// A light node covers its cell, and a heavy one less and less of its region.
double radiusForWeight(double weight) {
    return mapLeafRadius * (weight <= 1 ? std::sqrt(weight) : std::pow(static_cast<float>(weight), 0.15F));
}

double radiusInCell(const MapPlace& place, double wanted) {
    return std::min(wanted, mapFill * place.cellRoom);
}

double radiusOfDisc(double area) {
    return std::sqrt(area / std::numbers::pi);
}

/// The surface of this area, and the polygon that is laid onto it.
std::pair<Surface, convex::Polygon> surfaceOfArea(Surface::Shape shape, double area) {
    if (shape == Surface::Shape::Dome) return {{shape, radiusOfDisc(area / 2)}, convex::disc(area)};
    if (shape != Surface::Shape::Globe) return {{shape}, convex::disc(area)};
    // The ends leave a street where they meet.
    const glm::dvec2 unit(0.99 * std::numbers::pi * Surface::globeParallel,
                          portable(std::sin(Surface::globeLatitude)) / Surface::globeParallel);
    const double radius = std::sqrt(area / (4 * unit.x * unit.y));
    const glm::dvec2 half = radius * unit;
    return {{shape, radius}, {-half, {half.x, -half.y}, half, {-half.x, half.y}}};
}

/// Decides heights and radii from the top down.
class Relief {
public:
    Relief(const Hierarchy& tree, const SubtreeWeights& weights, const LandscapeOptions& options,
           const RegionMap& map, Drawing& drawing)
        : tree_(tree),
          weights_(weights.total),
          options_(options),
          map_(map),
          drawing_(drawing),
          surface_(map.regions.surface),
          stretch_(options.height * (surface_.isCurved() ? 0.45 : 1)),
          wholeRadius_(radiusOfDisc(areaWithStreets(tree, weights))) {}

    void raise() {
        std::vector<Standing> level(tree_.childStarts.front());
        std::vector<Standing> next;
        for (std::uint32_t rank = 0; rank < level.size(); ++rank)
            level[rank].height = options_.lengths ? heightByLength(rank) : usualHeight(rank);
        for (std::uint32_t first = 0; !level.empty(); std::swap(level, next)) {
            const auto last = first + static_cast<std::uint32_t>(level.size());
            next.resize(tree_.childStarts[last] - last);
            parallelChunks(first, last, [&](std::uint32_t from, std::uint32_t to) {
                for (std::uint32_t rank = from; rank < to; ++rank)
                    place(rank, level[rank - first],
                          std::span(next).subspan(tree_.childStarts[rank] - last,
                                                  tree_.childStarts[rank + 1] - tree_.childStarts[rank]));
            });
            first = last;
        }
    }

private:
    struct Standing {
        double height = 0;
        /// The underside of the lowest ancestor that stands over its region.
        double ceiling = std::numeric_limits<double>::infinity();
    };

    double usualHeight(std::uint32_t rank) const {
        if (tree_.childStarts[rank] == tree_.childStarts[rank + 1]) return 0;
        const double weight = weights_[rank];
        return stretch_ * (0.58 * radiusOfDisc(areaWithStreets(weight)) + 3 * radiusForWeight(weight));
    }

    double heightByLength(std::uint32_t rank) const {
        return 0.6 * stretch_ * wholeRadius_ * (1 - options_.lengths->shareOf(tree_.order[rank]));
    }

    /// A child that is nearly as heavy as its parent sinks to make room, but never to less than half.
    double heightUnder(double parentHeight, double wantedGap, std::uint32_t rank) const {
        if (options_.lengths) return heightByLength(rank);
        const double usual = usualHeight(rank);
        return std::min(usual, parentHeight - std::min(wantedGap, 0.35 * (parentHeight - usual / 2)));
    }

    void place(std::uint32_t rank, Standing own, std::span<Standing> children) {
        const NodeId later = tree_.order[std::min<std::size_t>(rank + 16, tree_.order.size() - 1)];
        __builtin_prefetch(&drawing_.positions[later], 1);
        __builtin_prefetch(&drawing_.radii[later], 1);
        const MapPlace& place = map_.places[rank];
        const double wanted = radiusForWeight(weights_[rank]);
        double gap = std::numeric_limits<double>::infinity();
        for (std::uint32_t child = tree_.childStarts[rank]; Standing & standing : children) {
            standing = {heightUnder(own.height, 4 * wanted, child++), own.ceiling};
            gap = std::min(gap, own.height - standing.height);
        }
        const double headroom = mapFill * (own.ceiling - own.height);
        const double inCell = std::min(radiusInCell(place, wanted), headroom);
        const double overRegion = std::min({wanted, mapFill * place.regionRoom, 0.42 * gap, headroom});
        const bool isOverRegion = !map_.roles[rank].keepsToCell && overRegion > 0.6 * inCell;
        const double radius = isOverRegion ? overRegion : inCell;
        if (isOverRegion)
            for (Standing& standing : children) standing.ceiling = own.height - radius;

        const NodeId node = tree_.order[rank];
        drawing_.positions[node] =
            surface_.pointAt(isOverRegion ? place.centre() : place.position, own.height);
        drawing_.radii[node] = static_cast<float>(
            surface_.isCurved() ? std::min(leastCurvedScale * radius, surface_.radius / 5) : radius);
    }

    const Hierarchy& tree_;
    const std::vector<double>& weights_;
    const LandscapeOptions& options_;
    const RegionMap& map_;
    Drawing& drawing_;
    Surface surface_;
    double stretch_;
    double wholeRadius_;
};

RegionMap mapOnSurface(const Hierarchy& tree, const SubtreeWeights& weights, Surface::Shape shape,
                       Progress& progress) {
    const auto [surface, polygon] = surfaceOfArea(shape, areaWithStreets(tree, weights));
    RegionMap map = mapRegions(tree, weights, polygon, progress);
    map.regions.surface = surface;
    map.regions.leafRadius = mapLeafRadius * (surface.isCurved() ? leastCurvedScale : 1);
    return map;
}

Drawing blankDrawing(const SubtreeWeights& weights) {
    return {.positions = filled<NodeVector<glm::dvec3>>(weights.total.size()),
            .radii = filled<NodeVector<float>>(weights.total.size()),
            .report = LayoutReport{.notices = weights.notices}};
}

}  // namespace

Drawing landscape(const Hierarchy& tree, const SubtreeWeights& weights, const LandscapeOptions& options,
                  Progress& progress) {
    RegionMap map = mapOnSurface(tree, weights, options.surface, progress);
    Drawing drawing = blankDrawing(weights);
    Relief(tree, weights, options, map, drawing).raise();
    if (options.lengths)
        std::ranges::copy(options.lengths->notices, std::back_inserter(drawing.report.notices));
    drawing.regions = std::make_shared<const SubtreeRegions>(std::move(map.regions));
    return drawing;
}

Drawing treemap(const Hierarchy& tree, const SubtreeWeights& weights, Progress& progress) {
    RegionMap map = mapOnSurface(tree, weights, Surface::Shape::Upright, progress);
    Drawing drawing = blankDrawing(weights);
    parallelChunks(
        0, static_cast<std::uint32_t>(tree.order.size()), [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t rank = from; rank < to; ++rank) {
                const MapPlace& place = map.places[rank];
                const NodeId node = tree.order[rank];
                drawing.positions[node] = map.regions.surface.pointAt(place.position);
                // Inner nodes are smaller than leaves, as their regions show them.
                const double scale = tree.size[node] == 1 ? 1 : 0.6;
                drawing.radii[node] =
                    static_cast<float>(scale * radiusInCell(place, radiusForWeight(weights.total[rank])));
            }
        });
    drawing.regions = std::make_shared<const SubtreeRegions>(std::move(map.regions));
    return drawing;
}

}  // namespace orrery
