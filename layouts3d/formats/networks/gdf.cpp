#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/text/color.hpp"

namespace orrery::formats {
namespace {

/// Up to the next comma outside single or double quotes, without those.
std::string_view takeGdfCell(std::string_view& rest) {
    rest = trim(rest);
    if (!rest.starts_with('\'') && !rest.starts_with('"')) return trim(takeUntil(rest, ','));
    for (std::size_t closing = 0;
         (closing = rest.find(rest.front(), closing + 1)) != std::string_view::npos;) {
        std::string_view after = trim(rest.substr(closing + 1));
        if (after.empty() || accept(after, ",")) return std::exchange(rest, after).substr(1, closing - 1);
    }
    return trim(takeUntil(rest, ','));
}

/// GUESS's format: a table of nodes and one of edges, each under a line that names and types its columns.
class GdfReader {
public:
    GdfReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void read() {
        for (std::string_view rest = source_.text();
             !(rest = skipCommentLines(rest, columns_.empty() ? "#" : "")).empty();) {
            source_.reach(rest.begin());
            const std::string_view line = trim(takeLine(rest));
            if (startsWithIgnoringCase(line, "nodedef>") || startsWithIgnoringCase(line, "edgedef>")) {
                readColumns(line);
            } else if (columns_.empty()) {
                source_.fail(line.begin(), "a GDF file starts with a line such as 'nodedef> name'");
            } else {
                listsEdges_ ? readEdge(line) : readNode(line);
            }
        }
        if (builder_.nodeCount() == 0) source_.fail("lists no nodes; there is no graph to read");
        builder_.directed = directions_.settle(false, source_);
        builder_.noticeUndeclaredNodes();
    }

private:
    void readColumns(std::string_view line) {
        listsEdges_ = toLower(line.front()) == 'e';
        columns_.clear();
        for (takeUntil(line, '>'); columns_.empty() || !line.empty();) {
            std::string_view definition = takeGdfCell(line);
            columns_.push_back(takeWord(definition));
        }
    }

    template <Id Row>
    void readCells(std::string_view cells, std::size_t column, Row row, AttributeBuilder<Row>& attributes) {
        for (; !trim(cells).empty(); ++column) {
            if (column >= columns_.size())
                source_.fail(cells.begin(),
                             fmt::format("this row has more cells than the {} that are defined; put quotes "
                                         "around text with commas",
                                         counted(columns_.size(), "column")));
            const std::string_view cell = takeGdfCell(cells);
            const bool isTriple = isOneOf(columns_[column], {"color"}) && contains(cell, ",");
            const auto color = isTriple ? parseColor(fmt::format("rgb({})", cell)) : std::nullopt;
            if (listsEdges_ && isOneOf(columns_[column], {"directed"})) {
                isDirected_ = isOneOf(cell, {"true", "1"});
            } else {
                attributes.addUntyped(row, columns_[column], color ? std::string_view(*color) : cell);
            }
        }
    }

    void readNode(std::string_view line) {
        const char* const place = line.begin();
        const std::string_view id = takeGdfCell(line);
        if (id.empty()) source_.fail(place, "a node without a name; give it one");
        readCells(line, 1, builder_.declareNode(id, place), builder_.nodeAttributes);
    }

    void readEdge(std::string_view line) {
        const char* const place = line.begin();
        const std::string_view from = takeGdfCell(line);
        const EdgeId edge = builder_.addEdge(from, takeGdfCell(line), place);
        isDirected_ = false;
        readCells(line, 2, edge, builder_.edgeAttributes);
        directions_.count(isDirected_);
    }

    Source& source_;
    GraphBuilder& builder_;
    std::vector<std::string_view> columns_;
    bool listsEdges_ = false;
    bool isDirected_ = false;
    Directions directions_;
};

}  // namespace

bool looksLikeGdf(const Source& source) {
    return startsWithIgnoringCase(skipCommentLines(source.text(), "#"), "nodedef>");
}

void readGdf(Source& source, GraphBuilder& builder) {
    GdfReader(source, builder).read();
}

}  // namespace orrery::formats
