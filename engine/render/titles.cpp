#include "engine/render/titles.hpp"

#include <algorithm>

namespace orrery::engine {
namespace {

/// Broken at spaces and line breaks to at most `width` points.
std::vector<std::string_view> wrapped(Canvas& canvas, std::string_view words, float points, Weight weight,
                                      float width) {
    constexpr std::size_t mostLines = 4;
    std::vector<std::string_view> lines;
    while (!words.empty() && lines.size() + 1 < mostLines) {
        const std::string_view rest = words.substr(0, words.find('\n'));
        std::size_t end = rest.size();
        while (canvas.fit(rest.substr(0, end), points, weight, width).text != rest.substr(0, end) &&
               rest.substr(0, end).find(' ') != std::string_view::npos)
            end = rest.rfind(' ', end - 1);
        lines.push_back(rest.substr(0, end));
        words.remove_prefix(std::min(end + 1, words.size()));
    }
    if (!words.empty()) lines.push_back(words);
    return lines;
}

/// Lines of one size, centred on the picture.
class CentredText {
public:
    CentredText(Canvas& canvas, std::string_view words, float points, Weight weight)
        : canvas_(canvas),
          points_(points),
          weight_(weight),
          width_(0.84F * canvas.size().x / canvas.scale()),
          lines_(wrapped(canvas, words, points, weight, width_)) {}

    glm::vec2 size() const {
        glm::vec2 total(0);
        for (const std::string_view words : lines_) {
            const glm::vec2 line = canvas_.fit(words, points_, weight_, width_).size();
            total = {std::max(total.x, line.x), total.y + line.y};
        }
        return total;
    }

    void draw(float top, Color color) const {
        for (const std::string_view words : lines_) {
            const TextLine& line = canvas_.fit(words, points_, weight_, width_);
            canvas_.text(glm::round(glm::vec2((canvas_.size().x - line.size().x) / 2, top)), line, color,
                         transparent);
            top += line.size().y;
        }
    }

private:
    Canvas& canvas_;
    float points_;
    Weight weight_;
    float width_;
    std::vector<std::string_view> lines_;
};

Rect drawCaption(const Titles::Text& caption, const Theme& theme, Canvas& canvas) {
    const CentredText text(canvas, caption.words, std::min(21.0F, canvas.size().y / canvas.scale() / 22),
                           Weight::Regular);
    const glm::vec2 size = text.size();
    const glm::vec2 low((canvas.size().x - size.x) / 2, 0.93F * canvas.size().y - size.y);
    const Rect card = Rect{low, low + size}.grown(glm::vec2(16, 7) * canvas.scale());
    canvas.card(card, 9 * canvas.scale(), theme.panel.faded(0.9 * caption.opacity));
    text.draw(low.y, theme.text.faded(caption.opacity));
    return card;
}

Rect drawMeasureCard(const Titles& titles, const Theme& theme, Canvas& canvas) {
    const float scale = canvas.scale();
    const float row = 21 * scale;
    float width = 0;
    for (const auto& [name, value] : titles.measures)
        width = std::max(
            width, canvas.fit(name, 13).size().x + canvas.fit(value, 13, Weight::Bold).size().x + 22 * scale);
    const glm::vec2 low(canvas.size().x - width - 24 * scale, 22 * scale);
    const Rect card =
        Rect{low, low + glm::vec2(width, row * static_cast<float>(titles.measures.size()) - 4 * scale)}.grown(
            glm::vec2(12, 10) * scale);
    canvas.card(card, 7 * scale, theme.panel.faded(0.88));
    for (glm::vec2 place = glm::round(low); const auto& [name, value] : titles.measures) {
        canvas.text(place, canvas.fit(name, 13), theme.dimText, transparent);
        const TextLine& line = canvas.fit(value, 13, Weight::Bold);
        canvas.text(place + glm::vec2(std::round(width - line.size().x), 0), line, theme.text, transparent);
        place.y += std::round(row);
    }
    return card;
}

}  // namespace

void drawCaptions(const Titles& titles, const Theme& theme, Canvas& canvas, std::vector<Rect>& taken) {
    if (!titles.caption.words.empty() && titles.caption.opacity > 0)
        taken.push_back(drawCaption(titles.caption, theme, canvas));
    if (!titles.measures.empty()) taken.push_back(drawMeasureCard(titles, theme, canvas));
}

void drawTitleCard(const Titles& titles, const Theme& theme, Canvas& canvas) {
    const double opacity = titles.title.opacity;
    if (titles.title.words.empty() || opacity <= 0) return;
    const float height = canvas.size().y / canvas.scale();
    const CentredText title(canvas, titles.title.words, std::min(46.0F, height / 11), Weight::Bold);
    const CentredText subtitle(canvas, titles.subtitle, std::min(19.0F, height / 24), Weight::Regular);
    const float top = (canvas.size().y - title.size().y - subtitle.size().y) / 2 - 8 * canvas.scale();
    canvas.card({{}, canvas.size()}, 0, theme.background.faded(0.84 * opacity));
    title.draw(top, theme.text.faded(opacity * opacity));
    subtitle.draw(top + title.size().y + 6 * canvas.scale(), theme.accent.faded(opacity * opacity));
}

}  // namespace orrery::engine
