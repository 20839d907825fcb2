#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/networks/numbered_node.hpp"

namespace orrery::formats {
namespace {

/// "nodes edges [format [constraints]]". The format's digits say: sizes of nodes, their weights, those of
/// edges.
struct MetisHeader {
    std::uint64_t nodes;
    std::uint64_t edges;
    bool hasSizes;
    std::uint64_t nodeWeights;
    bool hasEdgeWeights;
};

std::optional<MetisHeader> takeMetisHeader(std::string_view& text) {
    text = skipCommentLines(text, "%");
    std::string_view line = takeLine(text);
    const auto nodes = parseCount(takeWord(line));
    const auto edges = parseCount(takeWord(line));
    const std::string_view digits = takeWord(line);
    if (!nodes || !edges || digits.size() > 3 || digits.find_first_not_of("01") != std::string_view::npos)
        return std::nullopt;
    const std::uint64_t format = parseCount(digits).value_or(0);
    const std::uint64_t constraints = parseCount(takeWord(line)).value_or(1);
    return MetisHeader{*nodes, *edges, format >= 100, format / 10 % 10 * constraints, format % 10 == 1};
}

/// An empty line is a node without neighbours.
std::string_view takeMetisRow(std::string_view& rest) {
    while (rest.starts_with('%')) takeLine(rest);
    return takeLine(rest);
}

}  // namespace

Guess guessMetis(Source& source, const Table& /*table*/) {
    std::string_view text = source.text();
    const auto header = takeMetisHeader(text);
    if (!header || header->nodes < 2 || header->nodes > text.size() || header->edges > text.size()) return {};
    std::uint64_t words = 0;
    bool isRagged = false;
    for (std::uint64_t row = 0; row < header->nodes && !text.empty(); ++row) {
        const std::uint64_t before = words;
        for (std::string_view line = takeMetisRow(text); !takeWord(line).empty();) ++words;
        isRagged = isRagged || words - before != 2;
    }
    const std::uint64_t expected = header->nodes * (header->hasSizes + header->nodeWeights) +
                                   2 * header->edges * (1 + header->hasEdgeWeights);
    if (words != expected || !skipCommentLines(text, "%").empty()) return {};
    const bool isNamed = isOneOf(source.extension(), {"metis", "graph"});
    const std::string reading = "METIS: the counts, and then each node's neighbours";
    if (isNamed) return {Certainty::Certain, reading, true};
    return {isRagged ? Certainty::Likely : Certainty::Possible, reading};
}

void readMetis(Source& source, GraphBuilder& builder) {
    std::string_view rest = source.text();
    const auto header = takeMetisHeader(rest);
    if (!header) source.fail(source.text().begin(), "a METIS file starts with its counts of nodes and edges");
    builder.addNumberedNodes(1, header->nodes, source.text().begin());
    builder.directed = false;
    std::uint64_t ends = 0;
    for (const NodeId node : IdRange<NodeId>(builder.nodeCount())) {
        source.reach(rest.begin());
        std::string_view line = takeMetisRow(rest);
        if (header->hasSizes) builder.nodeAttributes.addUntyped(node, "vertex_size", takeWord(line));
        for (std::uint64_t weight = 1; weight <= header->nodeWeights && !line.empty(); ++weight)
            builder.nodeAttributes.addUntyped(node, weight == 1 ? "weight" : fmt::format("weight_{}", weight),
                                              takeWord(line));
        for (auto word = takeWord(line); !word.empty(); word = takeWord(line), ++ends) {
            const NodeId other = numberedNode(word, source, builder);
            const std::string_view weight = header->hasEdgeWeights ? takeWord(line) : "";
            if (node < other)
                builder.edgeAttributes.addUntyped(builder.addEdge(node, other), weightAttribute, weight);
        }
    }
    if (rest = skipCommentLines(rest, "%"); !rest.empty())
        source.fail(rest.begin(), "more rows than the first line announces nodes; correct that line");
    if (ends < 2 * header->edges)
        source.failCutOff(fmt::format("each of its {} is listed twice", counted(header->edges, "edge")));
    if (ends != 2 * builder.edges().size())
        source.fail("not every edge is listed at both its ends, as METIS asks; add the missing neighbours");
}

}  // namespace orrery::formats
