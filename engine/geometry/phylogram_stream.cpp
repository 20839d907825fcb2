#include "engine/geometry/phylogram_stream.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/painters/graph_painter.hpp"
#include "engine/painters/hull_painter.hpp"
#include "engine/scene/name_column.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostLinksOverAPhylogram = 5000;
/// Microseconds to look at one clade.
constexpr double costOfAClade = 0.01;

/// Joins level lines that lie in one thin strip of the picture and touch. The strips are fixed in the
/// drawing, so that panning changes nothing.
class StripMerger {
public:
    struct Run {
        double y;
        double from;
        double to;
        NodeId node;  ///< That of its first line.
    };

    StripMerger(double bottom, double top, double height, double slack)
        : height_(height),
          first_(std::floor(bottom / height)),
          slack_(slack),
          lastIn_(static_cast<std::size_t>(std::floor(top / height) - first_) + 1) {}

    double middleOfStrip(double y) const { return (std::floor(y / height_) + 0.5) * height_; }
    std::span<const Run> runs() const { return runs_; }

    void add(const Run& line) {
        const double strip = std::floor(line.y / height_) - first_;
        if (strip < 0 || strip >= static_cast<double>(lastIn_.size())) return;
        std::size_t& last = lastIn_[static_cast<std::size_t>(strip)];
        if (last == 0 || line.from > runs_[last - 1].to + slack_ || line.to < runs_[last - 1].from - slack_) {
            runs_.push_back(line);
            last = runs_.size();
        }
        Run& run = runs_[last - 1];
        run.from = std::min(run.from, line.from);
        run.to = std::max(run.to, line.to);
    }

private:
    double height_;
    double first_;
    double slack_;
    std::vector<std::size_t> lastIn_;  ///< Counted from 1.
    std::vector<Run> runs_;
};

class PhylogramStream final : public MarkStream {
public:
    PhylogramStream(const Transition& transition, const PhylogramIndex& index, DrawList& drawList)
        : transition_(transition),
          scene_(transition.scene()),
          theme_(themeOf(scene_.style().theme)),
          index_(index),
          drawList_(drawList),
          painter_(transition, drawList),
          point_(drawList.scale() / drawList.projection().pixelsAUnit()),
          pitch_(index.pitch / point_.y),
          strip_(index.pitch * std::exp2(std::floor(std::log2(1 / pitch_)))),
          halfWidth_(std::lerp(0.5, 0.75, glm::smoothstep(3.0, 16.0, pitch_))) {
        const Projection& projection = drawList.projection();
        const double margin = 6 * drawList.scale();
        const auto column = nameColumnOf(scene_, index, drawList);
        // Branches end short of the names.
        const double right =
            column ? column->left - (NameColumn::gap - 3) * drawList.scale() : projection.size().x + margin;
        low_ = projection.toWorld({-margin, projection.size().y + margin}, 1);
        high_ = projection.toWorld({right, -margin}, 1);
    }

    bool drawMore(double /*budget*/) override {
        drawHulls(transition_, drawList_);
        StripMerger merger(low_.y, high_.y, strip_, point_.x);
        std::vector<std::uint32_t> distinct;
        index_.walk(high_.y, low_.y, [&](std::uint32_t number) { return sort(number, merger, distinct); });
        for (const StripMerger::Run& run : merger.runs()) drawRun(run, merger);
        for (const std::uint32_t number : distinct) drawClade(number);
        drawLitEdges();
        drawCrossLinks();
        for (const std::uint32_t number : distinct)
            if (index_.clades[number].node != scene_.settings.selection) drawNode(index_.clades[number].node);
        if (const NodeId selection = scene_.settings.selection;
            selection != noNode && scene_.visible->shows(selection))
            drawNode(selection);
        drawList_.setEmphasis(Emphasis::Plain);
        return true;
    }

    bool drawApproximation(double budget, double& /*cutoffSize*/) override { return drawMore(budget); }

private:
    glm::dvec2 placeOf(NodeId node) const { return scene_.visible->drawing->positions[node]; }
    double heightOf(const PhylogramIndex::Clade& clade) const {
        return index_.topOf(clade) - index_.bottomOf(clade) + index_.pitch;
    }
    /// The heights of an inner node's first and last child.
    std::pair<double, double> forkOf(std::uint32_t number) const {
        return {placeOf(index_.clades[number + 1].node).y,
                placeOf(index_.clades[index_.clades[number].lastChild].node).y};
    }

