#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"

namespace orrery::formats {
namespace {

using Rows = std::span<const SampleRow>;

bool isTick(std::string_view cell) {
    return isOneOf(cell, {"x", "true", "yes"});
}

bool isEntry(std::string_view cell) {
    return isNumberInAnyLocale(cell) || meansMissing(cell) || isTick(cell) || isOneOf(cell, {"false", "no"});
}

bool holdsEntries(Rows rows, std::size_t firstColumn) {
    return std::ranges::all_of(rows, [&](const SampleRow& row) {
        return std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(firstColumn), row.cells.end(),
                           isEntry);
    });
}

Rows withoutTitles(const Table& table) {
    Rows rows = table.sample;
    while (rows.size() > 1 && (rows.front().filledWidth == 1 || rows.front().cells.size() + 1 < table.width))
        rows = rows.subspan(1);
    return rows;
}

/// The cell above the row names is missing where blanks split, and in what R writes.
std::span<const std::string> columnNames(Rows rows) {
    const bool hasCorner = rows.size() < 2 || rows[0].cells.size() >= rows[1].cells.size();
    const std::span<const std::string> filled = std::span(rows[0].cells).first(rows[0].filledWidth);
    return filled.subspan(hasCorner ? 1 : 0);
}

/// A last column of sums, as pivot tables have.
bool hasTotalsColumn(Rows rows) {
    return columnNames(rows).size() > 1 && meansTotal(columnNames(rows).back());
}

/// Whether most rows bear the name of a column, each of another one.
bool namesRowsLikeColumns(Rows rows) {
    StringTable names;
    for (const std::string& name : columnNames(rows)) names.intern(lowercase(name));
    StringTable matched;
    for (const SampleRow& row : rows.subspan(1))
        if (names.find(lowercase(row[0]))) matched.intern(lowercase(row[0]));
    return 2 * std::size_t{matched.size()} > rows.size() - 1;
}

/// A column other than the first that lists the other columns' names, beside nothing but entries.
std::optional<std::size_t> misplacedNames(Rows rows) {
    const std::vector<std::string>& header = rows[0].cells;
    if (rows.size() != header.size() || rows[1].cells.size() != header.size()) return std::nullopt;
    const auto name = std::ranges::find_if_not(rows[1].cells, isEntry);
    const auto column = static_cast<std::size_t>(name - rows[1].cells.begin());
    const auto fits = [&](const SampleRow& row) {
        return std::ranges::count_if(row.cells, isEntry) + 1 == std::ssize(header) &&
               std::ranges::find(header, row[column]) != header.end();
    };
    if (column == 0 || column == header.size() || !std::ranges::all_of(rows.subspan(1), fits))
        return std::nullopt;
    return column;
}

/// Rows that come in the order of the columns need not be spelled in the same letter case.
NodeId nodeOfRow(const Source& source, const GraphBuilder& builder, const RowReader& row, NodeId expected) {
    if (equalsIgnoringCase(builder.id(expected), row[0])) return expected;
    const auto node = builder.find(row[0]);
    if (!node)
        source.fail(row.place(),
                    fmt::format("no column is called {}; spell the names of rows and columns alike",
                                excerpt(row[0])));
    return *node;
}

bool isBareMatrix(Rows rows, bool isWhole) {
    const std::size_t size = rows.front().filledWidth;
    const auto isFull = [&](const SampleRow& row) { return row.filledWidth == size && parseNumber(row[0]); };
    if (size < 3 || (isWhole ? rows.size() != size : rows.size() > size)) return false;
    if (!std::ranges::all_of(rows, isFull) || !holdsEntries(rows, 0)) return false;
    // Three weighted edges are square too, but they would not have zeros down the diagonal or only 0 and 1.
    bool isHollow = true;
    bool isBinary = true;
    for (std::size_t at = 0; at < rows.size(); ++at) {
        isHollow = isHollow && parseNumber(rows[at][at]) == 0;
        for (const std::string& cell : rows[at].cells)
            isBinary = isBinary && (parseNumber(cell) == 0 || parseNumber(cell) == 1);
    }
    return size > 4 || isHollow || isBinary;
}

struct MatrixEntry {
    std::uint32_t source;
    std::uint32_t target;
    double weight;

