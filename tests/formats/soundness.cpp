#include "tests/formats/soundness.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/formats/text/encoding.hpp"

namespace orrery::test {
namespace {

bool isUtf8(const StringPool& pool) {
    for (std::uint32_t index = 0; index < pool.size(); ++index)
        if (formats::repairUtf8(pool[index]) != pool[index]) return false;
    return true;
}

bool isUnique(const StringPool& pool) {
    StringTable seen;
    for (std::uint32_t index = 0; index < pool.size(); ++index) seen.intern(pool[index]);
    return seen.size() == pool.size();
}

bool areSound(const Attributes& attributes, std::size_t rows) {
    StringPool names;
    for (const Attribute& attribute : attributes) names.add(attribute.name);
    return isUtf8(names) && isUnique(names) &&
           std::ranges::all_of(attributes, [&](const Attribute& attribute) {
               const auto* texts = std::get_if<TextColumn>(&attribute.column);
               if (!texts) return std::get<NumberColumn>(attribute.column).size() == rows;
               const auto isKnown = [&](std::uint32_t code) {
                   return code == TextColumn::missing || code < texts->values.size();
               };
               return texts->codes.size() == rows && isUtf8(texts->values) &&
                      std::ranges::all_of(texts->codes, isKnown);
           });
}

bool areSound(const Clusters& clusters, std::size_t nodes) {
    for (const ClusterId cluster : clusters.parent.ids())
        if (clusters.parent[cluster] != noCluster && clusters.parent[cluster] >= cluster) return false;
    const auto isKnown = [&](ClusterId cluster) {
        return cluster == noCluster || indexOf(cluster) < clusters.names.size();
    };
    return clusters.parent.size() == clusters.names.size() && isUtf8(clusters.names) &&
           clusters.ofNode.size() == (clusters.names.empty() ? 0 : nodes) &&
           std::ranges::all_of(clusters.ofNode, isKnown);
}

bool isSound(const Drawing& drawing, const Graph& graph) {
    const auto isFinite = [](const glm::dvec3& point) { return std::isfinite(point.x + point.y + point.z); };
    const auto isSize = [](float radius) { return radius > 0 && std::isfinite(radius); };
    return drawing.positions.size() == graph.nodeCount() && drawing.radii.size() == graph.nodeCount() &&
           (drawing.bends.starts.empty() || drawing.bends.starts.size() == graph.edgeCount() + 1) &&
           std::ranges::all_of(drawing.positions, isFinite) &&
           std::ranges::all_of(drawing.bends.points, isFinite) && std::ranges::all_of(drawing.radii, isSize);
}

}  // namespace

std::string_view findFlaw(const Document& document) {
    const Graph& graph = document.graph;
    const auto isNode = [&](NodeId node) { return indexOf(node) < graph.nodeCount(); };
    const auto isEdge = [&](EdgeId edge) { return indexOf(edge) < graph.edgeCount(); };
    if (!isUtf8(graph.ids) || !isUnique(graph.ids)) return "ids";
    if (!isUtf8(graph.labels) || (!graph.labels.empty() && graph.labels.size() != graph.nodeCount()))
        return "labels";
    if (!std::ranges::all_of(graph.edges,
                             [&](Edge edge) { return isNode(edge.source) && isNode(edge.target); }))
        return "edges";
    if (!areSound(graph.nodeAttributes, graph.nodeCount()) ||
        !areSound(graph.edgeAttributes, graph.edgeCount()))
        return "attributes";
    if (!areSound(graph.clusters, graph.nodeCount())) return "clusters";
    if (!std::ranges::all_of(graph.declaredTree.roots, isNode) ||
        !std::ranges::all_of(graph.declaredTree.edges, isEdge))
        return "tree";
    return document.drawing && !isSound(*document.drawing, graph) ? "drawing" : "";
}

}  // namespace orrery::test
