#include "engine/render/label_text.hpp"

#include <algorithm>
#include <cmath>

#include "engine/graphics/density_model.hpp"
#include "engine/graphics/marks.hpp"
#include "engine/labels/names.hpp"
#include "engine/scene/margins.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

bool isMajor(const Scene& scene, NodeId node) {
    const Dataset& dataset = *scene.laidOut->dataset;
    if (std::ranges::count(dataset.anchors.walk, dataset.inWhole(node)) > 0) return true;
    if (const ClusterId closed = scene.visible->closedAt(node); closed != noCluster)
        return 100 * scene.laidOut->clusters()->members(closed).size() >= scene.graph().nodeCount();
    return scene.laidOut->isTree() && scene.tree().size[node] > std::max(scene.graph().nodeCount() / 14, 3U);
}

/// Leaves that stand in a row have little room each, so they do not repeat the name of the parent above them.
/// One that has receded does, as its parent is seldom named.
std::string textOf(const Scene& scene, NodeId node) {
    const NodeId parent = scene.tree().parent[node];
    const bool isInRow = hasLeavesInRow(scene) && scene.tree().size[node] == 1 && parent != noNode &&
                         node != scene.settings.selection && scene.visible->closedAt(node) == noCluster;
    return withoutPrefix(
        scene.labelOf(node),
        isInRow && scene.visible->shows(parent) && scene.highlight.keeps(node) ? scene.labelOf(parent) : "");
}

/// As on a map, the larger clusters of a large graph have larger names.
float pointsFor(const Scene& scene, ClusterId cluster) {
    constexpr double largeShare = 0.12;
    const auto members = static_cast<double>(scene.laidOut->clusters()->members(cluster).size());
    const double share = members / std::max(scene.graph().nodeCount(), 2000U);
    return static_cast<float>(13 + std::floor(4 * std::sqrt(std::min(share / largeShare, 1.0))));
}

}  // namespace

std::string edgeTextOf(const EdgeTexts& texts, LabelId id) {
    if (id.kind == LabelId::Kind::EdgeTail) return texts.tail(id.edge());
    return id.kind == LabelId::Kind::EdgeHead ? texts.head(id.edge()) : texts.middle(id.edge());
}

const TextLine& LabelWriter::lineFor(NodeId node) const {
    std::string text = textOf(scene_, node);
    if (const ClusterId closed = scene_.visible->closedAt(node); closed != noCluster) {
        text.append(" (").append(withCommas(scene_.laidOut->clusters()->members(closed).size())).append(")");
    } else if (scene_.settings.hiding.folded.contains(node)) {
        text.append("  +").append(withCommas(scene_.tree().size[node] - 1));
    }
    if (node == scene_.settings.selection || node == scene_.settings.pathStart ||
        node == scene_.highlight.summit)
        return canvas_.fit(text, 15, Weight::Bold, 420);
    return isMajor(scene_, node) && !isMadeUp(text) ? canvas_.fit(text, 13, Weight::Bold, 300)
                                                    : canvas_.fit(text, 12, Weight::Regular, 280);
}

const TextLine& LabelWriter::lineFor(LabelId id) const {
    if (id.kind == LabelId::Kind::Node) return lineFor(id.node());
    if (id.kind == LabelId::Kind::Region) {
        const RegionLabels::Name& name = regions_.nameOf(id.region());
        return canvas_.fit(name.text, name.points, name.points >= 13 ? Weight::Bold : Weight::Regular);
    }
    if (id.kind != LabelId::Kind::Cluster)
        return canvas_.fit(edgeTextOf(edgeTexts_, id), 11, Weight::Regular, 200);
    return canvas_.fit(scene_.laidOut->clusters()->name(id.cluster()), pointsFor(scene_, id.cluster()),
                       Weight::Bold, 280);
}

std::vector<MatchBadge> LabelWriter::badgesOf(LabelId id) const {
    const NodeId node = id.region() == noNode ? id.node() : id.region();
    const ClusterId closed = id.node() == noNode ? noCluster : scene_.visible->closedAt(id.node());
    return matchBadges(scene_, node, id.cluster() == noCluster ? closed : id.cluster());
}

glm::vec2 LabelWriter::sizeOf(LabelId id) const {
    const float badges = widthOfBadges(badgesOf(id), canvas_);
    const TextLine& line = lineFor(id);
    return {static_cast<float>(line.width) + badges, line.style.pixels};
}

Color LabelWriter::colorOf(const PlacedLabel& label) const {
    const Theme& theme = themeOf(scene_.style().theme);
    if (label.priority == LabelPriority::Selected) return theme.highlight;
    Color color = mix(theme.dimText, theme.text, label.priority == LabelPriority::EdgeInFocus ? 0.85 : 0.4);
    // A tint of the node's or cluster's colour ties the label to it in a crowd.
    if (const NodeId node = label.id.node(); node != noNode)
        color = mix(theme.text, scene_.colorOf(node, colors_), isMajor(scene_, node) ? 0.12 : 0.28);
    if (const NodeId region = label.id.region(); region != noNode) {
        color = mix(theme.highlight, scene_.colorOf(region, colors_), 0.14);
    } else if (const ClusterId cluster = label.id.cluster(); cluster != noCluster) {
        color = mix(scene_.appearance->clusterColors[cluster], theme.text,
                    label.position.side == Side::Centre ? 0.6 : 0.35);
    } else if (scene_.style().fog && label.priority < LabelPriority::EdgeInFocus) {
        color = mix(color, theme.background, 0.55 * fullFog * model::fogShare(label.inverseZ));
    }
    return label.priority <= LabelPriority::MadeUp ? mix(color, theme.background, 0.42) : color;
}

void LabelWriter::draw(const PlacedLabel& label, float shift) const {
    if (label.opacity == 0) return;
    const glm::vec2 move(shift, 0);
    const Color color = colorOf(label).faded(label.opacity);
    const Color background = themeOf(scene_.style().theme).background.faded(label.opacity);
    if (label.position.leader > 0)
        canvas_.line(label.leader.first + move, label.leader.second + move, 0.8F * canvas_.scale(),
                     color.faded(0.42));
    // An edge must not strike its own label through, nor a branch's matches outshine its name.
    const std::vector<MatchBadge> badges = badgesOf(label.id);
    if ((label.id.edge() != noEdge && label.position.side == Side::Centre) || !badges.empty())
        canvas_.card(
            Rect{label.rect.low + move, label.rect.high + move}.grown(glm::vec2(2, 1) * canvas_.scale()),
            4 * canvas_.scale(), background.faded(0.85));
    const TextLine& line = lineFor(label.id);
    const glm::vec2 air(0, (line.style.lineHeight() - line.style.pixels) / 2);
    canvas_.text(label.rect.low + move - air, line, color, background.faded(0.82));
    const glm::vec2 end(label.rect.low.x + shift + line.size().x, (label.rect.low.y + label.rect.high.y) / 2);
    drawBadges(badges, end, themeOf(scene_.style().theme), label.opacity, canvas_);
}

}  // namespace orrery::engine
