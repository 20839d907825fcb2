#include "layouts3d/formats/tables/alternatives.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/header.hpp"

namespace orrery::formats {
namespace {

ReadOptions asTable(const Source& source) {
    ReadOptions options = source.options();
    options.format = "table";
    return options;
}

/// The two columns that share most values. If one has gaps and the other no repeats, they are parent and
/// child.
std::optional<Alternative> otherEnds(Source& source, const Table& table) {
    constexpr std::size_t mostColumns = 30;
    const Header header = findHeader(source, table, TableKind::Edges);
    std::vector<ColumnSample> columns;
    columns.reserve(mostColumns);
    for (std::size_t column = 0; column < std::min(header.headings.size(), mostColumns); ++column)
        columns.emplace_back(header.data, column);
    std::size_t mostShared = 0;
    std::pair<std::size_t, std::size_t> ends;
    for (std::size_t second = 1; second < columns.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first) {
            const std::size_t shared = columns[first].sharedWith(columns[second]);
            if (shared <= mostShared || columns[first].measurements > 0) continue;
            mostShared = shared;
            ends = {first, second};
        }
    }
    if (mostShared == 0) return std::nullopt;
    if (columns[ends.first].filled > columns[ends.second].filled) std::swap(ends.first, ends.second);
    const auto [from, to] = ends;
    const bool hasRoots =
        columns[from].filled < columns[to].filled && columns[to].values.size() == columns[to].filled;
    if (!hasRoots && from + to == 1) return std::nullopt;
    ReadOptions options = asTable(source);
    (hasRoots ? options.table.parent : options.table.source) = std::to_string(from + 1);
    (hasRoots ? options.table.child : options.table.target) = std::to_string(to + 1);
    if (hasRoots)
        return Alternative{fmt::format("--parent {} --child {}", from + 1, to + 1),
                           "a tree with a row for each node", options};
    return Alternative{
        fmt::format("--source {} --target {}", from + 1, to + 1),
        fmt::format("edges from {} to {}", excerpt(header.headings[from]), excerpt(header.headings[to])),
        options};
}

}  // namespace

std::vector<Alternative> otherTableReadings(Source& source, const Table& table) {
    std::vector<Alternative> alternatives;
    if (auto ends = otherEnds(source, table)) alternatives.push_back(std::move(*ends));
    if (!source.options().table.delimiter.empty()) return alternatives;
    for (const std::string_view delimiter : {"\t", ",", ";", "|", ":"}) {
        const Table other = sniffTable(source, delimiter);
        const auto isFull = [&](const SampleRow& row) { return row.filledWidth == other.width; };
        if (delimiter == table.dialect.delimiter || other.sample.size() < 2 ||
            !std::ranges::all_of(other.sample, isFull))
            continue;
        alternatives.push_back(
            {delimiter == "\t" ? "--delimiter tab" : fmt::format("--delimiter '{}'", delimiter),
             fmt::format("a table of {}", counted(other.width, "column")), asTable(source)});
        alternatives.back().options.table.delimiter = delimiter;
    }
    return alternatives;
}

}  // namespace orrery::formats
