#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"

// McKay's formats.txt, which comes with nauty: each character from '?' to '~' holds six bits.
namespace orrery::formats {
namespace {

class SixBitReader {
public:
    explicit SixBitReader(std::string_view text) : text_(text) {}

    std::uint64_t left() const { return 6 * text_.size() - at_; }

    /// Zeros past the end.
    std::uint64_t take(int bits) {
        std::uint64_t value = 0;
        for (; bits > 0; --bits) {
            value = value << 1 | (left() > 0 ? (text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1 : 0);
            at_ += left() > 0;
        }
        return value;
    }

    std::uint64_t takeNodeCount() {
        if (!text_.starts_with('~')) return take(6);
        const bool isHuge = text_.starts_with("~~");
        take(isHuge ? 12 : 6);
        return take(isHuge ? 36 : 18);
    }

private:
    std::string_view text_;
    std::uint64_t at_ = 0;
};

struct SixBitGraph {
    char kind;  ///< ':' for sparse6, '&' for digraph6, and otherwise 0.
    std::uint64_t nodes;
    SixBitReader bits;
};

/// Nothing unless the line has exactly the characters that its number of nodes asks for.
std::optional<SixBitGraph> parseSixBitGraph(std::string_view line) {
    line = trim(line);
    for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) accept(line, header);
    const char kind = line.starts_with(':') || line.starts_with('&') ? line.front() : '\0';
    line.remove_prefix(kind ? 1 : 0);
    if (line.empty() || !std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; }))
        return std::nullopt;
    SixBitReader bits(line);
    const std::uint64_t nodes = bits.takeNodeCount();
    if (nodes == 0 || nodes > maxNodes) return std::nullopt;
    const std::uint64_t needed = kind == '&' ? nodes * nodes : nodes * (nodes - 1) / 2;
    if (kind != ':' && bits.left() != (needed + 5) / 6 * 6) return std::nullopt;
    return SixBitGraph{kind, nodes, bits};
}

void readSparse6(SixBitGraph& graph, Source& source, GraphBuilder& builder) {
    const auto width = static_cast<int>(std::bit_width(graph.nodes - 1));
    for (std::uint64_t node = 0; graph.bits.left() > static_cast<std::uint64_t>(width);) {
        source.reach(source.end());
        node += graph.bits.take(1);
        const std::uint64_t other = graph.bits.take(width);
        if (node >= graph.nodes || other >= graph.nodes) return;
        if (other <= node) builder.addEdge(static_cast<NodeId>(other), static_cast<NodeId>(node));
        node = std::max(node, other);
    }
}

/// graph6 has the upper triangle by columns, and digraph6 the whole matrix by rows.
void readDense6(SixBitGraph& graph, Source& source, GraphBuilder& builder) {
    for (const NodeId outer : IdRange<NodeId>(builder.nodeCount())) {
        source.reach(source.end());
        for (const NodeId inner : IdRange<NodeId>(builder.directed ? builder.nodeCount() : indexOf(outer)))
            if (graph.bits.take(1) == 1)
                builder.directed ? builder.addEdge(outer, inner) : builder.addEdge(inner, outer);
    }
}

}  // namespace

bool looksLikeGraph6(const Source& source) {
    const auto lines = firstLines(source.text(), 100);
    // A short word has the right length once in a few tries.
    const bool isMarked = isOneOf(source.extension(), {"g6", "s6", "d6"}) ||
                          source.text().starts_with(">>") || lines.size() > 3 ||
                          (!lines.empty() && containsAnyOf(lines.front(), "?@`^{}~["));
    const auto first = isMarked && !lines.empty() ? parseSixBitGraph(lines.front()) : std::nullopt;
    return first && std::ranges::all_of(
                        lines, [](std::string_view line) { return parseSixBitGraph(line).has_value(); });
}

void readGraph6(Source& source, GraphBuilder& builder) {
    std::string_view rest = trim(source.text());
    std::string_view line = takeLine(rest);
    if (const std::string& pick = source.options().pick; !pick.empty() && parseCount(pick) > 0U) {
        for (std::uint64_t number = parseCount(pick).value_or(0); number > 1; --number) {
            if (rest.empty()) throw UsageError(fmt::format("{} has no graph {}", source.name(), pick));
            line = takeLine(rest);
        }
        source.record("picked", pick);
    } else if (!rest.empty()) {
        source.notice("holds several graphs; read the first, and --pick takes the number of another");
    }
    auto graph = parseSixBitGraph(line);
    if (!graph)
        source.fail(line.begin(),
                    "this is no whole graph in graph6, sparse6 or digraph6; copy the line again");
    builder.addNumberedNodes(0, graph->nodes, line.begin());
    builder.directed = graph->kind == '&';
    graph->kind == ':' ? readSparse6(*graph, source, builder) : readDense6(*graph, source, builder);
}

}  // namespace orrery::formats
