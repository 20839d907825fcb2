#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"
#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/tables/lineage_columns.hpp"
#include "layouts3d/formats/tables/typed_names.hpp"
#include "layouts3d/formats/trees/lineage_tree.hpp"

namespace orrery::formats {
namespace {

/// Without a header, lineages that were split at their separator differ in length.
Header findLineageHeader(Source& source, const Table& table) {
    Header header = findHeader(source, table, TableKind::Lineages);
    for (const SampleRow& row : header.isGiven ? std::span<const SampleRow>() : header.data)
        while (header.headings.size() < row.filledWidth)
            header.headings.push_back(fmt::format("column {}", header.headings.size() + 1));
    return header;
}

std::string describeLineages(const Header& header, const LineageColumns& columns) {
    if (!columns.separator.empty())
        return fmt::format("a tree of the paths in {}, split at {}",
                           excerpt(header.headings[columns.levels.front()]),
                           excerpt(trim(columns.separator)));
    std::vector<std::string> names(columns.levels.size());
    std::ranges::transform(columns.levels, names.begin(),
                           [&](std::size_t column) { return header.headings[column]; });
    return "a tree with the levels " + excerpts(names);
}

/// Greengenes, GTDB and MetaPhlAn write "g__Homo".
std::string_view rankOfPrefix(std::string_view name) {
    if (name.size() < 3 || name.substr(1, 2) != "__") return "";
    return name.front() == 't' ? "strain" : rankWithInitial(name.front());
}

class LineageReader {
public:
    LineageReader(Source& source, GraphBuilder& builder, const Table& table)
        : source_(source),
          builder_(builder),
          table_(table),
          header_(findLineageHeader(source, table)),
          columns_(findLineageColumns(source.options().table, header_)),
          tree_(source, builder),
          comma_(source.options().table.decimalComma.value_or(table.dialect.delimiter == ";")) {}

    void read() {
        if (header_.data.empty())
            source_.fail("the table has no rows below its header; there is no graph to read");
        if (columns_.levels.empty())
            source_.fail(
                "has no column of paths and no columns of levels; name them with --lineage or --levels");
        source_.record("lineages", describeLineages(header_, columns_));
        for (std::size_t column = 0; column < header_.headings.size(); ++column) declareColumn(column);
        for (RowReader row = readRows(source_, table_, header_.firstRow); row.next();) readRow(row);
        tree_.finish();
        storeAmounts();
        storeDetails();
    }

private:
    /// A column whose values are summed upward.
    struct Amount {
        std::size_t column;
        NodeVector<double> values;
    };
    /// Any other column. A node keeps its value only if all its rows agree.
    struct Detail {
        std::size_t column;
        StringPool texts;
        NodeVector<std::uint32_t> textOf;
    };
    static constexpr std::uint32_t noText = TextColumn::missing;
    static constexpr std::uint32_t disputed = noText - 1;

    void declareColumn(std::size_t column) {
        if (std::ranges::count(columns_.levels, column) > 0) return;
        const ColumnSample sample(header_.data, column);
        if (2 * sample.numbers > sample.filled && !isUnsummableHeading(header_.headings[column])) {
            amounts_.push_back({column});
        } else {
            details_.push_back({column});
        }
    }

    /// As in a pivot table, cells that are empty at the start of a row repeat those above.
    void collectLevels(const RowReader& row) {
        const bool runsOn = !header_.isGiven && source_.options().table.levels.empty() &&
                            columns_.levels.back() + 1 >= header_.headings.size();
        while (runsOn && columns_.levels.back() + 1 < row.filledWidth()) {
            columns_.levels.push_back(columns_.levels.back() + 1);
            header_.headings.emplace_back();
        }
        const auto first =
            std::ranges::find_if(columns_.levels, [&](std::size_t at) { return !row[at].empty(); });
        names_.clear();
        nameColumns_.clear();
        if (first == columns_.levels.end()) return;
        if (first != columns_.levels.begin() && !above_.empty())
            source_.noticeRepeated(row.place(),
                                   "took the empty levels at the start of a row from the row above");
        above_.resize(first - columns_.levels.begin());
        for (auto level = first; level != columns_.levels.end() && (!runsOn || *level < row.filledWidth());
             ++level)
            above_.emplace_back(row[*level]);
        for (std::size_t level = 0; level < above_.size(); ++level) {
            // "NA" at the top is North America or Namibia more often than a gap.
            if (level == 0 ? above_[level].empty() : meansMissing(above_[level])) continue;
            names_.emplace_back(above_[level]);
            nameColumns_.push_back(columns_.levels[level]);
        }
    }

