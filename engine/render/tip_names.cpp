#include <algorithm>
#include <cmath>
#include <functional>
#include <string>

#include "engine/render/phylogram_text.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

/// The first tip of every `stride` rows. Rows count from the top of the tree, so the same tips keep their
/// names while the picture pans, and zooming in only adds names.
std::vector<NodeId> tipsToName(const PhylogramFrame& frame, double stride) {
    const PhylogramIndex& index = frame.index;
    const double step = stride * index.pitch;
    const double origin = index.tips.front().y + index.pitch / 2;
    const double bottom = frame.yAt(frame.drawList.projection().size().y);
    std::vector<NodeId> tips;
    for (auto rest = index.tipsFrom(origin - step * std::floor((origin - frame.yAt(0)) / step));
         !rest.empty() && rest.front().y >= bottom;) {
        tips.push_back(rest.front().node);
        const auto next = index.tipsFrom(origin - step * (std::floor((origin - rest.front().y) / step) + 1));
        rest = rest.last(std::min(next.size(), rest.size() - 1));
    }
    return tips;
}

class TipNameWriter {
public:
    TipNameWriter(const PhylogramFrame& frame, const NameColumn& column, Canvas& canvas)
        : frame_(frame),
          scene_(frame.scene()),
          theme_(themeOf(scene_.style().theme)),
          column_(column),
          canvas_(canvas) {}

    /// Returns where it lies, unless it has no name or `isFree` refuses that place.
    std::optional<Rect> write(NodeId tip, const std::function<bool(const Rect&)>& isFree) const {
        const float scale = canvas_.scale();
        const TextLine& line = lineFor(tip);
        const glm::dvec2 pixel = frame_.pixelOf(tip);
        // A name too long for the column reaches left instead of being cut.
        const auto left =
            static_cast<float>(std::min<double>(column_.left, canvas_.size().x - 3 * scale - line.size().x));
        const auto y = static_cast<float>(pixel.y);
        const float half = 0.48F * static_cast<float>(line.style.pixels);
        const Rect rect{{left, y - half}, {left + line.size().x, y + half}};
        if (line.text.empty() || rect.low.y < 0 || rect.high.y > canvas_.size().y || !isFree(rect))
            return std::nullopt;

        const double focus = frame_.transition.focusOn(tip);
        const auto from = static_cast<float>(std::max(pixel.x + 5 * scale, 0.0));
        if (left - from > 8 * scale)
            canvas_.line({from, y}, {left - 4 * scale, y}, 0.6F * scale,
                         theme_.neutral.faded(std::lerp(0.16, 0.26, focus)));
        const LitSearch* search = scene_.searchMatching(tip);
        const Color color = search ? search->color
                                   : mix(theme_.background, mix(theme_.text, scene_.colorOf(tip), 0.16),
                                         std::lerp(0.58, 1, focus));
        const bool standsOut = tip == scene_.settings.selection || tip == frame_.hovered;
        canvas_.textFromLeft({left, y - line.size().y / 2}, line, standsOut ? theme_.highlight : color,
                             left < column_.left - NameColumn::gap * scale ? theme_.background : transparent);
        return rect;
    }

private:
    const TextLine& lineFor(NodeId tip) const {
        std::string text(scene_.labelOf(tip));
        if (scene_.settings.hiding.folded.contains(tip))
            text.append("  +").append(withCommas(scene_.tree().size[tip] - 1));
        const float widest = 0.95F * canvas_.size().x / canvas_.scale();
        if (tip == scene_.settings.selection)
            return canvas_.fit(text, std::max(column_.points, 12.0F), Weight::Bold, widest);
        return canvas_.fit(text, column_.points, Weight::Regular, widest);
    }

    const PhylogramFrame& frame_;
    const Scene& scene_;
    const Theme& theme_;
    const NameColumn& column_;
    Canvas& canvas_;
};

}  // namespace

void drawTipNames(const PhylogramFrame& frame, std::span<const Rect> taken, Canvas& canvas,
                  std::vector<WrittenName>& written) {
    if (!frame.column) return;
    const TipNameWriter writer(frame, *frame.column, canvas);
    std::vector<NodeId> tips = tipsToName(frame, frame.column->stride);
    const NodeId selection = frame.scene().settings.selection;
    if (selection != noNode && frame.scene().visible->shows(selection) && frame.index.isTip(selection))
        tips.insert(tips.begin(), selection);
    // Names come from the top down, so one can only meet the one before it, or the selection's.
    const auto isFree = [&](const Rect& rect) {
        return std::ranges::none_of(taken, [&](const Rect& other) { return other.overlaps(rect); }) &&
               (written.empty() ||
                (!written.front().rect.overlaps(rect) && !written.back().rect.overlaps(rect)));
    };
    for (const NodeId tip : tips)
        if (const auto rect = writer.write(tip, isFree)) written.push_back({tip, *rect});
}

}  // namespace orrery::engine
