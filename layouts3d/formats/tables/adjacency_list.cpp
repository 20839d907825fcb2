#include <algorithm>
#include <set>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/table.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"

namespace orrery::formats {
namespace {

/// `git log --format='%h %p'` and `git rev-list --parents`: hashes of one length, most rows with two.
bool listsCommits(const Table& table) {
    const std::size_t length = table.sample.empty() ? 0 : table.sample.front()[0].size();
    bool hasLetter = false;
    StringTable commits;
    for (const SampleRow& row : table.sample) {
        commits.intern(row[0]);
        for (const std::string& cell : row.cells) {
            if (cell.size() < length || cell.find_first_not_of("0123456789abcdef") != std::string::npos)
                return false;
            hasLetter = hasLetter || !parseCount(cell);
        }
    }
    return length >= 7 && table.width >= 2 && hasLetter && table.dialect.splitsAtBlanks() &&
           commits.size() == table.sample.size();
}

}  // namespace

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

Guess guessAdjacencyList(Source& source, const Table& table) {
    if (listsCommits(table)) return {Certainty::Certain, "commits, each with edges to its parents"};
    const std::string reading = "a node and its neighbours on each row";
    if (looksLikeAdjacencyList(table)) return {Certainty::Likely, reading};
    const bool isRagged = table.width > 0 && table.regularity < 1 && looksLikeEdgeTable(source, table);
    const auto isLong = [&](const SampleRow& row) { return row.filledWidth > table.width; };
    return {isRagged && std::ranges::any_of(table.sample, isLong) ? Certainty::Possible : Certainty::None,
            reading};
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
