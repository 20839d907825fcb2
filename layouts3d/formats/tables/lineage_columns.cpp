#include "layouts3d/formats/tables/lineage_columns.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/trees/lineage_tree.hpp"

namespace orrery::formats {
namespace {

/// Those that hardly occur inside names come first.
constexpr std::array<std::string_view, 9> lineageSeparators{";", "|", " > ", "::", ">", "\\", "/", ".", ":"};
constexpr std::size_t mostColumnsExamined = 100;

/// The first columns, and the last, where tables of many samples have their taxonomy.
std::vector<std::size_t> columnsToExamine(const Header& header) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < header.headings.size(); ++column)
        if (column < mostColumnsExamined || column + mostColumnsExamined / 5 >= header.headings.size())
            columns.push_back(column);
    return columns;
}

/// What splitting a column at a separator gives. All is 0 if no cell has the separator.
struct SplitSample {
    std::size_t filled = 0;
    std::size_t split = 0;
    std::size_t deep = 0;     ///< Cells of three parts or more.
    std::size_t worded = 0;   ///< Cells that do not start with a digit.
    std::size_t foreign = 0;  ///< Cells of prose, programs or settings.
    std::size_t tops = 0;
    std::size_t withListedParent = 0;

    /// Lineages have a few tops in common, unlike file names or sentences.
    bool isTree() const {
        return split > 1 && 2 * split >= filled && 3 * tops <= 2 * filled && 10 * foreign < filled;
    }
};

SplitSample splitColumn(std::span<const SampleRow> rows, std::size_t column, std::string_view separator) {
    SplitSample sample;
    if (std::ranges::none_of(rows, [&](const SampleRow& row) { return contains(row[column], separator); }))
        return sample;
    const ColumnSample cells(rows, column);
    StringTable tops;
    std::vector<std::string_view> names;
    for (const SampleRow& row : rows) {
        const std::string_view cell = row[column];
        splitLineage(cell, separator, names);
        if (names.empty() || meansMissing(cell)) continue;
        ++sample.filled;
        sample.foreign +=
            containsAnyOf(cell, "={\"") || (containsAnyOf(separator, ".:") && contains(cell, " "));
        tops.intern(names.front());
        if (names.size() == 1) continue;
        ++sample.split;
        sample.deep += names.size() > 2;
        sample.worded += !isDigit(cell.front()) && cell.front() != '-';
        const std::string parent(cell.begin(), names[names.size() - 2].end());
        sample.withListedParent +=
            cells.values.find(parent) || cells.values.find(parent + std::string(separator));
    }
    sample.tops = tops.size();
    return sample;
}

/// Numbers, dates and times have separators too. They count only as a numbered outline, in which 1.2 has a 1.
std::string_view separatorOf(const Header& header, std::size_t column) {
    for (const std::string_view separator : lineageSeparators) {
        const SplitSample sample = splitColumn(header.data, column, separator);
        const bool isNumberedOutline =
            separator == "." && sample.deep > 0 && 10 * sample.withListedParent >= 9 * sample.split;
        if (sample.isTree() && (2 * sample.worded > sample.split || isNumberedOutline)) return separator;
    }
    return "";
}

/// For a column that is known to hold lineages, however few.
std::string_view anySeparatorOf(const Header& header, std::size_t column) {
    if (const std::string_view separator = separatorOf(header, column); !separator.empty()) return separator;
    const auto* const found = std::ranges::find_if(lineageSeparators, [&](std::string_view separator) {
        const SplitSample sample = splitColumn(header.data, column, separator);
        return sample.split > 0 && (2 * sample.split >= sample.filled || containsAnyOf(separator, ";|"));
    });
    return found == lineageSeparators.end() ? "" : *found;
}

/// Two columns of such names are the ends of edges. Ids beside a lineage of names are not.
bool hasTwin(const Header& header, std::size_t column, std::string_view separator) {
    const ColumnSample paths(header.data, column);
    return std::ranges::any_of(columnsToExamine(header), [&](std::size_t other) {
        return other != column && separatorOf(header, other) == separator &&
               (other + column == 1 || ColumnSample(header.data, other).sharedWith(paths) > 0);
    });
}