    /// "Total" in the last row, or "Europe Total" after Europe's rows.
    bool isTotals(const RowReader& row) {
        std::string_view name = names_.back();
        const bool endsEarly = columns_.separator.empty() && nameColumns_.back() != columns_.levels.back();
        if (builder_.nodeCount() == 0) return false;
        if (meansTotal(name) && names_.size() == 1)
            return (endsEarly || row.isLast()) && !tree_.has(noNode, name);
        return endsEarly && (meansTotal(name) || (meansTotal(takeLastWord(name)) && builder_.find(name)));
    }

    void readRow(const RowReader& row) {
        const std::size_t top = columns_.levels.front();
        const std::string_view separator = columns_.separator;
        separator.empty() ? collectLevels(row) : splitLineage(row[top], separator, names_);
        checkWidth(source_, row, header_);
        const bool repeatsHeader = header_.isGiven && row[top] == header_.headings[top] &&
                                   row[0] == header_.headings[0] && builder_.nodeCount() > 0;
        if (names_.empty() || repeatsHeader) {
            source_.noticeRepeated(
                row.place(), repeatsHeader ? "skipped a repeated header" : "skipped a row without a lineage");
            return;
        }
        if (isTotals(row)) {
            source_.noticeRepeated(row.place(), "skipped a row of totals");
            return;
        }
        const std::uint32_t known = builder_.nodeCount();
        const NodeId node = tree_.add(names_, row.place(), containsAnyOf(separator, "./\\:") ? row[top] : "");
        const std::size_t added = builder_.nodeCount() - known;
        for (std::size_t at = 0; at < added; ++at)
            addRank(NodeId{static_cast<std::uint32_t>(known + at)}, names_.size() - added + at);
        addValues(node, row);
    }

    void addRank(NodeId node, std::size_t depth) {
        const bool isHeaded = columns_.separator.empty() && header_.isGiven;
        const std::string_view rank =
            isHeaded ? header_.headings[nameColumns_[depth]] : rankOfPrefix(names_[depth]);
        // A bare "s__" says that the species is not known.
        if (names_[depth].size() == 3 && !rankOfPrefix(names_[depth]).empty()) builder_.setLabel(node, "");
        if (!rank.empty()) builder_.nodeAttributes.addText(node, "rank", rank);
    }

    void addValues(NodeId node, const RowReader& row) {
        const std::size_t nodes = builder_.nodeCount();
        if (nodes * (amounts_.size() + details_.size()) > maxSparseCells + source_.text().size())
            source_.fail(row.place(),
                         fmt::format("its nodes times its columns pass the limit of {} cells; remove columns",
                                     maxSparseCells));
        rows_.resize(nodes);
        hasRepeats_ = ++rows_[node] > 1 || hasRepeats_;
        for (Amount& amount : amounts_) {
            if (amount.column >= row.cells().size()) break;
            amount.values.resize(nodes, std::numeric_limits<double>::quiet_NaN());
            const auto value = parseAmount(row[amount.column], amount.column, row.place());
            double& sum = amount.values[node];
            if (value) sum = std::isnan(sum) ? *value : sum + *value;
        }
        for (Detail& detail : details_) {
            if (detail.column >= row.cells().size()) break;
            detail.textOf.resize(nodes, noText);
            const std::string_view cell = lastPartOf(row[detail.column]);
            std::uint32_t& text = detail.textOf[node];
            if (cell.empty() || text == disputed) continue;
            if (text == noText) text = detail.texts.add(cell);
            if (detail.texts[text] != cell) text = disputed;
        }
    }

    /// MetaPhlAn gives the ids of a whole lineage beside its names: "2|1239".
    std::string_view lastPartOf(std::string_view cell) const {
        const bool isParallel =
            columns_.separator == "|" && std::ranges::count(cell, '|') + 1 == std::ssize(names_);
        return isParallel ? cell.substr(cell.rfind('|') + 1) : cell;
    }

    std::optional<double> parseAmount(std::string_view cell, std::size_t column, const char* place) {
        if (cell.ends_with('%')) cell = trim(cell.substr(0, cell.size() - 1));
        const auto value = parseLocalNumber(cell, comma_ ? DecimalMark::Comma : DecimalMark::Point);
        const auto other = parseLocalNumber(cell, comma_ ? DecimalMark::Point : DecimalMark::Comma);
        if (value && other && *value != *other && (comma_ || contains(cell, ",")) &&
            !source_.options().table.decimalComma)
            source_.noticeRepeated(
                place, comma_ ? "read a number with a decimal comma; --decimal point overrides this"
                              : "read a comma as a mark of thousands; --decimal comma overrides this");
        if (!value && !other && !meansMissing(cell) && !std::exchange(hasStray_, true))
            source_.notice(
                fmt::format("left {} in line {} out of the sums of {}, like any other cell that is no number",
                            excerpt(cell), source_.lineOf(place), excerpt(header_.headings[column])));
        return value ? value : other;
    }

