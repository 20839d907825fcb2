#include "engine/graphics/ground.hpp"

#include <algorithm>
#include <ranges>

#include "engine/graphics/polygons.hpp"

namespace orrery::engine {

bool Ground::add(GroundPatch patch, std::span<const glm::vec2> outline) {
    if (outline.size() < 3) return false;
    const auto [centroid, signedArea] = massOf(outline);
    if (!(std::abs(signedArea) > 0.5F)) return false;
    patch.firstCorner = static_cast<std::uint32_t>(corners.size());
    patch.cornerCount = static_cast<std::uint32_t>(outline.size());
    patch.bounds = boundsOf(outline);
    patch.centroid = centroid;
    patch.area = std::abs(signedArea);
    corners.insert(corners.end(), outline.begin(), outline.end());
    if (signedArea < 0) std::reverse(corners.begin() + patch.firstCorner, corners.end());
    patches.push_back(patch);
    return true;
}

bool Ground::contains(const GroundPatch& patch, glm::vec2 pixel) const {
    return patch.bounds.contains(pixel) && convexContains(outlineOf(patch), pixel);
}

const GroundPatch* Ground::patchAt(glm::vec2 pixel) const {
    for (const GroundPatch& patch : std::views::reverse(patches))
        if (contains(patch, pixel)) return &patch;
    return nullptr;
}

}  // namespace orrery::engine
