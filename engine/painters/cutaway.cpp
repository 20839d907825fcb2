#include "engine/painters/cutaway.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/scene/theme.hpp"

namespace orrery::engine {

std::optional<Plane> cutawayOf(const Scene& scene, const Projection& projection) {
    const Style& style = scene.style();
    const auto bounds = style.cut == Cut::Off ? std::nullopt : scene.gridBounds();
    if (!bounds) return std::nullopt;
    const glm::dvec3 sides = bounds->high - bounds->low;
    const glm::dvec3 eye = projection.toWorld({}, 0);
    if (style.cut == Cut::View) {
        const glm::dvec3 toward = glm::normalize(eye - projection.toWorld(projection.size() / 2.0, 1));
        return Plane{toward, glm::dot(toward, bounds->low + sides / 2.0) +
                                 (0.5 - style.cutAt) * glm::dot(glm::abs(toward), sides)};
    }
    // The box's sides lie halfway between two layers of the grid, and so does the plane.
    const int axis = static_cast<int>(style.cut) - static_cast<int>(Cut::X);
    const double coordinate = bounds->low[axis] + std::round(style.cutAt * sides[axis]);
    glm::dvec3 normal(0);
    normal[axis] = eye[axis] > coordinate ? 1 : -1;
    return Plane{normal, normal[axis] * coordinate};
}

void drawCutawayOutline(const Scene& scene, DrawList& drawList) {
    const auto plane = cutawayOf(scene, drawList.projection());
    const auto bounds = scene.gridBounds();
    if (!plane || !bounds) return;
    const Color color = themeOf(scene.style().theme).accent.faded(0.8);
    for (int face = 0; face < 6; ++face) {
        const auto cornerAt = [&](int at) {
            glm::bvec3 atHigh(face % 2 == 1);
            atHigh[(face / 2 + 1) % 3] = at % 4 == 1 || at % 4 == 2;
            atHigh[(face / 2 + 2) % 3] = at % 4 >= 2;
            return glm::mix(bounds->low, bounds->high, atHigh);
        };
        std::vector<glm::dvec3> crossings;
        for (int at = 0; at < 4; ++at) {
            const double from = plane->heightOf(cornerAt(at));
            const double to = plane->heightOf(cornerAt(at + 1));
            if ((from > 0) != (to > 0))
                crossings.push_back(glm::mix(cornerAt(at), cornerAt(at + 1), from / (from - to)));
        }
        if (crossings.size() == 2)
            drawList.stroke(crossings[0], crossings[1],
                            {.leastHalfWidth = 0.7, .fromColor = color, .toColor = color});
    }
}

}  // namespace orrery::engine
