#include "layouts3d/formats/tables/node_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/header.hpp"
#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"

namespace orrery::formats {
namespace {

/// Edges may refer to nodes by id or by name, so the column that matches most of them is the key.
std::size_t findKey(const Header& header, const GraphBuilder& builder) {
    const auto matches = [&](std::size_t column) {
        StringTable found;
        for (const SampleRow& row : header.data)
            if (builder.find(row[column])) found.intern(row[column]);
        return found.size();
    };
    std::vector<std::size_t> columns = findKeyColumns(header.headings);
    columns.push_back(0);
    const std::size_t likeliest = std::ranges::max(columns, {}, matches);
    if (matches(likeliest) > 0) return likeliest;
    for (std::size_t column = 0; column < header.headings.size(); ++column)
        if (matches(column) > 0) return column;
    return likeliest;
}

/// A first row of words that names no node is the header, whatever its words are.
Header findNodeHeader(Source& source, const Table& table, const GraphBuilder& builder) {
    Header header = findHeader(source, table, TableKind::Nodes);
    if (header.isGiven || header.data.size() < 2 || source.options().table.header) return header;
    const SampleRow& first = header.data.front();
    if (builder.find(first[findKey(header, builder)]) ||
        std::ranges::any_of(first.cells, isNumberInAnyLocale))
        return header;
    source.notice(fmt::format("read the row that starts with {} as the header; --header no makes it a node",
                              excerpt(first[0])));
    takeHeaderRow(source, table, header);
    return header;
}

bool speaksAgainstHeaderFlag(const Source& source, const Table& table, const GraphBuilder& builder) {
    if (table.sample.empty()) return false;
    const SampleRow& first = table.sample.front();
    const bool namesNode = builder.find(first[0]).has_value();
    const auto header = source.options().table.header;
    return header == true ? namesNode : header == false && !namesNode && !findKeyColumns(first.cells).empty();
}

Table sniffNodeTable(Source& source) {
    Table table = sniffTable(source);
    // A single column of names may have spaces in it.
    if (table.dialect.splitsAtBlanks() && (table.width == 0 || table.sample.front().cells.size() == 1)) {
        table = sniffTable(source, "tab");
    }
    table.width = std::max<std::size_t>(table.width, 1);
    return table;
}

void readNodeRows(Source& source, const Table& table, GraphBuilder& builder) {
    const Header header = findNodeHeader(source, table, builder);
    const std::size_t key = findKey(header, builder);
    std::optional<std::size_t> label = findLabelColumn(header.headings);
    if (!source.options().table.label.empty()) label = namedColumn(header, source.options().table.label);
    if (!label && !header.isGiven && key == 0 && !header.data.empty() && !isEdgeData(header.data.front()[1]))
        source.notice("has no header, so no column gives the labels; --label 2 takes them from the second");
    source.record("key", header.headings[key]);

    const std::uint32_t nodesBefore = builder.nodeCount();
    std::size_t matched = 0;
    for (RowReader row = readRows(source, table, header.firstRow); row.next();) {
        if (looksLikeTotals(row.cells()) && !builder.find(row[key]) && (row.isLast() || row[key].empty())) {
            source.noticeRepeated(row.place(), "skipped a row of totals");
            continue;
        }
        checkWidth(source, row, header);
        if (row[key].empty())
            source.fail(row.place(), fmt::format("a row with an empty {}; fill it in or remove the row",
                                                 excerpt(header.headings[key])));
        const NodeId node = builder.node(row[key]);
        matched += indexOf(node) < nodesBefore;
        if (label && !row[*label].empty()) builder.setLabel(node, row[*label]);
        for (std::size_t column = 0; column < row.filledWidth(); ++column)
            if (column != key && column != label)
                builder.nodeAttributes.addUntyped(node, header.headings[column], row[column]);
    }
    if (matched == 0 && nodesBefore > 0)
        source.fail(fmt::format("no row names a node of the graph; one column must hold ids such as {}",
                                excerpt(builder.id(NodeId{0}))));
    if (builder.nodeCount() > nodesBefore)
        source.notice(
            fmt::format("added {} without edges", counted(builder.nodeCount() - nodesBefore, "node")));
    if (matched < nodesBefore)
        source.notice(fmt::format("has no row for {}", counted(nodesBefore - matched, "node")));
}

}  // namespace

void readNodeTable(Source& source, GraphBuilder& builder, bool sharesHeaderFlag) {
    composeAccents(source);
    if (const Table table = sniffNodeTable(source);
        !sharesHeaderFlag || !speaksAgainstHeaderFlag(source, table, builder)) {
        readNodeRows(source, table, builder);
        return;
    }
    ReadOptions options = source.options();
    options.table.header.reset();
    Source unflagged(std::string(source.text()), source.name(), options, source.progress());
    unflagged.knownDelimiter = source.knownDelimiter;
    readNodeRows(unflagged, sniffNodeTable(unflagged), builder);
    source.adoptRemarks(unflagged, "");
}

void readNodeTable(Source& source, GraphBuilder& builder) {
    readNodeTable(source, builder, false);
}

}  // namespace orrery::formats
