#include "layouts3d/query/extract.hpp"

#include <algorithm>

namespace orrery {
namespace {

/// Empty for an empty column.
template <class Column, Id I>
Column rowsAt(const Column& column, const std::vector<I>& rows) {
    Column chosen;
    if (column.empty()) return chosen;
    chosen.reserve(rows.size());
    for (const I row : rows) chosen.push_back(column.begin()[indexOf(row)]);
    return chosen;
}

template <Id I>
TextColumn textsAt(const TextColumn& column, const std::vector<I>& rows) {
    TextColumn chosen{.codes = rowsAt(column.codes, rows)};
    std::vector<std::uint32_t> ownCode(column.values.size(), TextColumn::missing);
    for (std::uint32_t& code : chosen.codes) {
        if (code == TextColumn::missing) continue;
        if (ownCode[code] == TextColumn::missing) ownCode[code] = chosen.values.add(column.values[code]);
        code = ownCode[code];
    }
    return chosen;
}

template <Id I>
Attributes attributesAt(const Attributes& attributes, const std::vector<I>& rows) {
    Attributes chosen;
    for (const Attribute& attribute : attributes) {
        if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column)) {
            chosen.push_back({attribute.name, rowsAt(*numbers, rows)});
        } else {
            chosen.push_back({attribute.name, textsAt(std::get<TextColumn>(attribute.column), rows)});
        }
    }
    return chosen;
}

}  // namespace

Extraction::Extraction(const Graph& whole, std::vector<NodeId> nodes)
    : whole_(whole), nodes_(std::move(nodes)), ownNode_(whole.nodeCount(), noNode) {
    for (const NodeId own : IdRange<NodeId>(nodes_.size())) ownNode_[nodes_[indexOf(own)]] = own;
    for (const EdgeId edge : whole.edges.ids())
        if (ownNode_[whole.edges[edge].source] != noNode && ownNode_[whole.edges[edge].target] != noNode)
            edges_.push_back(edge);
}

Graph Extraction::graph() const {
    Graph part{.directed = whole_.directed,
               .edges = rowsAt(whole_.edges, edges_),
               .nodeAttributes = attributesAt(whole_.nodeAttributes, nodes_),
               .edgeAttributes = attributesAt(whole_.edgeAttributes, edges_),
               .clusters = clusters(),
               .declaredTree = partOf(whole_.declaredTree)};
    for (Edge& edge : part.edges) edge = {ownNode_[edge.source], ownNode_[edge.target]};
    for (const NodeId node : nodes_) {
        part.ids.add(whole_.id(node));
        if (!whole_.labels.empty()) part.labels.add(whole_.label(node));
    }
    return part;
}

Clusters Extraction::clusters() const {
    const Clusters& all = whole_.clusters;
    Clusters part{.ofNode = rowsAt(all.ofNode, nodes_)};
    ClusterVector<bool> isUsed(all.parent.size());
    for (ClusterId cluster : part.ofNode)
        for (; cluster != noCluster && !isUsed[cluster]; cluster = all.parent[cluster])
            isUsed[cluster] = true;
    ClusterVector<ClusterId> own(all.parent.size(), noCluster);
    for (const ClusterId cluster : all.parent.ids()) {
        if (!isUsed[cluster]) continue;
        own[cluster] = ClusterId{part.names.add(all.names[indexOf(cluster)])};
        part.parent.push_back(all.parent[cluster]);
    }
    if (part.parent.empty()) return {};
    const auto renumbered = [&](ClusterId cluster) {
        return cluster == noCluster ? noCluster : own[cluster];
    };
    std::ranges::transform(part.parent, part.parent.begin(), renumbered);
    std::ranges::transform(part.ofNode, part.ofNode.begin(), renumbered);
    return part;
}

Drawing Extraction::partOf(const Drawing& drawing) const {
    Drawing part{.layout = drawing.layout,
                 .positions = rowsAt(drawing.positions, nodes_),
                 .radii = rowsAt(drawing.radii, nodes_),
                 .boxes = rowsAt(drawing.boxes, nodes_),
                 .space = drawing.space};
    if (!drawing.bends.points.empty())
        for (const EdgeId edge : edges_) part.bends.append(drawing.bends[edge]);
    return part;
}

DeclaredTree Extraction::partOf(const DeclaredTree& tree) const {
    DeclaredTree part;
    for (const NodeId root : tree.roots)
        if (ownNode_[root] != noNode) part.roots.push_back(ownNode_[root]);
    for (const EdgeId edge : tree.edges)
        if (const auto found = std::ranges::lower_bound(edges_, edge);
            found != edges_.end() && *found == edge)
            part.edges.push_back(EdgeId{static_cast<std::uint32_t>(found - edges_.begin())});
    return part;
}

}  // namespace orrery