    void storeAmounts() {
        AttributeBuilder<NodeId>& attributes = builder_.nodeAttributes;
        for (Amount& amount : amounts_) {
            const bool totals = !hasRepeats_ && areTotals(tree_.parents(), amount.values);
            const std::string name =
                header_.isGiven || amounts_.size() > 1 ? header_.headings[amount.column] : "value";
            if (&amount == &amounts_.front())
                source_.record("values", totals ? "inner rows hold totals" : "summed upward");
            addSums(tree_.parents(), std::move(amount.values), totals, attributes[attributes.declare(name)]);
        }
        if (!hasRepeats_ || !amounts_.empty()) return;
        addSums(tree_.parents(), std::move(rows_), false, attributes[attributes.declare("count")]);
        source_.record("values", "rows are counted");
    }

    void storeDetails() {
        std::vector<std::string> lossy;
        for (const Detail& detail : details_) {
            const std::string& name = header_.headings[detail.column];
            if (std::ranges::count(detail.textOf, disputed) > 0) lossy.push_back(name);
            // With several rows for a lineage, a name is that of a row and not of the node.
            const bool namesRows = hasRepeats_ && isOneOf(name, {"name", "label"});
            for (const NodeId node : detail.textOf.ids())
                if (detail.textOf[node] < disputed)
                    builder_.nodeAttributes.addUntyped(node, namesRows ? name + " column" : name,
                                                       detail.texts[detail.textOf[node]]);
        }
        if (!lossy.empty())
            source_.notice(fmt::format("left out {} where the rows of one lineage differ", excerpts(lossy)));
    }

    Source& source_;
    GraphBuilder& builder_;
    const Table& table_;
    Header header_;
    LineageColumns columns_;
    LineageTree tree_;
    bool comma_;
    std::vector<Amount> amounts_;
    std::vector<Detail> details_;
    NodeVector<double> rows_;
    bool hasRepeats_ = false;
    bool hasStray_ = false;
    std::vector<std::string> above_;  ///< The last row's cell for each level.
    std::vector<std::string_view> names_;
    std::vector<std::size_t> nameColumns_;
};

}  // namespace

Guess guessLineages(Source& source, const Table& table) {
    const ColumnSample firsts(table.sample, 0);
    const bool chainsNames = table.width == 2 && table.regularity > 0.9 && table.dialect.splitsAtBlanks() &&
                             firsts.sharedWith(ColumnSample(table.sample, 1)) > 0;
    if (chainsNames) return {};
    const Table lineages = sniffLineages(source);
    const Header header = findLineageHeader(source, lineages);
    if (header.data.empty()) {
        const bool headsTree = std::ranges::any_of(header.headings, isLineageHeading) ||
                               std::ranges::count_if(header.headings, isLevelHeading) > 1;
        return {headsTree ? Certainty::Certain : Certainty::None, "an empty tree"};
    }
    const LineageColumns columns = findLineageColumns({}, header);
    if (columns.certainty == Certainty::None) return {};
    // A bare list of files has a reader of its own.
    if (lineages.width == 1 && !isLineageHeading(header.headings[0]) &&
        containsAnyOf(columns.separator, "/\\"))
        return {};
    const auto ends = findEndColumns(header.headings);
    const bool namesEdges = (ends && !ends->couldBeNames) || !findParentColumns(header.headings).empty();
    const bool isRagged = lineages.width > 1 && lineages.regularity < 0.9 &&
                          columns.certainty == Certainty::Likely &&
                          (!columns.separator.empty() || lineages.dialect.splitsAtBlanks());
    return {(header.isGiven && namesEdges) || isRagged ? Certainty::Possible : columns.certainty,
            describeLineages(header, columns)};
}

void readLineages(Source& source, GraphBuilder& builder) {
    composeAccents(source);
    const Table table = sniffLineages(source);
    if (table.width > 1) recordDialect(source, table.dialect);
    LineageReader(source, builder, table).read();
    noticeLookalikes(source, builder);
}

}  // namespace orrery::formats
