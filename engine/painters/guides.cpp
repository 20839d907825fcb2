#include "engine/painters/guides.hpp"

#include <algorithm>
#include <optional>

#include <glm/geometric.hpp>

#include "engine/scene/theme.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

using Box = DetailTree::Box;

constexpr int mostGridLines = 80;

std::optional<Box> boundsOf(const Transition& transition) {
    const std::optional<Box> to = transition.scene().gridBounds();
    if (!to || !transition.earlier()) return to;
    const std::optional<Box> from = transition.earlier()->gridBounds();
    if (!from) return std::nullopt;
    return Box{glm::mix(transition.carry()(from->low), to->low, transition.progress()),
               glm::mix(transition.carry()(from->high), to->high, transition.progress())};
}

/// One of the four edges of the box that run along an axis.
std::pair<glm::dvec3, glm::dvec3> edgeOf(const Box& box, int axis, int which) {
    glm::bvec3 atHigh(false);
    atHigh[(axis + 1) % 3] = (which & 1) != 0;
    atHigh[(axis + 2) % 3] = (which & 2) != 0;
    const glm::dvec3 from = glm::mix(box.low, box.high, atHigh);
    atHigh[axis] = true;
    return {from, glm::mix(box.low, box.high, atHigh)};
}

/// On the three walls that face the eye from behind the drawing.
void drawGrid(const Box& box, Color color, DrawList& drawList) {
    const glm::dvec3 eye = drawList.projection().toWorld({}, 0);
    const glm::dvec3 sides = box.high - box.low;
    const int step = 1 + static_cast<int>(std::max({sides.x, sides.y, sides.z})) / mostGridLines;
    for (int wall = 0; wall < 3; ++wall) {
        const double farSide =
            2 * eye[wall] > box.low[wall] + box.high[wall] ? box.low[wall] : box.high[wall];
        for (const int across : {(wall + 1) % 3, (wall + 2) % 3}) {
            for (auto line = static_cast<int>(std::ceil(box.low[across])); line < box.high[across];
                 line += step) {
                Box ends = box;
                ends.low[wall] = ends.high[wall] = farSide;
                ends.low[across] = ends.high[across] = line;
                drawList.stroke(ends.low, ends.high, {.fromColor = color, .toColor = color});
            }
        }
    }
}

void drawCut(const Box& bounds, const CuttingPlane& cut, Color color, DrawList& drawList) {
    const int axis = cut.pushed.axis;
    Box plane = bounds;
    plane.low[axis] = plane.high[axis] = cut.coordinate + 0.5 * cut.pushed.sign;
    std::array<glm::dvec3, 4> corners{};
    for (int at = 0; at < 4; ++at) corners.at(at) = edgeOf(plane, axis, at ^ (at >> 1)).first;
    drawList.translucentPolygon(corners, color.faded(0.16));
    for (int at = 0; at < 4; ++at)
        drawList.stroke(corners.at(at), corners.at((at + 1) % 4), {.fromColor = color, .toColor = color});
}

}  // namespace

void drawGuides(const Transition& transition, DrawList& drawList) {
    const std::optional<Box> bounds = boundsOf(transition);
    if (!bounds) return;
    const Scene& scene = transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    if (scene.style().grid) drawGrid(*bounds, theme.neutral.faded(0.2), drawList);
    for (int edge = 0; scene.style().boundingBox && edge < 12; ++edge) {
        const auto [from, to] = edgeOf(*bounds, edge / 4, edge % 4);
        drawList.stroke(from, to,
                        {.fromColor = theme.neutral.faded(0.42), .toColor = theme.neutral.faded(0.42)});
    }
    if (const auto& step = scene.laidOut->step)
        if (const auto plane = scene.laidOut->trace->plane(*step))
            drawCut(*bounds, *plane, theme.accent, drawList);
}

void drawDimensions(const Transition& transition, const Projection& projection, Canvas& canvas,
                    std::vector<Rect>& taken) {
    const std::optional<Box> bounds = boundsOf(transition);
    if (!bounds || !transition.scene().style().boundingBox) return;
    const Theme& theme = themeOf(transition.scene().style().theme);
    const glm::dvec3 centre = projection.toView((bounds->low + bounds->high) / 2.0);
    if (centre.z < projection.toViewLength(glm::distance(bounds->low, bounds->high) / 2)) return;

    for (int axis = 0; axis < 3; ++axis) {
        // The upright side is measured at the right and the other two at the bottom.
        const glm::dvec2 toward = axis == 1 ? glm::dvec2(1, 0) : glm::dvec2(0, 1);
        glm::dvec2 outward(0);
        for (int which = 0; which < 4; ++which) {
            const auto [from, to] = edgeOf(*bounds, axis, which);
            const glm::dvec2 offset =
                projection.toPixel(projection.toView((from + to) / 2.0)) - projection.toPixel(centre);
            if (glm::dot(offset - outward, toward) > 0) outward = offset;
        }
        if (outward == glm::dvec2(0)) continue;
        const TextLine& line =
            canvas.fit(withCommas(std::llround(bounds->high[axis] - bounds->low[axis])), 14, Weight::Bold);
        const glm::vec2 middle = projection.toPixel(centre) + outward +
                                 glm::normalize(outward) * (12.0 * canvas.scale() + line.width / 2.0);
        taken.push_back(Rect{middle, middle}.grown(line.size() / 2.0F));
        canvas.text(taken.back().low, line, theme.dimText, theme.background);
    }
}

void drawFault(const Transition& transition, const DrawList& drawList, Canvas& canvas,
               std::vector<Rect>& taken) {
    const auto& fault = transition.scene().laidOut->fault;
    const auto disc = fault && !transition.earlier() ? drawList.discOf({fault->place, 0.4}) : std::nullopt;
    if (!fault || !disc) return;
    const Theme& theme = themeOf(transition.scene().style().theme);
    const float scale = canvas.scale();
    const float radius = std::max(disc->radius, 11 * scale);
    canvas.ring(disc->pixel, radius, 2.5F * scale, theme.danger);
    const TextLine& line = canvas.fit(fault->message, 13, Weight::Bold, canvas.size().x / scale - 30);
    const glm::vec2 margin(8 * scale, 4 * scale);
    const glm::vec2 wanted = disc->pixel + glm::vec2(-line.size().x / 2, radius + 10 * scale);
    const glm::vec2 low =
        glm::round(glm::max(glm::min(wanted, canvas.size() - line.size() - margin), margin));
    canvas.card(taken.emplace_back(Rect{low, low + line.size()}.grown(margin)), 5 * scale,
                theme.panel.faded(0.92));
    canvas.text(low, line, theme.danger, transparent);
}

}  // namespace orrery::engine