    /// Merges or leaves out a whole block, if one begins here and that can be done.
    bool passBlock(std::uint32_t number, StripMerger& merger) const {
        constexpr std::uint32_t size = PhylogramIndex::Block::size;
        if (number % size != 0 || number / size >= index_.blocks.size()) return false;
        const PhylogramIndex::Block& block = index_.blocks[number / size];
        if (block.low.y > high_.y || block.high.y < low_.y) return true;
        if (block.high.y - block.low.y >= strip_ || block.widestGap > point_.x || strip_ < index_.pitch)
            return false;
        for (const double y : {block.high.y, block.low.y})
            merger.add({y, block.low.x, block.high.x, index_.clades[number].node});
        return true;
    }

    /// Lists a clade as distinct, or merges it. Returns the next one to look at.
    std::uint32_t sort(std::uint32_t number, StripMerger& merger, std::vector<std::uint32_t>& distinct) {
        const PhylogramIndex::Clade& clade = index_.clades[number];
        drawList_.charge(costOfAClade);
        if (clade.farthest < low_.x || clade.stemStart > high_.x) return clade.end;
        const bool isThin = heightOf(clade) <= strip_;
        const std::uint32_t afterBlock = number + PhylogramIndex::Block::size;
        if ((!isThin || clade.end < afterBlock) && passBlock(number, merger)) return afterBlock;
        if (isThin) {
            for (const double y : {index_.topOf(clade), index_.bottomOf(clade)})
                merger.add({y, clade.stemStart, clade.farthest, clade.node});
            return clade.end;
        }
        const glm::dvec2 place = placeOf(clade.node);
        // A long ladder or chain has any number of large clades within one point.
        const auto [first, last] = clade.lastChild == number ? std::pair(strip_, 0.0) : forkOf(number);
        if (first - last >= strip_ || place.x - clade.stemStart > 2 * point_.x) {
            distinct.push_back(number);
        } else {
            merger.add({place.y, clade.stemStart, place.x, clade.node});
        }
        return number + 1;
    }

    /// Where rows run together, thin clades are paler, so that the large ones show among them.
    Color colorOf(NodeId node, double height, double focus) {
        // Thin lines that receded fully would be lost.
        constexpr double recession = 0.7;
        const EdgeId edge = scene_.tree().parentEdge[node];
        const Appearance& appearance = *scene_.appearance;
        const Color color = edge == noEdge || appearance.edgeColors.empty()
                                ? scene_.colorOf(node, drawList_.colors.get())
                                : appearance.edgeColors[edge];
        const double paleness = (1 - glm::smoothstep(1.0, 3.5, pitch_)) *
                                (1 - glm::smoothstep(0.0, 3.5, std::log2(height / point_.y)));
        return painter_.receded(mix(color, theme_.background, 0.55 * paleness),
                                recession * painter_.emphasise(focus));
    }

    double focusOnStem(NodeId node) const {
        const EdgeId edge = scene_.tree().parentEdge[node];
        return edge == noEdge ? transition_.focusOn(node) : transition_.focusOn(edge);
    }

    void noteCovered(glm::dvec2 low, glm::dvec2 high, double halfWidth) {
        const Projection& projection = drawList_.projection();
        const Rect pixels{projection.toPixel(projection.toView({low.x, high.y, 0})),
                          projection.toPixel(projection.toView({high.x, low.y, 0}))};
        drawList_.branchLines.push_back(
            pixels.grown(glm::vec2(static_cast<float>(halfWidth * drawList_.scale()))));
    }

    /// A level or upright line, cut to the picture. It reaches past its ends, which closes the corners.
    void drawLine(glm::dvec2 from, glm::dvec2 to, double halfWidth, Color color, EdgeId edge = noEdge) {
        glm::dvec2 low = glm::min(from, to);
        glm::dvec2 high = glm::max(from, to);
        const int along = from.y == to.y ? 0 : 1;
        if (drawList_.medium() == Medium::Pixels) {
            low[along] -= halfWidth * point_[along];
            high[along] += halfWidth * point_[along];
        }
        low = glm::max(low, low_);
        high = glm::min(high, high_);
        if (low.x > high.x || low.y > high.y || low == high) return;
        noteCovered(low, high, halfWidth);
        drawList_.path(std::array{glm::dvec3(low, 0), glm::dvec3(high, 0)},
                       {.leastHalfWidth = halfWidth, .fromColor = color, .toColor = color, .edge = edge});
    }

    void drawRun(const StripMerger::Run& run, const StripMerger& merger) {
        const bool isCrowded = strip_ >= index_.pitch;
        const double y = isCrowded ? merger.middleOfStrip(run.y) : run.y;
        // Strips overlap by the width of their soft edges, or the seams would show.
        const double halfWidth = isCrowded ? strip_ / point_.y / 2 + 0.5 / drawList_.scale() : halfWidth_;
        drawLine({run.from, y}, {run.to, y}, halfWidth,
                 colorOf(run.node, index_.pitch, focusOnStem(run.node)));
    }

