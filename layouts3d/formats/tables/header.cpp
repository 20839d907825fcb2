#include "layouts3d/formats/tables/header.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

using Rows = std::span<const SampleRow>;

/// Whether a name of the first row comes again below it, as names of nodes do and headings do not.
bool recurs(Rows rows, const EndColumns& ends = {}) {
    const SampleRow& first = rows.front();
    return std::ranges::any_of(rows.subspan(1), [&](const SampleRow& row) {
        const auto inFirst = [&](std::string_view name) {
            return !name.empty() && (name == first[ends.source] || name == first[ends.target]);
        };
        return row.cells != first.cells && (inFirst(row[ends.source]) || inFirst(row[ends.target]));
    });
}

/// "node3" below "node1" shows that both are names.
bool continuesBelow(Rows rows, std::size_t column) {
    const std::string_view name = rows.front()[column];
    const std::string_view stem = name.substr(0, name.size() - 1);
    return rows.size() == 1 || (!stem.empty() && rows[1][column].starts_with(stem));
}

/// In a column of lineages or of top levels the same few names start row after row, and a heading is none of
/// them.
bool headsLineages(Rows rows) {
    const std::vector<std::string>& cells = rows.front().cells;
    if (std::ranges::any_of(cells, isLineageHeading) || std::ranges::count_if(cells, isLevelHeading) > 1 ||
        !findKeyColumns(cells).empty())
        return !recurs(rows, {0, 0}) || std::ranges::count_if(cells, isLevelHeading) > 1;
    const auto topOf = [](std::string_view cell) {
        return trim(cell.substr(0, cell.find_first_of(";|./>:\\", 1)));
    };
    bool hasRepeats = false;
    for (std::size_t column = 0; column < std::min<std::size_t>(cells.size(), 20); ++column) {
        StringTable tops;
        for (const SampleRow& row : rows.subspan(1)) tops.intern(topOf(row[column]));
        if (tops.find(topOf(cells[column]))) return false;
        hasRepeats = hasRepeats || 3 * std::size_t{tops.size()} < rows.size();
    }
    return hasRepeats && cells.size() > 1 &&
           rows.front().filledWidth >= std::ranges::max(rows, {}, &SampleRow::filledWidth).filledWidth;
}

/// Words such as "person" and "friend", which no later row has.
bool startsWithUsualWords(Rows rows) {
    return rows.size() > 2 && isUsualHeading(rows[0][0]) && isUsualHeading(rows[0][1]) && !recurs(rows);
}

bool startsWithKnownHeader(Rows rows, TableKind kind, bool isSetApart) {
    const std::vector<std::string>& cells = rows.front().cells;
    if (std::ranges::any_of(cells, isNumberInAnyLocale)) return false;
    if (kind == TableKind::Nodes) return !findKeyColumns(cells).empty();
    if (kind == TableKind::Lineages) return isSetApart && headsLineages(rows);
    if (cells.size() > 2 && isRelationHeading(cells[1]) && isSetApart && !recurs(rows, {1, 1})) return true;
    if (!isKnownHeader(cells)) return isSetApart && startsWithUsualWords(rows);
    const auto ends = findEndColumns(cells);
    if (!findParentColumns(cells).empty() && !findKeyColumns(cells).empty())
        return isSetApart || !recurs(rows);
    if (!ends) return isSetApart && !recurs(rows);
    if (ends->couldBeNames) return isSetApart && !recurs(rows, *ends) && !continuesBelow(rows, ends->source);
    return isSetApart || !recurs(rows, *ends);
}

/// Text above a column of numbers.
bool startsWithTypedHeader(Rows rows) {
    if (rows.size() < 2 || rows.front().filledWidth < rows[1].filledWidth) return false;
    // The index of a data frame has no heading.
    if (rows.front()[0].empty() && rows.front().filledWidth > 2 && parseCount(rows[1][0])) return true;
    if (recurs(rows)) return false;
    for (std::size_t column = 0; column < rows.front().filledWidth; ++column) {
        const auto isNumeric = [&](const SampleRow& row) { return isEdgeData(row[column]); };
        if (!isNumeric(rows.front()) && !rows[1][column].empty() &&
            std::ranges::all_of(rows.subspan(1), isNumeric))
            return true;
    }
    return false;
}

