#include "layouts3d/formats/tables/table.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

constexpr std::size_t sampleRows = 1000;
constexpr std::size_t sampleBytes = 1 << 18;
constexpr std::ptrdiff_t mostSampleBytes = 1 << 23;

/// Whole lines, and at least three of them however long they are.
std::string_view headOf(std::string_view text) {
    std::string_view rest = skipCommentLines(text, "#%");
    const char* const first = rest.begin();
    for (std::size_t line = 0; line < sampleRows && !rest.empty(); ++line) {
        if (line >= 3 && static_cast<std::size_t>(rest.begin() - first) > sampleBytes) break;
        takeLine(rest);
    }
    return {text.begin(), first + std::min(rest.begin() - first, mostSampleBytes)};
}

/// A mark starts names, as of hashtags or channels, if it also starts cells further along a row, or starts
/// every line without a space after it.
bool startsNames(std::string_view head, char mark) {
    bool everyLine = true;
    while (!head.empty()) {
        const std::string_view line = trim(takeLine(head));
        if (line.empty()) continue;
        const bool marked = line.size() > 1 && line[0] == mark && !isBlank(line[1]) && line[1] != mark;
        everyLine = everyLine && marked;
        if (line[0] == mark && !marked) continue;
        const std::size_t second = line.find_first_not_of(' ', line.find_first_of(" \t,;|"));
        const std::string_view rest = trim(line.substr(std::min(second, line.size())));
        const std::string_view cell = trim(rest.substr(containsAnyOf(rest.substr(0, 1), ",;|") ? 1 : 0));
        if (cell.size() > 1 && cell[0] == mark && isLetter(cell[1])) return true;
    }
    return everyLine;
}

char guessQuote(std::string_view head) {
    std::size_t lines = 0;
    std::size_t quoted = 0;
    for (head = skipCommentLines(head, "#%"); !head.empty(); head = skipCommentLines(head, "#%")) {
        const std::string_view line = takeLine(head);
        ++lines;
        quoted += line.starts_with('\'') && std::ranges::count(line, '\'') >= 2;
    }
    return 2 * quoted > lines ? '\'' : '"';
}

std::string namedDelimiter(const std::string& name) {
    if (isOneOf(name, {"tab", "\\t"})) return "\t";
    if (isOneOf(name, {"space", "spaces"})) return " ";
    if (isOneOf(name, {"comma"})) return ",";
    if (isOneOf(name, {"semicolon"})) return ";";
    if (containsAnyOf(name, "\"\n") || isLetter(name.front()) || (name.size() > 1 && isBlank(name.front())))
        throw UsageError(
            fmt::format("{} cannot be a delimiter; give a character, tab or space", excerpt(name)));
    return name;
}

/// The rows above the first that is split at all are titles, unless they outnumber the rest.
void measure(Table& table) {
    const auto isSplit = [](const SampleRow& row) { return row.cells.size() > 1; };
    std::size_t titles = std::ranges::find_if(table.sample, isSplit) - table.sample.begin();
    if (titles > mostTitleRows || 2 * titles > table.sample.size()) titles = 0;
    std::map<std::size_t, std::size_t> rowsOfWidth;
    for (const SampleRow& row : table.sample)
        if (isSplit(row)) ++rowsOfWidth[row.cells.size()];
    const std::size_t rows = table.sample.size() - titles;
    if (2 * static_cast<std::size_t>(std::ranges::count_if(table.sample, isSplit)) < rows ||
        rowsOfWidth.empty())
        return;
    const auto commonest =
        std::ranges::max_element(rowsOfWidth, {}, [](const auto& entry) { return entry.second; });
    table.width = commonest->first;
    table.regularity = static_cast<double>(commonest->second) / static_cast<double>(rows);
}

Table sampleWith(Source& source, std::string_view head, Table table, std::string_view delimiter) {
    table.dialect.delimiter = std::string(delimiter);
    for (RowReader rows(source, head, table.dialect, RowReader::Mode::Trial); rows.next();)
        table.sample.push_back({{rows.cells().begin(), rows.cells().end()},
                                rows.filledWidth(),
                                rows.place(),
                                rows.followsGap()});
    measure(table);
    return table;
}

bool hasKnownHeader(const Table& table) {
    const auto rows = std::span(table.sample).first(std::min(table.sample.size(), mostTitleRows));
    return std::ranges::any_of(rows, [&](const SampleRow& row) {
        return row.cells.size() >= table.width && table.width > 0 && isKnownHeader(row.cells);
    });
}

/// Nearly all rows are two names and then only numbers.
bool isPlainEdgeList(const Table& table) {
    const std::size_t plain = std::ranges::count_if(table.sample, [](const SampleRow& row) {
        return row.cells.size() >= 2 && std::all_of(row.cells.begin() + 2, row.cells.end(), isEdgeData) &&
               !containsAnyOf(row[0], ",;|") && !containsAnyOf(row[1], ",;|");
    });
    return plain > 0 && 10 * plain >= 9 * table.sample.size();
}

