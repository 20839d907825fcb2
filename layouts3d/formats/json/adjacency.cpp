#include "layouts3d/formats/json/shapes.hpp"

namespace orrery::formats {

bool isNeighbourMap(Json root) {
    StringTable nodes;
    for (const auto [key, value] : root.members()) {
        if (value.isScalar()) return false;
        nodes.intern(key);
    }
    std::size_t known = 0;
    std::size_t keys = 0;
    for (const auto [key, value] : root.members()) {
        for (const Json neighbour : value.elements()) {
            if (!neighbour.isScalar()) return false;
            known += nodes.find(neighbour.text()).has_value();
        }
        for (const Json::Member neighbour : value.members()) {
            known += nodes.find(neighbour.key).has_value();
            ++keys;
        }
    }
    // Objects inside objects are more often a tree, in which a name may come twice by chance.
    return 2 * known > keys;
}

void readNeighbourMap(Json root, Source& source, GraphBuilder& builder) {
    for (const auto [id, neighbours] : root.members()) {
        source.reach(neighbours.place());
        builder.node(id);
        for (const Json neighbour : neighbours.elements())
            builder.addEdge(id, neighbour.text(), neighbour.place());
        for (const auto [neighbour, details] : neighbours.members()) {
            const EdgeId edge = builder.addEdge(id, neighbour, details.place());
            builder.edgeAttributes.addUntyped(edge, weightAttribute, details.text());
            addMembers(details, {}, edge, builder.edgeAttributes, source);
        }
    }
}

bool isJsonMatrix(Json rows) {
    std::size_t size = 0;
    for ([[maybe_unused]] const Json row : rows.elements()) ++size;
    std::size_t index = 0;
    bool hasEmptyDiagonal = true;
    for (const Json row : rows.elements()) {
        std::size_t column = 0;
        for (const Json entry : row.elements()) {
            if (entry.kind() != JsonKind::Number) return false;
            if (column++ == index && entry.number() != 0) hasEmptyDiagonal = false;
        }
        if (column != size) return false;
        ++index;
    }
    // Two pairs, or three weighted edges, are square too.
    return size > 3 || (size == 3 && hasEmptyDiagonal);
}

void readJsonMatrix(Json rows, Source& source, GraphBuilder& builder) {
    for ([[maybe_unused]] const Json row : rows.elements()) builder.node(std::to_string(builder.nodeCount()));
    std::uint32_t from = 0;
    for (const Json row : rows.elements()) {
        std::uint32_t to = 0;
        for (const Json entry : row.elements()) {
            source.reach(entry.place());
            if (const double weight = entry.number().value_or(0); weight != 0)
                builder.edgeAttributes.addNumber(builder.addEdge(NodeId{from}, NodeId{to}), weightAttribute,
                                                 weight);
            ++to;
        }
        ++from;
    }
}

}  // namespace orrery::formats
