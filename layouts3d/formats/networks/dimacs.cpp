#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/networks/numbered_node.hpp"

namespace orrery::formats {
namespace {

void readDimacsEdge(std::string_view line, bool isFlow, const Source& source, GraphBuilder& builder) {
    const NodeId from = numberedNode(takeWord(line), source, builder);
    const EdgeId edge = builder.addEdge(from, numberedNode(takeWord(line), source, builder));
    for (std::string_view names = isFlow ? "lower capacity cost" : weightAttribute; !names.empty();)
        builder.edgeAttributes.addUntyped(edge, takeWord(names), takeWord(line));
}

}  // namespace

bool looksLikeDimacs(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "c#%");
    std::string_view line = takeLine(text);
    return takeWord(line) == "p" &&
           isOneOf(takeWord(line),
                   {"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "tw", "td", "ds", "cep"}) &&
           parseCount(takeWord(line));
}

void readDimacs(Source& source, GraphBuilder& builder) {
    std::string_view rest = skipCommentLines(source.text(), "c#%");
    const char* const head = rest.begin();
    if (!looksLikeDimacs(source))
        source.fail(head, "expected a line such as 'p edge 4 5' with the counts of nodes and edges");
    std::string_view problem = takeLine(rest).substr(1);
    const std::string_view kind = takeWord(problem);
    builder.addNumberedNodes(1, parseCount(takeWord(problem)).value_or(0), head);
    builder.directed = isOneOf(kind, {"sp", "max", "min", "asn"});
    while (!(rest = skipCommentLines(rest, "c#%")).empty()) {
        source.reach(rest.begin());
        std::string_view line = takeLine(rest);
        // The files of the PACE challenges leave out the letter of an edge.
        const std::string_view letter = isDigit(line.front()) ? "e" : takeWord(line);
        if (letter == "e" || letter == "a") {
            readDimacsEdge(line, kind == "min", source, builder);
        } else if (letter == "n") {
            const NodeId node = numberedNode(takeWord(line), source, builder);
            builder.nodeAttributes.addUntyped(node, "value", takeWord(line));
        } else {
            source.noticeRepeated(letter.begin(), "skipped a line that is neither an edge nor a node");
        }
    }
    // Many files count each edge twice.
    const std::uint64_t announced = parseCount(takeWord(problem)).value_or(0);
    const std::size_t found = builder.edges().size();
    if (announced != found && announced != 2 * found)
        source.notice(
            fmt::format("announces {} but has {}; it may be cut off", counted(announced, "edge"), found));
}

}  // namespace orrery::formats
