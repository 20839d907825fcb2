#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/tables/roles.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"

namespace orrery::formats {
namespace {

/// Takes the text up to the first `end` that is outside quotes and brackets, and removes its quotes.
std::string_view takePythonItem(std::string_view& rest, char end) {
    std::size_t at = 0;
    for (int depth = 0; at < rest.size() && (depth > 0 || rest[at] != end); ++at) {
        if (rest[at] == '\'' || rest[at] == '"') at = std::min(rest.find(rest[at], at + 1), rest.size() - 1);
        depth += containsAnyOf(rest.substr(at, 1), "([{") - containsAnyOf(rest.substr(at, 1), ")]}");
    }
    const std::string_view item = trim(rest.substr(0, at));
    rest.remove_prefix(std::min(at + 1, rest.size()));
    const bool isQuoted =
        item.size() >= 2 && containsAnyOf(item.substr(0, 1), "'\"") && item.back() == item.front();
    return isQuoted ? item.substr(1, item.size() - 2) : item;
}

bool hasPoints(const Header& header, std::size_t column) {
    return std::ranges::any_of(
        header.data, [&](const SampleRow& row) { return withoutPointZero(row[column]) != row[column]; });
}

class EdgeTableReader {
public:
    EdgeTableReader(Source& source, GraphBuilder& builder, const Table& table)
        : source_(source),
          builder_(builder),
          table_(table),
          header_(findHeader(source, table, TableKind::Edges)),
          roles_(assignRoles(source, header_)),
          listsNodes_(roles_.isHierarchy && !isChildHeading(header_.headings[roles_.target])) {}

    void read() {
        readComments();
        for (std::size_t column = 0; column < header_.headings.size(); ++column) declareColumn(column);
        for (RowReader row = readRows(source_, table_, header_.firstRow); row.next();) {
            if (repeatsHeader(row)) {
                source_.noticeRepeated(row.place(), "skipped a repeated header");
                continue;
            }
            widenFor(row);
            checkWidth(source_, row, header_);
            roles_.isHierarchy ? readChild(row) : readEdge(row);
        }
        flushEdges();
        if (builder_.nodeCount() == 0)
            source_.fail("the table has no rows below its header; there is no graph to read");
        if (undirectedRows_ > 0 && undirectedRows_ == builder_.edges().size()) builder_.directed = false;
        builder_.noticeUndeclaredNodes();
    }

private:
    struct Destination {
        std::size_t column;
        std::uint32_t attribute;
    };

    /// SNAP writes "Undirected graph", and KONECT opens with "sym", "asym" or "bip".
    void readComments() {
        for (std::string_view comment : table_.comments) {
            const bool saysUndirected = contains(lowercase(comment), "undirected");
            const std::string_view first = takeWord(comment);
            const bool isKonect =
                contains(comment, "weighted") || contains(comment, "positive") || contains(comment, "signed");
            isTwoMode_ = isTwoMode_ || (isKonect && first == "bip");
            if (saysUndirected || isTwoMode_ || (isKonect && first == "sym")) builder_.directed = false;
        }
    }

    void declareColumn(std::size_t column) {
        if (column == roles_.source || column == roles_.target || column == roles_.label) return;
        const std::string& heading = header_.headings[column];
        if (column == roles_.weight) {
            edgeColumns_.push_back({column, builder_.edgeAttributes.declare(weightAttribute)});
        } else if (roles_.isHierarchy) {
            nodeColumns_.push_back({column, builder_.nodeAttributes.declare(heading)});
        } else {
            // With another column as the weight, this one must not pass for it.
            const bool clashes = roles_.weight && equalsIgnoringCase(heading, weightAttribute);
            edgeColumns_.push_back(
                {column, builder_.edgeAttributes.declare(clashes ? heading + " column" : heading)});
            if (equalsIgnoringCase(heading, "type")) typeColumn_ = column;
        }
    }

    bool repeatsHeader(const RowReader& row) const {
        return header_.isGiven && row[roles_.source] == header_.headings[roles_.source] &&
               row[roles_.target] == header_.headings[roles_.target];
    }

    /// Without a header, some edges may have a weight that most lack.
    void widenFor(const RowReader& row) {
        if (header_.isGiven || header_.headings.size() != 2 || row.cells().size() != 3 || !isEdgeData(row[2]))
            return;
        header_.headings.emplace_back("column 3");
        declareColumn(2);
    }

    void readEdge(const RowReader& row) {
        const std::string_view from = row[roles_.source];
        const std::string_view to = row[roles_.target];
        if (row.cells().size() == 1 && roles_.source == 0) {
            flushEdges();
            builder_.node(from);
            source_.noticeRepeated(row.place(), "read a row with one name as a node without an edge");
            return;
        }
        if (to.empty() && isOneOf(row[0], {"total", "grand total", "sum"})) {
            source_.noticeRepeated(row.place(), "skipped a row of totals");
            return;
        }
        if (from.empty() || to.empty())
            source_.fail(row.place(),
                         fmt::format("an edge with an empty {}; fill it in or remove the row, or, "
                                     "if this is a root, name the parents' column with --parent",
                                     from.empty() ? "source" : "target"));
        describeEdge(EdgeId{static_cast<std::uint32_t>(builder_.edges().size() + pendingEnds_.size() / 2)},
                     row);
        if (isTwoMode_) {
            builder_.addEdge(fmt::format("row {}", from), fmt::format("column {}", to), row.place());
        } else {
            constexpr std::size_t batch = 128;
            pendingEnds_.push_back(from);
            pendingEnds_.push_back(to);
            if (pendingEnds_.size() == batch || !row.isVerbatim()) flushEdges();
        }
        if (typeColumn_) undirectedRows_ += equalsIgnoringCase(row[*typeColumn_], "undirected");
    }