    void drawClade(std::uint32_t number) {
        const PhylogramIndex::Clade& clade = index_.clades[number];
        const glm::dvec2 place = placeOf(clade.node);
        const EdgeId edge = scene_.tree().parentEdge[clade.node];
        const auto& sizes = scene_.appearance->edgeSizes;
        if (place.x > clade.stemStart)
            drawLine({clade.stemStart, place.y}, place, sizes.empty() ? halfWidth_ : 0.5 + 1.6 * sizes[edge],
                     colorOf(clade.node, heightOf(clade), focusOnStem(clade.node)), edge);
        if (clade.lastChild <= number + 1) return;
        const auto [first, last] = forkOf(number);
        const double focus = std::min(focusOnStem(index_.clades[number + 1].node),
                                      focusOnStem(index_.clades[clade.lastChild].node));
        drawLine({place.x, first}, {place.x, last}, halfWidth_, colorOf(clade.node, heightOf(clade), focus));
    }

    /// Only a tip with room around it has a dot to speak of. The others are there to be picked.
    void drawNode(NodeId node) {
        const glm::dvec2 place = placeOf(node);
        if (place != glm::clamp(place, low_, high_)) return;
        double radius =
            index_.isTip(node) ? std::lerp(halfWidth_, 2.2, glm::smoothstep(4.0, 16.0, pitch_)) : halfWidth_;
        if (const auto& sizes = scene_.appearance->nodeSizes; !sizes.empty())
            radius = halfWidth_ + std::clamp(0.45 * pitch_, 2.0, 6.0) * sizes[node];
        Color color = colorOf(node, heightOf(index_.clades[index_.cladeOf[node]]), transition_.focusOn(node));
        if (node == scene_.settings.selection) {
            radius = std::max(radius, 3.0);
            color = scene_.colorOf(node, drawList_.colors.get());
        }
        drawList_.disc(node, {place, 0}, radius, color);
        if (radius > halfWidth_) noteCovered(place, place, radius);
    }

    void drawLitEdges() {
        constexpr double halfWidth = 1;
        const Hierarchy& tree = scene_.tree();
        glm::dvec2 lastPoint(0.5);
        for (const EdgeId edge : scene_.highlight.path) {
            const Edge ends = scene_.graph().edges[edge];
            const NodeId child = tree.parentEdge[ends.target] == edge ? ends.target : ends.source;
            if (tree.parentEdge[child] != edge) {
                drawLink(edge);
                continue;
            }
            if (!scene_.visible->shows(child) || !scene_.visible->shows(tree.parent[child])) continue;
            const glm::dvec2 from = placeOf(tree.parent[child]);
            const glm::dvec2 to = placeOf(child);
            // Of the many branches that may lie within one point, one is enough.
            const glm::dvec2 point = glm::floor(to / point_);
            if (std::exchange(lastPoint, point) == point && glm::floor(from / point_) == point) continue;
            painter_.emphasise(1);
            drawLine(from, {from.x, to.y}, halfWidth, theme_.highlight);
            drawLine({from.x, to.y}, to, halfWidth, theme_.highlight);
        }
    }

    void drawCrossLinks() {
        const std::vector<EdgeId>& all = scene_.tree().crossLinks;
        for (std::size_t at = 0; scene_.visible->allCrossLinks && at < all.size();
             at += all.size() / mostLinksOverAPhylogram + 1)
            if (!scene_.highlight.lights(all[at])) drawLink(all[at]);
        for (const EdgeId edge : scene_.highlight.links) drawLink(edge);
    }

    void drawLink(EdgeId edge) {
        const auto [source, target] = scene_.graph().edges[edge];
        const NodeId from = scene_.visible->shownAs(source);
        if (from != scene_.visible->shownAs(target) || (from == source && source == target))
            painter_.edge(placeEdge(transition_, edge, route_));
    }

    const Transition& transition_;
    const Scene& scene_;
    const Theme& theme_;
    const PhylogramIndex& index_;
    DrawList& drawList_;
    GraphPainter painter_;
    glm::dvec2 point_;  ///< What one point of the picture spans in the drawing.
    double pitch_;      ///< In points.
    double strip_;      ///< Between half a point and a whole one, and a power of two of rows.
    double halfWidth_;  ///< In points.
    glm::dvec2 low_{};
    glm::dvec2 high_{};
    std::vector<glm::dvec3> route_;
};

}  // namespace

std::unique_ptr<MarkStream> makePhylogramStream(const Transition& transition, const PhylogramIndex& index,
                                                DrawList& drawList) {
    return std::make_unique<PhylogramStream>(transition, index, drawList);
}

}  // namespace orrery::engine