Certainty certaintyOfPaths(const Header& header, std::size_t column, std::string_view separator) {
    if (hasTwin(header, column, separator)) return Certainty::None;
    const ColumnSample paths(header.data, column);
    bool othersAreNumbers = true;
    for (const std::size_t other : columnsToExamine(header)) {
        const ColumnSample sample(header.data, other);
        if (other == column || sample.isNumeric() || sample.filled == 0) continue;
        if (other + column == 1 && 4 * sample.sharedWith(paths) > sample.values.size())
            return Certainty::Possible;
        othersAreNumbers = false;
    }
    const SplitSample sample = splitColumn(header.data, column, separator);
    const bool isDeep = 2 * sample.deep >= sample.split || 2 * sample.withListedParent >= sample.split;
    const bool hasManyUnsplit =
        5 * sample.split < 4 * sample.filled && 2 * sample.withListedParent < sample.split;
    if (separator == ":" || (hasManyUnsplit && separator != "/")) return Certainty::Possible;
    if (othersAreNumbers) return isDeep || separator != "." ? Certainty::Likely : Certainty::Possible;
    const bool isMeantAsSeparator =
        containsAnyOf(separator, ";|>") || 2 * sample.withListedParent >= sample.split;
    const bool isKey = header.isGiven && column == 0 && paths.values.size() == paths.filled;
    return isDeep && (isMeantAsSeparator || isKey) ? Certainty::Likely : Certainty::Possible;
}

LineageColumns findPathColumn(const Header& header) {
    const std::vector<std::size_t> columns = columnsToExamine(header);
    for (const std::size_t column : columns) {
        if (!header.isGiven || !isLineageHeading(header.headings[column])) continue;
        const std::string_view separator = anySeparatorOf(header, column);
        if (!separator.empty() && !hasTwin(header, column, separator))
            return {{column}, std::string(separator), Certainty::Certain};
    }
    LineageColumns best;
    for (const std::size_t column : columns) {
        const std::string_view separator = separatorOf(header, column);
        if (separator.empty()) continue;
        const Certainty certainty = certaintyOfPaths(header, column, separator);
        if (certainty > best.certainty) best = {{column}, std::string(separator), certainty};
    }
    return best;
}

/// Whether nearly every value of the lower column comes under just one of the upper, and is none of them.
bool nestsIn(std::span<const SampleRow> rows, std::size_t lower, std::size_t upper) {
    const ColumnSample lowers(rows, lower);
    const ColumnSample uppers(rows, upper);
    StringTable pairs;
    for (const SampleRow& row : rows)
        if (!meansMissing(row[lower]) && !meansMissing(row[upper]))
            pairs.intern(fmt::format("{}\n{}", row[upper], row[lower]));
    return lowers.filled > 0 && uppers.filled > 0 && !lowers.isNumeric() &&
           4 * pairs.size() <= 5 * lowers.values.size() &&
           3 * lowers.sharedWith(uppers) <= uppers.values.size();
}

std::size_t distinctIn(const Header& header, std::size_t column) {
    return ColumnSample(header.data, column).values.size();
}

void addNestedColumns(const Header& header, std::vector<std::size_t>& levels) {
    while (levels.back() + 1 < std::min(header.headings.size(), mostColumnsExamined) &&
           nestsIn(header.data, levels.back() + 1, levels.back()) &&
           (!header.isGiven || distinctIn(header, levels.back() + 1) > distinctIn(header, levels.back())))
        levels.push_back(levels.back() + 1);
}

LineageColumns findHeadedLevels(const Header& header) {
    std::vector<std::size_t> levels = columnsToExamine(header);
    std::erase_if(levels, [&](std::size_t column) {
        return !isLevelHeading(header.headings[column]) || ColumnSample(header.data, column).isNumeric();
    });
    if (levels.size() < 2) return {};
    // The columns may come in any order, such as from species to kingdom.
    std::vector<std::size_t> byBreadth = levels;
    std::ranges::sort(byBreadth, {}, [&](std::size_t column) {
        const ColumnSample sample(header.data, column);
        return std::tuple(sample.values.size(), header.data.size() - sample.filled,
                          header.headings.size() - column);
    });
    const auto nests = [&](const std::vector<std::size_t>& order) {
        return std::ranges::adjacent_find(order, [&](std::size_t upper, std::size_t lower) {
                   return !nestsIn(header.data, lower, upper);
               }) == order.end();
    };
    if (!nests(levels) && nests(byBreadth) &&
        distinctIn(header, levels.front()) > distinctIn(header, byBreadth.front()) &&
        ColumnSample(header.data, byBreadth.front()).filled == header.data.size()) {
        levels = byBreadth;
    } else {
        addNestedColumns(header, levels);
    }
    if (levels.size() > 2) return {levels, "", Certainty::Certain};
    return {levels, "", nestsIn(header.data, levels[1], levels[0]) ? Certainty::Likely : Certainty::Possible};
}

