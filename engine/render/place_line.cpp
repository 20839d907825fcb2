#include "engine/render/place_line.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>

#include <fmt/format.h>

#include "engine/render/card_placement.hpp"
#include "engine/scene/legend_metrics.hpp"
#include "engine/scene/theme.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t longestLineage = 7;

std::string sizeOfPlace(const Scene& scene, NodeId place) {
    const std::uint32_t size = scene.tree().size[place];
    std::string words = size > 1 ? counted(size, "node") : "";
    const SubtreeRegions* regions = scene.laidOut->drawing->regions.get();
    if (!regions || regions->weight.empty()) return words;
    if (size > 1) words += ", ";
    const Values values = valuesOf(*scene.laidOut, {Measure::Kind::Attribute, regions->weight});
    const double amount = values.number(indexOf(place));
    // An inner node's value may be only its own part.
    if ((values.areBytes || size == 1) && !std::isnan(amount)) return words + values.format(amount);
    return words + "area by " + regions->weight;
}

}  // namespace

std::vector<std::string> lineageOf(const Scene& scene, NodeId place) {
    constexpr std::size_t mostSteps = 200;
    constexpr double leastNarrowing = 0.6;
    const LaidOutGraph& laidOut = *scene.laidOut;
    const BranchNames& names = scene.appearance->branchNames;
    std::vector<NodeId> path;
    for (NodeId node = scene.tree().parent[place]; node != noNode && path.size() < mostSteps;
         node = scene.tree().parent[node])
        path.push_back(node);
    std::vector<std::string> lineage;
    double named = std::numeric_limits<double>::infinity();
    for (const NodeId node : std::views::reverse(path)) {
        const bool narrows = laidOut.amountOf(node) < leastNarrowing * named || node == path.front();
        if (!hasRealName(laidOut, node) || (!narrows && names.isTelling(laidOut, scene.tree().parent[node])))
            continue;
        lineage.emplace_back(scene.graph().label(node));
        named = laidOut.amountOf(node);
    }
    const std::string_view label = scene.graph().label(place);
    if (hasRealName(laidOut, place) && label != ".") {
        lineage.emplace_back(label);
    } else {
        lineage.push_back(scene.tree().parent[place] == noNode ? laidOut.dataset->title
                                                               : names.nameOf(laidOut, place));
    }
    return lineage;
}

void drawPlaceLine(const Scene& scene, NodeId place, Canvas& canvas, std::vector<Rect>& taken) {
    namespace metrics = legend_metrics;
    const Theme& theme = themeOf(scene.style().theme);
    const float scale = canvas.scale();
    std::vector<std::string> lineage = lineageOf(scene, place);
    const std::string name = std::move(lineage.back());
    lineage.pop_back();
    const std::string size = sizeOfPlace(scene, place);
    const auto widthOf = [&](std::string_view words, Weight weight) {
        return canvas.fit(words, metrics::textSize, weight, 2000).size().x;
    };
    const float gap = 6 * scale;
    const float room = canvas.size().x - 2 * (metrics::margin + metrics::padding) * scale;
    const float own = widthOf(name, Weight::Bold) + 2 * gap + widthOf(size, Weight::Regular);
    if (own > room || canvas.size().y < 200 * scale) return;

    // The nearest ancestors are the last to go.
    std::string above;
    for (std::size_t kept = std::min(lineage.size(), longestLineage); kept > 0; --kept) {
        above = kept < lineage.size() ? "…  ›  " : "";
        for (const std::string& each : std::span(lineage).last(kept)) above += each + "  ›  ";
        above.resize(above.size() - 2);
        if (widthOf(above, Weight::Regular) + gap + own <= 0.75F * room) break;
        above.clear();
    }
    const float width = own + (above.empty() ? 0 : widthOf(above, Weight::Regular) + gap);
    const glm::vec2 padding = glm::vec2(metrics::padding, 4) * scale;
    const glm::vec2 sides(width + 2 * padding.x, metrics::placeLineHeight * scale);
    const glm::vec2 corner(metrics::margin * scale, canvas.size().y - metrics::margin * scale - sides.y);
    const Rect card = liftedClearOf(taken, {corner, corner + sides}, gap, canvas.size().y / 2);
    canvas.card(card, 7 * scale, theme.panel.faded(metrics::cardOpacity));
    glm::vec2 pen = card.low + padding;
    const auto write = [&](std::string_view words, Weight weight, Color color, float after) {
        if (words.empty()) return;
        const TextLine& line = canvas.fit(words, metrics::textSize, weight, 2000);
        canvas.text(glm::round(pen), line, color, transparent);
        pen.x += line.size().x + after;
    };
    write(above, Weight::Regular, theme.dimText, gap);
    write(name, Weight::Bold, theme.text, 2 * gap);
    write(size, Weight::Regular, theme.dimText, 0);
    taken.push_back(card);
}

}  // namespace orrery::engine
