#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "engine/labels/names.hpp"
#include "engine/labels/rect_grid.hpp"
#include "engine/render/match_badges.hpp"
#include "engine/render/phylogram_text.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

/// In points: the least height of a clade that gets text, and of one whose name may lie on other branches.
constexpr double lowestLabelledClade = 12;
constexpr double lowestLandmark = 45;
/// Where rows are closer than this many points, they leave no room between them.
constexpr double crowdedRows = 4;

/// The inner nodes in the picture whose clades are high enough, the largest first.
std::vector<const PhylogramIndex::Clade*> forksToLabel(const PhylogramFrame& frame) {
    constexpr std::size_t mostForks = 4000;
    const PhylogramIndex& index = frame.index;
    const Projection& projection = frame.drawList.projection();
    const double lowest = lowestLabelledClade * frame.drawList.scale() / projection.pixelsAUnit().y;
    const double top = frame.yAt(0);
    const double bottom = frame.yAt(projection.size().y);
    std::vector<const PhylogramIndex::Clade*> forks;
    for (const ProjectedNode& drawn : frame.drawList.projectedNodes) {
        const PhylogramIndex::Clade& clade = index.clades[index.cladeOf[drawn.node]];
        const double y = frame.scene().visible->drawing->positions[drawn.node].y;
        if (!index.isTip(drawn.node) && y < top && y > bottom &&
            index.topOf(clade) - index.bottomOf(clade) + index.pitch >= lowest)
            forks.push_back(&clade);
    }
    std::ranges::sort(
        forks, {}, [](const PhylogramIndex::Clade* clade) { return std::pair(~clade->tipCount(), clade); });
    forks.resize(std::min(forks.size(), mostForks));
    return forks;
}

/// Two decimals suit a probability, and one a percentage.
std::string supportText(float support) {
    return std::abs(support) < 1 ? fmt::format("{:.2g}", support)
                                 : fmt::format("{:g}", std::round(10 * support) / 10);
}

class ForkLabelWriter {
public:
    ForkLabelWriter(const PhylogramFrame& frame, Canvas& canvas, std::vector<Rect>& taken)
        : frame_(frame),
          theme_(themeOf(frame.scene().style().theme)),
          canvas_(canvas),
          taken_(taken),
          lines_(canvas.size(), glm::vec2(48, 16) * canvas.scale()),
          texts_(lines_),
          pitch_(frame.index.pitch * frame.drawList.projection().pixelsAUnit().y / canvas.scale()) {
        for (const Rect& rect : taken) texts_.add(rect);
        for (const Rect& rect : frame.drawList.branchLines) lines_.add(rect);
    }

    void writeSupport(const PhylogramIndex::Clade& clade) {
        const auto points = static_cast<float>(std::clamp(0.8 * pitch_, 7.5, 10.0));
        const TextLine& line = canvas_.fit(supportText(clade.support), points);
        if (const auto rect = placeFor(clade, line, false))
            write(clade.node, *rect, line, theme_.dimText, transparent);
    }

    std::optional<Rect> writeName(const PhylogramIndex::Clade& clade) {
        const std::string_view name = frame_.scene().labelOf(clade.node);
        const bool isReal = !isMadeUp(name);
        const bool isLandmark = isReal && pitch_ < crowdedRows && clade.tipCount() * pitch_ >= lowestLandmark;
        const auto points = static_cast<float>(isLandmark ? 11 : std::clamp(0.85 * pitch_, 8.0, 11.0));
        const TextLine& line = canvas_.fit(name, points, isLandmark ? Weight::Bold : Weight::Regular);
        const auto rect = placeFor(clade, line, isLandmark);
        const Color color =
            isReal ? mix(theme_.text, frame_.scene().colorOf(clade.node), 0.3) : theme_.dimText;
        if (rect)
            write(clade.node, *rect, line, color, isLandmark ? theme_.background.faded(0.85) : transparent);
        return rect;
    }

