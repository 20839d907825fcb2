#include "layouts3d/spring/finish/gathering_aside.hpp"

#include <algorithm>
#include <cmath>

#include <glm/vec2.hpp>

#include "layouts3d/core/kd_tree.hpp"

namespace orrery::force {
namespace {

/// Up to so many figures lie side by side, where none hides another. More form a ball.
constexpr std::size_t mostSideBySide = 200;

/// Some figures that have been gathered about the origin.
struct FigureGroup {
    std::span<const Bulk> bulks;
    std::span<const Figure* const> figures;
    std::vector<glm::dvec3> centres;

    /// Calls visit(place, radius) for each node.
    template <class Visit>
    void forEachSphere(const Visit& visit) const {
        for (std::size_t at = 0; at < figures.size(); ++at)
            for (std::size_t node = 0; node < figures[at]->points.size(); ++node)
                visit(glm::dvec3(figures[at]->points[node]) - bulks[at].centre + centres[at],
                      double{figures[at]->radii[node]});
    }

    BoundingBox<double> box() const {
        BoundingBox<double> box;
        forEachSphere([&](const glm::dvec3& place, double radius) { box.cover(place, radius); });
        return box;
    }
};

FigureGroup groupOf(std::span<const Bulk> bulks, std::span<const Figure* const> figures, int dimensions) {
    return {bulks, figures, gatherBulks(bulks, bulks.size() <= mostSideBySide ? 2 : dimensions)};
}

/// Level with the bottom of the main group, and as far to the left as that leaves room for as seen along z.
glm::dvec3 offsetBeside(const FigureGroup& main, const FigureGroup& side) {
    const BoundingBox<double> mainBox = main.box();
    const BoundingBox<double> sideBox = side.box();
    const glm::dvec3 mainMiddle = (mainBox.low + mainBox.high) / 2.0;
    const glm::dvec3 sideMiddle = (sideBox.low + sideBox.high) / 2.0;
    const double gap = typicalEdge + 0.04 * (mainBox.high.y - mainBox.low.y);

    // The side group is taken as an ellipse of its box's shape, widened until it holds every sphere.
    glm::dvec2 half = glm::dvec2(sideBox.high - sideMiddle);
    double stretch = 1;
    side.forEachSphere([&](const glm::dvec3& place, double radius) {
        stretch = std::max(stretch, glm::length((glm::abs(glm::dvec2(place - sideMiddle)) + radius) / half));
    });
    const double y = std::min(mainMiddle.y, mainBox.low.y + half.y);
    half = stretch * half + gap;
    double x = mainMiddle.x;
    main.forEachSphere([&](const glm::dvec3& place, double radius) {
        const double height = std::max(0.0, std::abs(place.y - y) - radius) / half.y;
        if (height < 1) x = std::max(x, place.x + radius + half.x * std::sqrt(1 - height * height));
    });
    return glm::dvec3(x, y, mainMiddle.z) - sideMiddle;
}

}  // namespace

std::vector<glm::dvec3> gatherAside(std::span<const Bulk> bulks, std::span<const Figure* const> figures,
                                    int dimensions) {
    const auto isMain = [&](const Figure* figure) {
        const std::size_t largest = figures.front()->points.size();
        return figure->points.size() == largest || !isSmallComponent(figure->points.size(), largest);
    };
    const auto count =
        static_cast<std::size_t>(std::ranges::partition_point(figures, isMain) - figures.begin());
    FigureGroup main = groupOf(bulks.first(count), figures.first(count), dimensions);
    if (count < bulks.size()) {
        const FigureGroup side = groupOf(bulks.subspan(count), figures.subspan(count), dimensions);
        const glm::dvec3 offset = offsetBeside(main, side);
        for (const glm::dvec3& centre : side.centres) main.centres.push_back(centre + offset);
    }
    return std::move(main.centres);
}

}  // namespace orrery::force
