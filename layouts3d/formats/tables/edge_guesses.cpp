#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/header.hpp"
#include "layouts3d/formats/tables/headings.hpp"

namespace orrery::formats {
namespace {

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

/// Whether the headings leave no doubt about the ends.
bool namesItsEnds(const Header& header) {
    return header.isGiven && isKnownHeader(header.headings);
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
    return table.regularity >= 0.9 && 2 * count(isSentence) < rows && (rows >= table.width - 1 || rows > 5);
}

Guess guessEdgeTable(Source& source, const Table& table) {
    const bool hasDelimiter = !source.options().table.delimiter.empty();
    const bool isOwnEmptyList = table.sample.empty() && table.width > 0;
    if (!hasDelimiter && !isOwnEmptyList && !looksLikeEdgeTable(source, table)) return {};
    const Header header = findHeader(source, table, TableKind::Edges);
    if (namesItsEnds(header)) return {Certainty::Certain, "the edges that its headings name", true};
    return {Certainty::Likely, "edges from the first column to the second", true};
}

Guess guessTriples(Source& source, const Table& table) {
    if (table.width < 3 || table.regularity < 0.9 || !looksLikeEdgeTable(source, table)) return {};
    const Header header = findHeader(source, table, TableKind::Edges);
    if (namesItsEnds(header) || header.headings.size() < 3) return {};
    const std::string reading = "subject, relation and object";
    if (header.isGiven && isRelationHeading(header.headings[1])) return {Certainty::Certain, reading};
    const ColumnSample subjects(header.data, 0);
    const ColumnSample relations(header.data, 1);
    const ColumnSample objects(header.data, 2);
    if (objects.filled < subjects.filled || objects.isNumeric() != subjects.isNumeric() ||
        relations.isNumeric() ||
        relations.values.size() > std::max(subjects.values.size(), objects.values.size()))
        return {};
    // Relations are few, and are neither subjects nor objects, of which many are both.
    const std::size_t linked = subjects.sharedWith(objects);
    const std::size_t mixed = relations.sharedWith(subjects) + relations.sharedWith(objects);
    const bool areFew =
        4 * relations.values.size() <= std::min(subjects.values.size(), objects.values.size()) ||
        (relations.values.size() <= 1 && header.data.size() > 1);
    if (linked > 4 * mixed || (areFew && mixed == 0)) return {Certainty::Likely, reading};
    return {mixed == 0 ? Certainty::Possible : Certainty::None, reading};
}

}  // namespace orrery::formats