LineageColumns findNestedLevels(const Header& header) {
    std::vector<std::size_t> texts = columnsToExamine(header);
    std::erase_if(texts, [&](std::size_t column) {
        const ColumnSample sample(header.data, column);
        return sample.isNumeric() || sample.filled == 0 ||
               (column == 0 && sample.values.size() == header.data.size());
    });
    const auto hasCode = [](const SampleRow& row) {
        return std::ranges::any_of(row.cells,
                                   [](std::string_view cell) { return containsAnyOf(cell, "={$"); });
    };
    if (texts.size() < 2 || 10 * std::ranges::count_if(header.data, hasCode) > std::ssize(header.data))
        return {};
    std::vector<std::size_t> levels{texts.front()};
    addNestedColumns(header, levels);
    // Anything nests in a column whose values never repeat.
    const bool branches = levels.size() > 2 &&
                          distinctIn(header, levels[1]) < ColumnSample(header.data, levels[1]).filled &&
                          distinctIn(header, levels.back()) > distinctIn(header, levels.front());
    if (branches) return {header.isGiven ? levels : texts, "", Certainty::Likely};
    const bool couldBranch = texts.size() > 2 && 2 * distinctIn(header, texts.front()) <= header.data.size();
    return {texts, "", couldBranch ? Certainty::Possible : Certainty::None};
}

/// "kingdom,phylum", "2-6" or "kingdom-species".
std::vector<std::size_t> namedLevels(const Header& header, std::string_view names) {
    std::vector<std::size_t> levels;
    while (!names.empty()) {
        std::string_view name = trim(takeUntil(names, ','));
        const bool isHeading = std::ranges::any_of(
            header.headings, [&](const std::string& heading) { return equalsIgnoringCase(heading, name); });
        levels.push_back(namedColumn(header, isHeading ? std::exchange(name, "") : takeUntil(name, '-')));
        const std::size_t last = name.empty() ? levels.back() : namedColumn(header, name);
        while (levels.back() != last)
            levels.push_back(last > levels.back() ? levels.back() + 1 : levels.back() - 1);
    }
    return levels;
}

LineageColumns namedPathColumn(const TableOptions& options, const Header& header) {
    const std::vector<std::size_t> columns = columnsToExamine(header);
    const auto splits = [&](std::size_t column) {
        const SplitSample sample = splitColumn(header.data, column, options.separator);
        return sample.worded + sample.deep;
    };
    const std::size_t column = options.lineage.empty() ? std::ranges::max(columns, {}, splits)
                                                       : namedColumn(header, options.lineage);
    const std::string separator(options.separator.empty() ? anySeparatorOf(header, column)
                                                          : options.separator);
    if (separator.empty())
        throw UsageError(fmt::format("found no separator in {}; name it with --separator",
                                     excerpt(header.headings[column])));
    return {{column}, separator, Certainty::Certain};
}

}  // namespace

bool asksForLineages(const TableOptions& options) {
    return !(options.levels + options.lineage + options.separator).empty();
}

Table sniffLineages(Source& source) {
    const TableOptions& options = source.options().table;
    Table table = sniffTable(source);
    const std::string delimiter = table.dialect.delimiter;
    const auto endsInNumbers = [](const SampleRow& row) {
        return row.cells.size() > 1 && std::all_of(row.cells.begin() + 1, row.cells.end(), isEdgeData);
    };
    const bool splitsNames =
        table.dialect.splitsAtBlanks()
            ? options.levels.empty() &&
                  2 * std::ranges::count_if(table.sample, endsInNumbers) < std::ssize(table.sample)
            : delimiter == options.separator;
    // A line without the delimiter shows that it is only part of some names.
    const bool hasWholeLines = std::ranges::any_of(table.sample, [&](const SampleRow& row) {
        return row.cells.size() == 1 &&
               (contains(row[0], " > ") || (&row == table.sample.data() && isLineageHeading(row[0])));
    });
    if (options.delimiter.empty() && (splitsNames || hasWholeLines || table.width == 0)) {
        for (const std::string_view other : {",", "\t"}) {
            table = sniffTable(source, other);
            if (other != delimiter && table.regularity > 0.9 && !hasWholeLines) break;
        }
    }
    table.width = std::max<std::size_t>(table.width, 1);
    return table;
}

LineageColumns findLineageColumns(const TableOptions& options, const Header& header) {
    if (!options.levels.empty()) return {namedLevels(header, options.levels), "", Certainty::Certain};
    if (asksForLineages(options)) return namedPathColumn(options, header);
    LineageColumns best = header.isGiven ? findHeadedLevels(header) : LineageColumns();
    for (const auto find : {findPathColumn, findNestedLevels})
        if (LineageColumns found = find(header); found.certainty > best.certainty || best.levels.empty())
            best = std::move(found);
    return best;
}

}  // namespace orrery::formats