    void writeMatchCounts(const PhylogramIndex::Clade& clade) {
        const std::vector<MatchBadge> badges = matchBadges(frame_.scene(), clade.node);
        const glm::vec2 size(widthOfBadges(badges, canvas_), 15 * canvas_.scale());
        const auto rect = placeFor(clade, size, true);
        if (!rect) return;
        drawBadges(badges, {rect->low.x, rect->low.y + size.y / 2}, theme_, 1, canvas_);
        texts_.add(*rect);
        taken_.push_back(*rect);
    }

private:
    std::optional<Rect> placeFor(const PhylogramIndex::Clade& clade, const TextLine& line,
                                 bool mayCover) const {
        return placeFor(clade, {line.size().x, 0.8F * static_cast<float>(line.style.pixels)}, mayCover);
    }

    /// Above the branch, below it, or in the fork.
    std::optional<Rect> placeFor(const PhylogramIndex::Clade& clade, glm::vec2 size, bool mayCover) const {
        const float scale = canvas_.scale();
        const glm::vec2 node = frame_.pixelOf(clade.node);
        const glm::vec2 air = glm::vec2(3, 2.4F) * scale;
        const std::array<glm::vec2, 3> corners{node - air - size, node + glm::vec2(-air.x - size.x, air.y),
                                               node + glm::vec2(air.x, -size.y / 2)};
        const auto always = [](std::uint32_t /*number*/) { return true; };
        const auto right =
            static_cast<float>(frame_.column ? frame_.column->left - 3 * scale : canvas_.size().x);
        const Rect picture{{}, {right, canvas_.size().y}};
        std::optional<Rect> covering;
        for (const glm::vec2 corner : corners) {
            const Rect rect{corner, corner + size};
            if (!picture.contains(rect.low) || !picture.contains(rect.high) ||
                texts_.any(rect.grown(glm::vec2(3, mayCover ? 5 : 1.5F) * scale), always))
                continue;
            if (!lines_.any(rect.grown(glm::vec2(1, 0.5F) * scale), always)) return rect;
            if (mayCover && !covering) covering = rect;
        }
        return covering;
    }

    void write(NodeId node, const Rect& rect, const TextLine& line, Color color, Color halo) {
        const Color shown =
            mix(theme_.background, color, std::lerp(0.62, 1, frame_.transition.focusOn(node)));
        canvas_.text({rect.low.x, (rect.low.y + rect.high.y - line.size().y) / 2}, line, shown, halo);
        texts_.add(rect);
        taken_.push_back(rect);
    }

    const PhylogramFrame& frame_;
    const Theme& theme_;
    Canvas& canvas_;
    std::vector<Rect>& taken_;
    RectGrid lines_;
    RectGrid texts_;
    double pitch_;  ///< In points.
};

}  // namespace

void drawForkLabels(const PhylogramFrame& frame, Canvas& canvas, std::vector<Rect>& taken,
                    std::vector<WrittenName>& written) {
    const Scene& scene = frame.scene();
    const Style& style = scene.style();
    const std::vector<const PhylogramIndex::Clade*> forks = forksToLabel(frame);
    ForkLabelWriter writer(frame, canvas, taken);
    constexpr std::size_t mostCounted = 24;
    for (std::size_t counted = 0; const PhylogramIndex::Clade* clade : forks)
        if (showsMatchCount(scene, clade->node) && counted++ < mostCounted) writer.writeMatchCounts(*clade);
    // Support values are the branches' own labels, so they give way to any that are asked for.
    const bool showsSupport =
        style.edgeLabelBy.kind == Measure::Kind::Auto && style.edgeLabels != EdgeLabels::None;
    for (const PhylogramIndex::Clade* clade : forks) {
        const bool isWanted = style.edgeLabels != EdgeLabels::Selection ||
                              clade->node == scene.settings.selection ||
                              (scene.highlight.inFocus && scene.highlight.keeps(clade->node));
        if (showsSupport && isWanted && !std::isnan(clade->support)) writer.writeSupport(*clade);
    }
    for (const PhylogramIndex::Clade* clade : forks) {
        if (clade->node == scene.settings.selection || scene.labelOf(clade->node).empty()) continue;
        if (const auto rect = writer.writeName(*clade)) written.push_back({clade->node, *rect});
    }
}

}  // namespace orrery::engine
