#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"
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

}  // namespace

void readNodeTable(Source& source, GraphBuilder& builder) {
    composeAccents(source);
    Table table = sniffTable(source);
    // A single column of names may have spaces in it.
    if (table.dialect.splitsAtBlanks() && (table.width == 0 || table.sample.front().cells.size() == 1)) {
        table = sniffTable(source, "tab");
    }
    table.width = std::max<std::size_t>(table.width, 1);
    const Header header = findHeader(source, table, TableKind::Nodes);
    const std::size_t key = findKey(header, builder);
    std::optional<std::size_t> label = findLabelColumn(header.headings);
    if (!source.options().table.label.empty()) label = namedColumn(header, source.options().table.label);
    if (!label && !header.isGiven && key == 0 && !header.data.empty() && !isEdgeData(header.data.front()[1]))
        label = 1;
    source.record("key", header.headings[key]);

    const std::uint32_t nodesBefore = builder.nodeCount();
    std::size_t matched = 0;
    for (RowReader row = readRows(source, table, header.firstRow); row.next();) {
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

}  // namespace orrery::formats