/// Spaces occur inside names, so they split only where nothing else does, or where the other delimiter is an
/// accident: tabs used for alignment, or commas in the weights.
bool blanksFitBetter(const Table& blanks, const Table& other) {
    if (other.width == 0) return true;
    if (!isPlainEdgeList(blanks)) return false;
    if (other.dialect.delimiter != "\t") return true;
    const auto hasHole = [](const SampleRow& row) { return row.filledWidth > 2 && row[1].empty(); };
    // A first row without a tab is a title, unless its names come again.
    const SampleRow& first = blanks.sample.front();
    const auto repeatsFirst = [&](const SampleRow& row) { return row[0] == first[0] || row[0] == first[1]; };
    if (other.sample.front().cells.size() == 1 && std::ranges::count_if(blanks.sample, repeatsFirst) > 1)
        return true;
    return blanks.regularity > other.regularity || std::ranges::any_of(other.sample, hasHole);
}

/// "(0, 0) (0, 1)".
bool startsWithTuples(std::string_view head) {
    head = skipCommentLines(head, "#%");
    const std::string_view line = takeLine(head);
    return line.starts_with('(') && contains(line, ") (");
}

/// Of two delimiters that split all rows alike, the later wins if it splits the first row too, or if it parts
/// a lineage from its number: "a;b;c,5".
bool winsTie(const Table& later, const Table& earlier) {
    if (later.width == 0 || later.regularity < earlier.regularity || earlier.dialect.delimiter != ";")
        return false;
    const SampleRow& first = later.sample.front();
    const std::string_view lastOfEarlier = earlier.sample.front().cells.back();
    return first.cells.size() == later.width &&
           (earlier.sample.front().cells.size() == 1 ||
            (parseNumber(first.cells.back()) && !isNumberInAnyLocale(lastOfEarlier) &&
             contains(first[0], ";") && !contains(lastOfEarlier, ", ")));
}

Table guessDelimiter(Source& source, std::string_view head, const Table& blank) {
    Table best;
    for (const std::string_view delimiter : {"\t", ";", "->", ",", "|"}) {
        if (!contains(head, delimiter)) continue;
        Table table = sampleWith(source, head, blank, delimiter);
        if (table.width == 0 && !table.sample.empty() && isKnownHeader(table.sample.front().cells))
            table.width = table.sample.front().cells.size();
        if (hasKnownHeader(table)) return table;
        if (table.regularity > best.regularity || winsTie(table, best)) best = std::move(table);
    }
    Table blanks = sampleWith(source, head, blank, " ");
    return blanksFitBetter(blanks, best) ? blanks : best;
}

}  // namespace

bool isKnownHeader(std::span<const std::string> headings) {
    return headings.size() > 1 && (findEndColumns(headings) || !findParentColumns(headings).empty());
}

bool isEdgeData(std::string_view cell) {
    return cell.starts_with('{') || isNumberInAnyLocale(cell) || meansMissing(cell);
}

Table sniffTable(Source& source, std::string_view knownDelimiter) {
    const TableOptions& options = source.options().table;
    std::string_view text = source.text();
    for (std::uint64_t line = 0; line < options.skipLines.value_or(0) && !text.empty(); ++line)
        takeLine(text);
    std::string delimiter(knownDelimiter.empty() ? options.delimiter : knownDelimiter);
    if (startsWithIgnoringCase(text, "sep=") && text.size() > 4 && text[4] != '\n') {
        const std::string_view excelHint = takeLine(text).substr(4, 1);
        if (delimiter.empty()) delimiter += excelHint;
    }
    if (delimiter.empty()) delimiter = source.knownDelimiter;
    const std::string_view head = headOf(text);

    Table table{.dialect = {.quote = guessQuote(head)}, .sampleIsWhole = head.end() == text.end()};
    std::erase_if(table.dialect.commentMarks,
                  [&](char mark) { return options.comments ? !*options.comments : startsNames(head, mark); });
    for (std::string_view rest = trim(head); table.dialect.isComment(rest); rest = trim(rest))
        table.comments.push_back(trim(takeLine(rest).substr(1)));
    if (!delimiter.empty()) return sampleWith(source, head, table, namedDelimiter(delimiter));
    table.dialect.hasTuples = startsWithTuples(head) && !contains(head, "\t");
    if (table.dialect.hasTuples) return sampleWith(source, head, table, " ");
    // The comment that our own edge lists carry settles it even if they hold only lone nodes.
    if (!table.comments.empty() && table.comments.back() == "source\ttarget") {
        table = sampleWith(source, head, table, "\t");
        table.width = std::max<std::size_t>(table.width, 2);
        return table;
    }
    return guessDelimiter(source, head, table);
}

RowReader readRows(Source& source, const Table& table, const char* first) {
    return RowReader(source, {first, source.end()}, table.dialect);
}

void recordDialect(Source& source, const Dialect& dialect) {
    const std::string_view other = dialect.delimiter == "\t" ? "tab" : std::string_view(dialect.delimiter);
    source.record("delimiter", dialect.splitsAtBlanks() ? "space" : other);
}

}  // namespace orrery::formats
