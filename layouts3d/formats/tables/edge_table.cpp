#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/builder/relation_filter.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/edge_checks.hpp"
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

using RoleRule = Roles (*)(Source&, const Header&);

class EdgeTableReader {
public:
    EdgeTableReader(Source& source, GraphBuilder& builder, const Table& table, RoleRule rule)
        : source_(source),
          builder_(builder),
          table_(table),
          header_(findHeader(source, table, TableKind::Edges)),
          roles_(rule(source, header_)),
          listsNodes_(roles_.isHierarchy && !isChildHeading(header_.headings[roles_.target])) {}

    void read() {
        readComments();
        if (roles_.isByOrder) refuseAbsurdEnds(source_, header_, roles_);
        if (roles_.relation) relations_.emplace(source_);
        for (std::size_t column = 0; column < header_.headings.size(); ++column) declareColumn(column);
        for (RowReader row = readRows(source_, table_, header_.firstRow); row.next();) {
            if (repeatsHeader(row)) {
                source_.noticeRepeated(row.place(), "skipped a repeated header");
                continue;
            }
            if (isTotals(row)) {
                source_.noticeRepeated(row.place(), "skipped a row of totals");
                continue;
            }
            widenFor(row);
            checkWidth(source_, row, header_);
            roles_.isHierarchy ? readChild(row) : readEdge(row);
        }
        flushEdges();
        if (relations_) relations_->finish();
        if (builder_.nodeCount() == 0)
            source_.fail("the table has no rows below its header; there is no graph to read");
        if (undirectedRows_ > 0 && undirectedRows_ == builder_.edges().size()) builder_.directed = false;
        builder_.noticeUndeclaredNodes();
        if (roles_.isByOrder && !isTwoMode_) noticeDoubtfulEnds(source_, header_, roles_, builder_);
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
        } else if (column == roles_.relation && !header_.isGiven) {
            edgeColumns_.push_back({column, builder_.edgeAttributes.declare("label")});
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

    /// "Total" may as well be a node, such as the root. It is none if it ends the table and no row refers to
    /// it.
    bool isTotals(const RowReader& row) {
        if (isDigit(*row.place()) || !looksLikeTotals(row.cells())) return false;
        if (!roles_.isHierarchy && (row[roles_.source].empty() || row[roles_.target].empty()) &&
            row.filledWidth() > 1)
            return true;
        flushEdges();
        const auto isNode = [&](std::size_t column) { return builder_.find(row[column]).has_value(); };
        return row.isLast() && builder_.nodeCount() > 0 && !isNode(roles_.source) &&
               (!isNode(roles_.target) || isNumberInAnyLocale(row[roles_.target]));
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
        if (from.empty() || to.empty())
            source_.fail(row.place(), fmt::format("an edge with an empty {}; fill it in or remove the row",
                                                  from.empty() ? "source" : "target"));
        if (relations_ && roles_.relation && !relations_->admits(row[*roles_.relation])) return;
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
    std::optional<RelationFilter> relations_;
    std::optional<std::size_t> typeColumn_;
    std::size_t undirectedRows_ = 0;
};

void readEdgeRows(Source& source, GraphBuilder& builder, RoleRule rule) {
    composeAccents(source);
    Table table = sniffTable(source);
    table.width = std::max<std::size_t>(table.width, 2);
    recordDialect(source, table.dialect);
    if (table.dialect.delimiter == ";") builder.likelyDecimalMark = DecimalMark::Comma;
    EdgeTableReader(source, builder, table, rule).read();
    noticeLookalikes(source, builder);
}

}  // namespace

void readEdgeTable(Source& source, GraphBuilder& builder) {
    readEdgeRows(source, builder, assignRoles);
}

void readTriples(Source& source, GraphBuilder& builder) {
    readEdgeRows(source, builder, rolesOfTriples);
}

}  // namespace orrery::formats