    void readChild(const RowReader& row) {
        const std::string_view parentId =
            parentsHavePoints_ ? withoutPointZero(row[roles_.source]) : row[roles_.source];
        const std::string_view childId = row[roles_.target];
        const bool isRoot =
            parentId == childId || ((meansMissing(parentId) || parentId == "-1") && !builder_.find(parentId));
        if (childId.empty()) {
            if (listsNodes_ || isRoot)
                source_.fail(row.place(), fmt::format("a row with an empty {}; fill it in or remove the row",
                                                      excerpt(header_.headings[roles_.target])));
            builder_.node(parentId);
            return;
        }
        if (!listsNodes_ && !isRoot && roles_.source < roles_.target) builder_.node(parentId);
        const NodeId child = listsNodes_ ? builder_.declareRow(childId, row.place()) : builder_.node(childId);
        if (roles_.label && !row[*roles_.label].empty()) builder_.setLabel(child, row[*roles_.label]);
        for (const auto [column, attribute] : nodeColumns_)
            builder_.nodeAttributes[attribute].addUntyped(indexOf(child), row[column]);
        if (isRoot) {
            builder_.declaredTree.roots.push_back(child);
        } else {
            describeEdge(builder_.addEdge(builder_.node(parentId), child), row);
        }
    }

    void flushEdges() {
        builder_.addEdges(pendingEnds_);
        pendingEnds_.clear();
    }

    void describeEdge(EdgeId edge, const RowReader& row) {
        for (const auto [column, attribute] : edgeColumns_) {
            const std::string_view cell = row[column];
            if (column == 2 && !header_.isGiven && cell.starts_with('{')) {
                readDictionary(edge, cell, row.place());
            } else {
                builder_.edgeAttributes[attribute].addUntyped(indexOf(edge), cell);
            }
        }
    }

    /// NetworkX writes an edge's attributes as {'weight': 2, 'kind': 'road'}.
    void readDictionary(EdgeId edge, std::string_view cell, const char* place) {
        if (!cell.ends_with('}')) source_.fail(place, "a '{' is not closed on its line; close it");
        for (std::string_view rest = trim(cell.substr(1, cell.size() - 2)); !rest.empty();) {
            const std::string_view name = takePythonItem(rest, ':');
            builder_.edgeAttributes.addUntyped(edge, name, takePythonItem(rest, ','));
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    const Table& table_;
    Header header_;
    Roles roles_;
    bool listsNodes_;
    bool parentsHavePoints_ = hasPoints(header_, roles_.source) && !hasPoints(header_, roles_.target);
    bool isTwoMode_ = false;
    std::vector<Destination> nodeColumns_;
    std::vector<Destination> edgeColumns_;
    std::vector<std::string_view> pendingEnds_;
    std::optional<std::size_t> typeColumn_;
    std::size_t undirectedRows_ = 0;
};

bool isSentence(const SampleRow& row) {
    constexpr std::ptrdiff_t fewestSpaces = 4;
    std::ptrdiff_t spaces = 0;
    for (const std::string& cell : row.cells) spaces += std::ranges::count(cell, ' ') + 1;
    const std::string_view last = row[row.filledWidth - 1];
    return (spaces > fewestSpaces && containsAnyOf(last.substr(last.size() - 1), ".!?")) || spaces > 12;
}

/// Settings, markup and program text.
bool isProgramText(const SampleRow& row) {
    return row[0].ends_with(':') || row[0].starts_with('<') || isOneOf(row[0], {"-", "*"}) || row[1] == "=" ||
           isOneOf(row[row.filledWidth - 1], {"{", "}"}) || contains(row[0], " = ");
}

}  // namespace

bool looksLikeEdgeTable(const Source& source, const Table& table) {
    if (table.width < 2) return false;
    const std::size_t rows = table.sample.size();
    const auto count = [&](auto test) {
        return static_cast<std::size_t>(std::ranges::count_if(table.sample, test));
    };
    const bool splitsAtBlanks = table.dialect.splitsAtBlanks();
    const auto isHeader = [&](const SampleRow& row) {
        return row.cells.size() <= table.width && isKnownHeader(row.cells) && !isSentence(row);
    };
    if (std::ranges::any_of(std::span(table.sample).first(std::min(rows, mostTitleRows)), isHeader) &&
        (!splitsAtBlanks || table.regularity > 0.5))
        return true;
    if (!splitsAtBlanks && (table.dialect.delimiter == "\t" || isOneOf(source.extension(), {"csv", "tsv"})))
        return true;
    if (3 * count(isProgramText) > rows) return false;
    if (!splitsAtBlanks) return table.regularity > 0.6 && 2 * count(isSentence) < rows;
    const std::size_t plain = count([](const SampleRow& row) {
        return row.cells.size() <= 2 || std::all_of(row.cells.begin() + 2, row.cells.end(), isEdgeData);
    });
    if (3 * plain >= 2 * rows) return true;
    return table.regularity >= 0.9 && 2 * count(isSentence) < rows &&
           (rows >= table.width - 1 || rows > 5 || source.extension() == "sif");
}

void readEdgeTable(Source& source, GraphBuilder& builder) {
    composeAccents(source);
    Table table = sniffTable(source);
    table.width = std::max<std::size_t>(table.width, 2);
    recordDialect(source, table.dialect);
    if (table.dialect.delimiter == ";") builder.likelyDecimalMark = DecimalMark::Comma;
    EdgeTableReader(source, builder, table).read();
    noticeLookalikes(source, builder);
}

}  // namespace orrery::formats
