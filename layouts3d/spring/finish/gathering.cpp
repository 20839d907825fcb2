#include "layouts3d/spring/finish/gathering.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "layouts3d/spring/common/box_tree.hpp"

namespace orrery::force {
namespace {

/// So many bulks are fitted in one by one; the rest are dealt out on shells, in linear time.
constexpr std::size_t mostFitted = 500;
constexpr double fullTurn = 2 * std::numbers::pi;

struct Stretch {
    double from = 0;
    double to = 0;
};

/// The distances along a ray from the origin at which `moving` would meet `fixed`; from >= to if none.
Stretch blockedStretch(const glm::dvec3& direction, const Bulk& moving, const Bulk& fixed) {
    const double reach = moving.radius + fixed.radius;
    const double nearest = glm::dot(direction, fixed.centre);
    const double room = reach * reach - glm::dot(fixed.centre, fixed.centre) + nearest * nearest;
    if (room <= 0) return {};
    Stretch stretch{nearest - std::sqrt(room), nearest + std::sqrt(room)};
    for (int axis = 0; axis < 3; ++axis) {
        const double half = moving.half[axis] + fixed.half[axis];
        const double speed = std::copysign(std::max(std::abs(direction[axis]), 1e-12), direction[axis]);
        const double middle = fixed.centre[axis] / speed;
        stretch = {std::max(stretch.from, middle - half / std::abs(speed)),
                   std::min(stretch.to, middle + half / std::abs(speed))};
    }
    return stretch;
}

double firstFreeDistance(const glm::dvec3& direction, const Bulk& moving, std::span<const Bulk> placed) {
    std::vector<Stretch> blocked;
    for (const Bulk& fixed : placed)
        if (const Stretch stretch = blockedStretch(direction, moving, fixed); stretch.from < stretch.to)
            blocked.push_back(stretch);
    std::ranges::sort(blocked, {}, &Stretch::from);
    double distance = 0;
    for (const Stretch& stretch : blocked)
        if (stretch.from <= distance) distance = std::max(distance, stretch.to);
    return distance;
}

/// Evenly spread whatever their number. A bulk's direction depends on its rank alone, so it does not leap
/// about while the figures grow.
glm::dvec3 directionOf(std::size_t rank, double steepness) {
    constexpr double screenShape = 1.3;
    const double angle = fullTurn * (1 - 1 / std::numbers::phi) * static_cast<double>(rank);
    const double height =
        steepness * (2 * std::fmod(0.5 + static_cast<double>(rank) * std::numbers::sqrt2, 1.0) - 1);
    const double level = std::sqrt(1 - height * height);
    return glm::normalize(glm::dvec3(screenShape * level * std::cos(angle), level * std::sin(angle), height));
}

/// Places for balls of radius `size` on a sphere about the origin, up to `height` above and below its
/// equator.
std::vector<glm::dvec3> shellSites(double radius, double size, double height) {
    const auto angleBetweenBalls = [&](double circle) {
        return circle > size ? 2 * std::asin(size / circle) : fullTurn;
    };
    const double rise = angleBetweenBalls(radius);
    const auto rings = static_cast<int>(std::asin(std::min(1.0, height / radius)) / rise);
    std::vector<glm::dvec3> sites;
    for (int ring = -rings; ring <= rings; ++ring) {
        const double circle = radius * std::cos(ring * rise);
        const auto count = static_cast<int>(fullTurn / angleBetweenBalls(circle));
        for (int at = 0; at < count; ++at) {
            const double angle = fullTurn * (at + 0.5 * ring) / count;
            sites.emplace_back(circle * std::cos(angle), circle * std::sin(angle),
                               radius * std::sin(ring * rise));
        }
    }
    return sites;
}

void dropTakenSites(std::vector<glm::dvec3>& sites, double radius, double size,
                    std::span<const Bulk> placed) {
    for (const Bulk& fixed : placed) {
        if (std::abs(glm::length(fixed.centre) - radius) >= fixed.radius + size) continue;
        std::erase_if(sites, [&](const glm::dvec3& site) {
            const glm::dvec3 gap = glm::abs(site - fixed.centre) - fixed.half;
            return std::max({gap.x, gap.y, gap.z}) < size &&
                   glm::distance(site, fixed.centre) < fixed.radius + size;
        });
    }
}

void dealOntoShells(std::span<const Bulk> bulks, std::span<const Bulk> placed, double height,
                    std::vector<glm::dvec3>& centres) {
    std::vector<std::size_t> waiting;
    for (std::size_t at = placed.size(); at < bulks.size(); ++at) waiting.push_back(at);
    std::ranges::sort(waiting, {}, [&](std::size_t at) { return std::pair(-bulks[at].radius, at); });
    double inner = std::min(placed.front().half.y, placed.front().radius);
    for (std::span rest(waiting); !rest.empty();) {
        const double size = bulks[rest.front()].radius;
        auto sites = shellSites(inner + size, size, height);
        dropTakenSites(sites, inner + size, size, placed);
        const std::size_t count = std::min(sites.size(), rest.size());
        for (std::size_t at = 0; at < count; ++at) centres[rest[at]] = sites[at * sites.size() / count];
        rest = rest.subspan(count);
        inner += 2 * size;
    }
}

}  // namespace

Bulk bulkOf(const Figure& figure) {
    Box box;
    for (std::size_t node = 0; node < figure.points.size(); ++node)
        box.cover(figure.points[node], figure.radii[node]);
    Bulk bulk{.centre = (glm::dvec3(box.low) + glm::dvec3(box.high)) / 2.0};
    for (std::size_t node = 0; node < figure.points.size(); ++node)
        bulk.radius = std::max(
            bulk.radius, glm::distance(glm::dvec3(figure.points[node]), bulk.centre) + figure.radii[node]);
    const double margin = 0.25 * typicalEdge + 0.04 * bulk.radius;
    bulk.half = glm::dvec3(box.high) - bulk.centre + margin;
    bulk.radius += margin;
    return bulk;
}

std::vector<glm::dvec3> gatherBulks(std::span<const Bulk> bulks, int dimensions) {
    std::vector<glm::dvec3> centres(bulks.size());
    if (bulks.size() < 2) return centres;
    double cubes = 0;
    for (const Bulk& bulk : bulks.subspan(1)) cubes += bulk.radius * bulk.radius * bulk.radius;
    // The radius of a ball that all but the first would fill, and how much of it a belt round the first
    // needs.
    const double others = std::cbrt(2 * cubes);
    const double steepness = dimensions == 2 ? 0 : std::pow(others / (others + bulks.front().radius), 2);

    std::vector<Bulk> placed;
    for (std::size_t rank = 0; rank < std::min(bulks.size(), mostFitted); ++rank) {
        const glm::dvec3 direction = directionOf(rank == 0 ? 0 : rank - 1, steepness);
        centres[rank] = direction * firstFreeDistance(direction, bulks[rank], placed);
        if (dimensions == 2) centres[rank].z = 0;
        placed.push_back({centres[rank], bulks[rank].half, bulks[rank].radius});
    }
    dealOntoShells(bulks, placed, steepness * (others + bulks.front().radius), centres);
    return centres;
}

}  // namespace orrery::force