    auto operator<=>(const MatrixEntry&) const = default;
};

double weightOf(const Source& source, const RowReader& row, std::string_view cell, DecimalMark mark) {
    if (cell == "0") return 0;
    if (!isEntry(cell))
        source.fail(row.place(),
                    fmt::format("{} is not a number; a matrix holds weights, with 0 or nothing for no edge",
                                excerpt(cell)));
    if (const auto number = parseLocalNumber(cell, mark)) return *number;
    return parseLocalNumber(cell, mark == DecimalMark::Point ? DecimalMark::Comma : DecimalMark::Point)
        .value_or(isTick(cell));
}

struct MatrixStyle {
    bool isNamed;
    bool isTwoMode;
    bool hasTotals;
    DecimalMark mark;
};

/// The builder has a node for each column so far.
std::vector<MatrixEntry> readEntries(Source& source, GraphBuilder& builder, RowReader& row,
                                     MatrixStyle style) {
    const std::uint32_t size = builder.nodeCount();
    const std::size_t margin = style.isNamed ? 1 : 0;
    std::vector<MatrixEntry> entries;
    std::uint32_t rowCount = 0;
    for (; row.next(); ++rowCount) {
        if (style.isNamed && looksLikeTotals(row.cells()) && row.isLast() && !builder.find(row[0])) {
            source.noticeRepeated(row.place(), "skipped a row of totals");
            break;
        }
        const auto cells = row.cells().subspan(margin);
        if (cells.size() < size || row.filledWidth() > size + margin + style.hasTotals ||
            (!style.isTwoMode && rowCount == size))
            source.fail(row.place(), fmt::format("this row does not fit a matrix of {}; check its cells",
                                                 counted(size, "column")));
        NodeId node{rowCount};
        if (style.isNamed)
            node = style.isTwoMode ? builder.addNamedNode(row[0]) : nodeOfRow(source, builder, row, node);
        for (std::uint32_t column = 0; column < size; ++column)
            if (const double weight = weightOf(source, row, cells[column], style.mark); weight != 0)
                entries.push_back({indexOf(node), column, weight});
    }
    if (!style.isTwoMode && rowCount < size)
        source.failCutOff(fmt::format("row {} of {}", rowCount + 1, size));
    return entries;
}

bool isSymmetric(std::vector<MatrixEntry> entries) {
    std::vector<MatrixEntry> mirrored = entries;
    for (MatrixEntry& entry : mirrored) std::swap(entry.source, entry.target);
    std::ranges::sort(entries);
    std::ranges::sort(mirrored);
    return entries == mirrored;
}

void addEdges(const std::vector<MatrixEntry>& entries, bool isTwoMode, const Source& source,
              GraphBuilder& builder) {
    const bool keepsHalf = !isTwoMode && source.options().directed != true && isSymmetric(entries);
    builder.directed = !isTwoMode && !keepsHalf;
    const bool isWeighted =
        std::ranges::any_of(entries, [](const MatrixEntry& entry) { return entry.weight != 1; });
    for (const MatrixEntry& entry : entries) {
        if (keepsHalf && entry.source > entry.target) continue;
        const EdgeId edge = builder.addEdge(NodeId{entry.source}, NodeId{entry.target});
        if (isWeighted) builder.edgeAttributes.addNumber(edge, weightAttribute, entry.weight);
    }
}

}  // namespace

bool looksLikeMatrix(const Table& table) {
    const Rows rows = withoutTitles(table);
    if (table.width < 3 || rows.size() < 3) return false;
    if (isBareMatrix(rows, table.sampleIsWhole) || misplacedNames(rows)) return true;
    const std::size_t columns = columnNames(rows).size();
    const bool hasBlankCorner = rows[0][0].empty() || columns == rows[0].filledWidth;
    const bool isNumbered = parseNumber(rows[1][0]).has_value();
    if (hasBlankCorner && !isNumbered && namesRowsLikeColumns(rows)) return true;
    if (!holdsEntries(rows.subspan(1), 1)) return false;
    const std::size_t named = rows.size() - 1 - meansTotal(rows.back()[0]);
    const bool isSquare =
        columns - hasTotalsColumn(rows) == named || (!table.sampleIsWhole && columns >= rows.size());
    if (isSquare && (hasBlankCorner || !parseNumber(rows[0][0])) && namesRowsLikeColumns(rows)) return true;
    // Row names that are numbers are the index of a data frame.
    return rows[0][0].empty() && !isKnownHeader(rows[0].cells) && !rows[1][0].empty() && !isNumbered;
}

Guess guessMatrix(Source& /*source*/, const Table& table) {
    return {looksLikeMatrix(table) ? Certainty::Certain : Certainty::None, "an adjacency matrix", true};
}

void readMatrix(Source& source, GraphBuilder& builder) {
    composeAccents(source);
    const Table table = sniffTable(source);
    const Rows rows = withoutTitles(table);
    if (rows.empty()) source.fail("holds only comments; there is no graph to read");
    if (const auto column = rows.size() > 1 ? misplacedNames(rows) : std::nullopt)
        source.fail(
            rows[1].place,
            fmt::format("this matrix has its row names in column {}; move them to the first", *column + 1));
    recordDialect(source, table.dialect);
    if (rows.size() < table.sample.size())
        source.notice(fmt::format("skipped {} above the matrix",
                                  counted(table.sample.size() - rows.size(), "title row")));
    const bool isNamed = source.options().table.header.value_or(
        !parseNumber(rows[0][0]) || (rows.size() > 1 && rows[0].cells.size() < rows[1].cells.size()));
    const bool isTwoMode = isNamed && !namesRowsLikeColumns(rows);
    source.record("header", isNamed ? "names of rows and columns" : "none");

    if (!isNamed) builder.addNumberedNodes(1, rows[0].filledWidth, rows[0].place);
    const bool hasTotals = isNamed && hasTotalsColumn(rows);
    if (hasTotals) source.notice("skipped a column of totals");
    if (isNamed)
        for (const std::string& name : columnNames(rows).first(columnNames(rows).size() - hasTotals))
            builder.addNamedNode(name);
    RowReader row = readRows(source, table, rows[0].place);
    if (isNamed) row.next();
    const bool comma = source.options().table.decimalComma.value_or(table.dialect.delimiter == ";");
    const auto entries =
        readEntries(source, builder, row,
                    {isNamed, isTwoMode, hasTotals, comma ? DecimalMark::Comma : DecimalMark::Point});
    if (isTwoMode) source.notice("rows and columns have different names, so each is a node of its own");
    addEdges(entries, isTwoMode, source, builder);
}

}  // namespace orrery::formats