/// The row's index. Only titles may stand above it.
std::optional<std::size_t> findHeaderRow(const Table& table, TableKind kind) {
    const Rows rows = table.sample;
    const std::size_t candidates = std::min(rows.size(), mostTitleRows);
    const auto isSetApart = [&](std::size_t at) {
        // Merged cells above the headings, as in a pivot table, leave gaps in their row.
        const bool followsGroups =
            kind == TableKind::Lineages && at == 1 && std::ranges::count(rows[0].cells, "") > 0;
        return at == 0 || followsGroups || rows[at].followsGap ||
               rows[at - 1].filledWidth != rows[at].filledWidth;
    };
    const auto spansTable = [&](std::size_t at) {
        const std::size_t size = rows[at].cells.size();
        // R writes no heading above its row names.
        return table.dialect.splitsAtBlanks() ? size == table.width || size + 1 == table.width
                                              : size + 1 >= table.width;
    };
    for (std::size_t at = 0; at < candidates; ++at) {
        const auto sharesName = [&](const SampleRow& above) {
            return above[0] == rows[at][0] || above[1] == rows[at][1];
        };
        if (!isSetApart(at) && std::ranges::any_of(rows.first(at), sharesName)) break;
        const bool isLoneTitle = rows[at].filledWidth == 1 && table.width > 1;
        if (spansTable(at) && !isLoneTitle && startsWithKnownHeader(rows.subspan(at), kind, isSetApart(at)))
            return at;
    }
    for (std::size_t at = 0; at < candidates; ++at) {
        if (isSetApart(at) && rows[at].filledWidth > 1 && spansTable(at) &&
            startsWithTypedHeader(rows.subspan(at)))
            return at;
        const bool precedesGap = at + 1 < rows.size() && rows[at + 1].followsGap;
        if (rows[at].filledWidth == table.width && !precedesGap) break;
    }
    return std::nullopt;
}

/// Without a header to mark their end, titles are the leading rows that are unlike the data.
std::size_t countTitles(const Table& table) {
    const Rows rows = table.sample;
    const auto isNumeric = [](const SampleRow& row) { return parseNumber(row[0]).has_value(); };
    for (std::size_t count = 1; count < std::min(rows.size(), mostTitleRows); ++count) {
        const SampleRow& last = rows[count - 1];
        if (isNumeric(last) || recurs(rows.subspan(count - 1))) break;
        const Rows data = rows.subspan(count);
        const bool standsAlone = last.filledWidth == 1 && contains(last[0], " ");
        const bool fitsData = last.filledWidth == table.width;
        if (data.front().filledWidth > 1 && (standsAlone || (data.front().followsGap && !fitsData) ||
                                             (!fitsData && std::ranges::all_of(data, isNumeric))))
            return count;
        if (fitsData) break;
    }
    return 0;
}

/// As in "# FromNodeId ToNodeId".
std::vector<std::string> headingsInComment(Source& source, const Table& table, Rows data, TableKind kind) {
    if (data.empty()) return {};
    const std::string_view above = trim({source.text().begin(), data.front().place});
    const std::string_view line = trim(above.substr(above.rfind('\n') + 1));
    if (!table.dialect.isComment(line)) return {};
    RowReader comment(source, line.substr(1), table.dialect, RowReader::Mode::Trial);
    if (!comment.next()) return {};
    std::vector<std::string> cells(comment.cells().begin(), comment.cells().end());
    const std::size_t dataWidth = std::ranges::max(data, {}, &SampleRow::filledWidth).filledWidth;
    if (kind == TableKind::Lineages && !table.dialect.splitsAtBlanks() && dataWidth > 1 &&
        comment.filledWidth() >= dataWidth)
        return cells;
    if (comment.filledWidth() != dataWidth) return {};
    const bool isPlain =
        std::ranges::none_of(cells, [](const std::string& cell) { return containsAnyOf(cell, ":,"); });
    const bool namesBothEnds =
        findEndColumns(cells) || (isKnownHeader(cells) && !findKeyColumns(cells).empty());
    return isPlain && namesBothEnds ? cells : std::vector<std::string>();
}

