#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/render/card_placement.hpp"
#include "engine/render/phylogram_text.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

/// In points.
constexpr float longestScaleBar = 130;
constexpr float scaleTextSize = 11;

/// The greatest of 1, 2 or 5 times a power of ten that is at most `most`.
double roundLengthWithin(double most) {
    const double power = std::pow(10.0, std::floor(std::log10(most)));
    if (most >= 5 * power) return 5 * power;
    return most >= 2 * power ? 2 * power : power;
}

}  // namespace

void drawScaleBar(const PhylogramFrame& frame, Canvas& canvas, std::vector<Rect>& taken) {
    const Theme& theme = themeOf(frame.scene().style().theme);
    const float scale = canvas.scale();
    std::string length;
    float bar = 0;
    if (const std::optional<double>& unit = frame.index.unitLength) {
        const double pixels = *unit * frame.drawList.projection().pixelsAUnit().x;
        const double shown =
            roundLengthWithin(std::min(longestScaleBar * scale, canvas.size().x / 4) / pixels);
        length = fmt::format("{:g}", shown);
        // Small numbers are easier to read written out, up to a point.
        if (shown < 1e-3 && shown > 0.9e-6)
            length = fmt::format("{:.{}f}", shown, static_cast<int>(std::ceil(-std::log10(1.01 * shown))));
        bar = static_cast<float>(shown * pixels);
    }
    const double stride = frame.column ? frame.column->stride : 1;
    const bool thins = stride > 1 && stride < static_cast<double>(frame.index.tips.size());
    if (length.empty() && !thins) return;
    const TextLine& number = canvas.fit(length, scaleTextSize);
    const TextLine& note = canvas.fit(
        thins ? fmt::format("1 in {} tips named", withCommas(static_cast<std::uint64_t>(stride))) : "",
        scaleTextSize);

    const float noteOffset = length.empty() ? 0 : bar + number.size().x + 31 * scale;
    const float width = thins ? noteOffset + note.size().x : bar + 7 * scale + number.size().x;
    const auto areaAt = [&](glm::vec2 start) {
        const glm::vec2 half(0, number.size().y / 2);
        return Rect{start - half, start + half + glm::vec2(width, 0)}.grown(glm::vec2(9, 4) * scale);
    };

    // It lies under the root, or else in a lower corner of the picture.
    const glm::dvec2 corner = frame.pixelOf({frame.index.left, frame.index.tips.back().y});
    const double lowest = canvas.size().y - 22 * scale;
    glm::vec2 start = glm::round(glm::vec2(std::max(std::min(corner.x, canvas.size().x / 2.0), 24.0 * scale),
                                           std::min(std::max(corner.y + 32 * scale, 22.0 * scale), lowest)));
    if (std::ranges::any_of(taken, [&](const Rect& rect) { return rect.overlaps(areaAt(start)); }))
        start.x = std::round(canvas.size().x - 24 * scale - width);
    const Rect lifted = liftedClearOf(taken, areaAt(start), 4 * scale, canvas.size().y / 2);
    start.y = std::round((lifted.low.y + lifted.high.y) / 2);

    const float numberAt = start.x + bar + 7 * scale;
    const float noteAt = start.x + noteOffset;
    const float top = std::round(start.y - number.size().y / 2);
    const Rect area = areaAt(start);
    if (corner.y > area.low.y) canvas.card(area, 5 * scale, theme.panel.faded(0.92));
    taken.push_back(area);
    if (thins) canvas.textFromLeft({std::round(noteAt), top}, note, theme.dimText, transparent);
    if (length.empty()) return;
    canvas.line(start, start + glm::vec2(bar, 0), 1.2F * scale, theme.text);
    for (const float x : {start.x, start.x + bar})
        canvas.line({x, start.y - 3.5F * scale}, {x, start.y + 3.5F * scale}, 1.2F * scale, theme.text);
    canvas.textFromLeft({std::round(numberAt), top}, number, theme.text, transparent);
}

}  // namespace orrery::engine
