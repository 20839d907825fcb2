#include <set>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/table.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"

namespace orrery::formats {

bool looksLikeAdjacencyList(const Table& table) {
    StringTable nodes;
    std::set<std::size_t> widths;
    for (const SampleRow& row : table.sample) {
        nodes.intern(row[0]);
        widths.insert(row.cells.size());
    }
    if (nodes.size() < table.sample.size() || widths.size() < 3 || *widths.rbegin() < 4) return false;
    // What would be weights in an edge list are nodes here, with rows of their own.
    std::size_t further = 0;
    std::size_t known = 0;
    for (const SampleRow& row : table.sample) {
        for (std::size_t column = 2; column < row.filledWidth; ++column, ++further)
            known += nodes.find(row[column]) || (!table.sampleIsWhole && parseCount(row[column]));
    }
    return 2 * known > further && table.regularity < 0.9;
}

void readAdjacencyList(Source& source, GraphBuilder& builder) {
    composeAccents(source);
    const Table table = sniffTable(source);
    recordDialect(source, table.dialect);
    if (table.sample.empty()) source.fail("holds only comments; there is no graph to read");
    for (RowReader row = readRows(source, table, table.sample.front().place); row.next();) {
        if (row[0].empty()) source.fail(row.place(), "a row with an empty first cell; name its node");
        const NodeId node = builder.node(row[0]);
        for (const std::string_view neighbour : row.cells().subspan(1))
            if (!neighbour.empty()) builder.addEdge(node, builder.node(neighbour));
    }
}

}  // namespace orrery::formats
