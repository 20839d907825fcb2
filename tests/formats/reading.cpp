#include "tests/formats/reading.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "layouts3d/trees/hierarchy.hpp"
#include "tests/formats/soundness.hpp"

namespace orrery::test {
namespace {

template <class Range, class Spell>
std::string join(const Range& items, Spell spell) {
    std::string text;
    for (const auto& item : items) text.append("|").append(spell(item));
    return text.erase(0, 1);
}

std::string spellPoint(const glm::dvec3& point) {
    return fmt::format("{},{},{}", point.x, point.y, point.z);
}

Document checked(Document document) {
    EXPECT_EQ(findFlaw(document), "");
    return document;
}

}  // namespace

Document parse(std::string_view bytes, const ReadOptions& options, std::string_view name) {
    Progress progress;
    return checked(parseDocument(std::string(bytes), name, options, progress));
}

Document open(const std::filesystem::path& path, const ReadOptions& options) {
    Progress progress;
    return checked(readDocument(path, options, progress));
}

std::filesystem::path samplePath(std::string_view name) {
    return std::filesystem::path(ORRERY_SOURCE_DIR) / "tests/samples" / name;
}

std::string refusal(std::string_view bytes, const ReadOptions& options, std::string_view name) {
    try {
        parse(bytes, options, name);
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

std::string edgesOf(const Document& document) {
    const Graph& graph = document.graph;
    return join(graph.edges, [&](Edge edge) {
        return fmt::format("{}{}{}", graph.id(edge.source), graph.directed ? '>' : '-',
                           graph.id(edge.target));
    });
}

std::string idsOf(const Document& document) {
    return join(document.graph.nodes(), [&](NodeId node) { return document.graph.id(node); });
}

std::string labelsOf(const Document& document) {
    return join(document.graph.nodes(), [&](NodeId node) { return document.graph.label(node); });
}

std::string valuesOf(const Attributes& attributes, std::string_view name) {
    const Attribute* attribute = findAttribute(attributes, name);
    if (!attribute) return "absent";
    const auto* numbers = std::get_if<NumberColumn>(&attribute->column);
    const std::size_t rows = numbers ? numbers->size() : std::get<TextColumn>(attribute->column).codes.size();
    return join(IdRange<NodeId>(rows), [&](NodeId row) {
        const auto text = attribute->text(indexOf(row));
        return fmt::format("{}{}", numbers && text ? "#" : "", text.value_or(""));
    });
}

std::string nodeValuesOf(const Document& document, std::string_view name) {
    return valuesOf(document.graph.nodeAttributes, name);
}

std::string edgeValuesOf(const Document& document, std::string_view name) {
    return valuesOf(document.graph.edgeAttributes, name);
}

std::string repeat(std::string_view text, std::size_t times) {
    std::string result;
    while (times-- > 0) result += text;
    return result;
}

std::string treeOf(const Document& document) {
    const Hierarchy tree = findHierarchy(document.graph);
    NodeVector<std::string> texts(tree.order.size());
    const auto joined = [&](std::span<const NodeId> nodes) {
        std::string text;
        for (const NodeId node : nodes) text.append(" ").append(texts[node]);
        return text.erase(0, 1);
    };
    for (auto node = tree.order.rbegin(); node != tree.order.rend(); ++node) {
        texts[*node] = document.graph.label(*node);
        if (!tree.children(*node).empty()) texts[*node] += "(" + joined(tree.children(*node)) + ")";
    }
    return joined(tree.roots()) + (tree.crossLinks.empty() ? "" : " and more edges");
}

std::string weightsOf(const Document& document) {
    return valuesOf(document.graph.edgeAttributes, weightAttribute);
}

std::string clustersOf(const Document& document) {
    const Clusters& clusters = document.graph.clusters;
    return join(clusters.ofNode, [&](ClusterId cluster) {
        std::string path;
        for (; cluster != noCluster; cluster = clusters.parent[cluster])
            path = fmt::format("/{}{}", clusters.names[indexOf(cluster)], path);
        return path.erase(0, 1);
    });
}

std::string positionsOf(const Document& document) {
    return document.drawing ? join(document.drawing->positions, spellPoint) : "absent";
}

std::string bendsOf(const Document& document) {
    return document.drawing ? join(document.drawing->bends.points, spellPoint) : "absent";
}

std::string rootsOf(const Document& document) {
    return join(document.graph.declaredTree.roots, [&](NodeId node) { return document.graph.id(node); });
}

std::string noticesOf(const Document& document) {
    return join(document.notices, [](const std::string& notice) { return notice; });
}

}  // namespace orrery::test
