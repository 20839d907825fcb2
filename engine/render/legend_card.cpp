#include "engine/render/legend_card.hpp"

#include <algorithm>
#include <functional>

#include "engine/scene/legend_metrics.hpp"

namespace orrery::engine {
namespace {

/// Runs twice: once only to find the card's size, and once to draw.
class LegendWriter {
public:
    LegendWriter(Canvas& canvas, const Theme& theme, std::optional<glm::vec2> corner)
        : canvas_(canvas), theme_(theme), corner_(corner.value_or(glm::vec2())), draws_(corner.has_value()) {}

    glm::vec2 write(const Legend& legend) {
        swatches("matches", legend.searches);
        swatches(legend.title, legend.entries);
        range(legend.colorRange, [&] {
            const Palette palette{.ramp = legend.ramp};
            constexpr int steps = 64;
            for (int step = 0; step < steps; ++step) {
                const float x = legend_metrics::barWidth * static_cast<float>(step) / steps;
                canvas_.card({place(x, 3), place(std::min(x + 3, legend_metrics::barWidth), 11)}, 0,
                             palette.at(step / (steps - 1.0)));
            }
        });
        range(legend.sizeRange, [&] {
            for (const float share : {0.0F, 0.25F, 0.5F, 0.75F, 1.0F})
                canvas_.disc(place(2 + share * (legend_metrics::barWidth - 9), 7),
                             (1.5F + 5 * share) * canvas_.scale(), theme_.neutral);
        });
        for (const Legend::Entry& link : legend.links) {
            if (draws_) canvas_.line(place(0, 8), place(11, 8), 2.5F * canvas_.scale(), link.color);
            text(link.name, legend_metrics::swatchRoom, theme_.text);
            y_ += legend_metrics::rowHeight;
        }
        for (const std::string& note : legend.notes) {
            text(note, 0, theme_.dimText);
            y_ += legend_metrics::rowHeight;
        }
        return glm::vec2(width_, y_) * canvas_.scale();
    }

private:
    glm::vec2 place(float x, float y) const { return corner_ + glm::vec2(x, y_ + y) * canvas_.scale(); }

    /// A negative x is where the text ends.
    void text(std::string_view words, float x, Color color, Weight weight = Weight::Regular) {
        const TextLine& line =
            canvas_.fit(words, legend_metrics::textSize, weight, legend_metrics::widestName);
        const float width = line.size().x / canvas_.scale();
        const float left = x < 0 ? -x - width : x;
        width_ = std::max(width_, left + width);
        if (draws_) canvas_.text(place(left, 0), line, color, transparent);
    }

    void title(std::string_view words) {
        if (y_ > 0) y_ += legend_metrics::padding / 2;
        text(words, 0, theme_.dimText, Weight::Bold);
        y_ += legend_metrics::rowHeight;
    }

    void swatches(std::string_view heading, std::span<const Legend::Entry> entries) {
        if (!entries.empty()) title(heading);
        for (const Legend::Entry& entry : entries) {
            if (draws_) canvas_.disc(place(5, 8), 4.5F * canvas_.scale(), entry.color);
            text(entry.name, legend_metrics::swatchRoom, theme_.text);
            y_ += legend_metrics::rowHeight;
        }
    }

    void range(const Legend::Range& range, const std::function<void()>& drawBar) {
        if (range.title.empty()) return;
        title(range.title);
        if (draws_) drawBar();
        y_ += legend_metrics::barHeight;
        text(range.low, 0, theme_.text);
        text(range.high, -legend_metrics::barWidth, theme_.text);
        y_ += legend_metrics::rowHeight;
    }

    Canvas& canvas_;
    const Theme& theme_;
    glm::vec2 corner_;
    bool draws_;
    float y_ = 0;
    float width_ = 0;
};

}  // namespace

std::optional<Rect> drawLegend(Canvas& canvas, const Legend& legend, const Theme& theme) {
    const glm::vec2 content = LegendWriter(canvas, theme, std::nullopt).write(legend);
    const float scale = canvas.scale();
    const glm::vec2 size = legend_metrics::cardAround(content / scale) * scale;
    if (content.y == 0 || !legend_metrics::hasRoom(size, canvas.size())) return std::nullopt;
    const glm::vec2 corner(legend_metrics::margin * scale);
    canvas.card({corner, corner + size}, 7 * scale, theme.panel.faded(legend_metrics::cardOpacity));
    LegendWriter(canvas, theme, corner + legend_metrics::padding * scale).write(legend);
    return Rect{corner, corner + size};
}

}  // namespace orrery::engine