void completeHeadings(Header& header, const Table& table) {
    std::size_t width = std::max(header.headings.size(), table.width);
    if (header.isGiven && !header.data.empty()) {
        const bool hasRowNames = std::ranges::all_of(header.data, [&](const SampleRow& row) {
            return row.filledWidth == header.headings.size() + 1 && row.place[0] == '"';
        });
        if (hasRowNames) header.headings.insert(header.headings.begin(), "row");
        width = header.headings.size();
    }
    header.headings.resize(width);
    StringTable seen;
    for (std::uint32_t column = 0; column < width; ++column) {
        std::string& heading = header.headings[column];
        if (heading.empty()) heading = fmt::format("column {}", column + 1);
        while (seen.intern(heading) != column) heading += fmt::format(" {}", column + 1);
    }
}

}  // namespace

Header findHeader(Source& source, const Table& table, TableKind kind) {
    const TableOptions& options = source.options().table;
    std::optional<std::size_t> headerRow =
        options.header == false ? std::nullopt : findHeaderRow(table, kind);
    if (options.skipLines && headerRow != 0U) headerRow.reset();
    const std::size_t titles = headerRow.value_or(options.skipLines ? 0 : countTitles(table));
    const auto namesHeading = [](const std::string& name) { return !name.empty() && !parseCount(name); };
    const bool isImplied = namesHeading(options.source) || namesHeading(options.target) ||
                           namesHeading(options.parent) || namesHeading(options.child) ||
                           namesHeading(options.lineage) || std::ranges::any_of(options.levels, isLetter);

    Header header{.data = Rows(table.sample).subspan(titles)};
    if (options.header != false && !headerRow)
        header.headings = headingsInComment(source, table, header.data, kind);
    if (!header.data.empty() &&
        (headerRow || options.header.value_or(isImplied && header.headings.empty()))) {
        takeHeaderRow(source, table, header);
    } else {
        source.record("header", header.headings.empty() ? "none" : "in a comment");
        header.isGiven = !header.headings.empty();
        header.firstRow = header.data.empty() ? source.end() : header.data.front().place;
        completeHeadings(header, table);
    }
    if (titles > 0)
        source.notice(fmt::format("skipped {} above the table, starting with {}; --skip overrides this",
                                  counted(titles, "title row"), excerpt(table.sample.front()[0])));
    return header;
}

void takeHeaderRow(Source& source, const Table& table, Header& header) {
    source.record("header", fmt::format("line {}", source.lineOf(header.data.front().place)));
    header = {.headings = header.data.front().cells, .isGiven = true, .data = header.data.subspan(1)};
    header.firstRow = header.data.empty() ? source.end() : header.data.front().place;
    completeHeadings(header, table);
}

std::size_t namedColumn(const Header& header, std::string_view name) {
    const std::vector<std::string>& headings = header.headings;
    auto found = std::ranges::find(headings, name);
    if (found == headings.end())
        found = std::ranges::find_if(
            headings, [&](const std::string& heading) { return equalsIgnoringCase(heading, name); });
    if (found != headings.end()) return found - headings.begin();
    if (const auto number = parseCount(name); number && *number >= 1 && *number <= headings.size())
        return *number - 1;
    throw UsageError(fmt::format("the table has no column {}; it has {}", excerpt(name), excerpts(headings)));
}

void checkWidth(const Source& source, const RowReader& row, const Header& header) {
    if (row.cells().size() > header.headings.size() && row.filledWidth() > header.headings.size())
        source.fail(row.place(),
                    fmt::format("this row has {} cells but the table has {}; put quotes around a "
                                "name that holds the delimiter",
                                row.filledWidth(), counted(header.headings.size(), "column")));
}

}  // namespace orrery::formats
