#include <algorithm>
#include <array>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/trees/indented_tree.hpp"
#include "layouts3d/formats/trees/lineage_tree.hpp"

namespace orrery::formats {
namespace {

struct KrakenRow {
    double percent;
    double reads;
    double ownReads;
    std::string_view rank;
    std::string_view taxon;
    std::string_view indentedName;
};

/// Kraken 2 may put counts of minimizers in the middle, and KrakenUniq has the taxon before the rank.
std::optional<KrakenRow> parseKrakenRow(std::string_view line) {
    std::array<std::string_view, 9> cells;
    std::size_t count = 0;
    while (!line.empty() && count < cells.size()) cells[count++] = takeUntil(line, '\t');
    if (count < 6 || !line.empty()) return std::nullopt;
    std::string_view rank = trim(cells[count - 3]);
    std::string_view taxon = trim(cells[count - 2]);
    if (!parseCount(taxon)) std::swap(rank, taxon);
    const auto percent = parseNumber(trim(cells[0]));
    const auto reads = parseNumber(trim(cells[1]));
    const auto ownReads = parseNumber(trim(cells[2]));
    if (!percent || !reads || !ownReads || *percent > 100 || *ownReads > *reads || !parseCount(taxon) ||
        rank.empty() || parseNumber(rank))
        return std::nullopt;
    return KrakenRow{*percent, *reads, *ownReads, rank, taxon, cells[count - 1]};
}

/// "G" is a genus, and "G1" a level without a name below it.
std::string_view rankOfCode(std::string_view code) {
    if (isOneOf(code, {"u"})) return "unclassified";
    if (isOneOf(code, {"r"})) return "root";
    if (const std::string_view rank = rankWithInitial(toLower(code.front()));
        code.size() == 1 && !rank.empty())
        return rank;
    return code.size() <= 3 ? "no rank" : code;
}

}  // namespace

bool looksLikeKraken(const Source& source) {
    const auto lines = firstLines(skipCommentLines(source.text(), "#%"), 50);
    bool isIndented = false;
    for (const std::string_view line : lines) {
        const auto row = parseKrakenRow(line);
        if (!row) return false;
        isIndented = isIndented || row->indentedName.starts_with("  ") || row->indentedName == "unclassified";
    }
    return isIndented;
}

void readKraken(Source& source, GraphBuilder& builder) {
    IndentedTree tree(builder);
    for (std::string_view rest = source.text(); !(rest = skipCommentLines(rest, "#%")).empty();) {
        const char* const place = rest.begin();
        source.reach(place);
        const auto row = parseKrakenRow(takeLine(rest));
        if (!row)
            source.fail(place,
                        "a row of a Kraken report has a percentage, two counts, a rank, an id and a name; "
                        "complete or remove this one");
        const NodeId node = tree.add(row->indentedName.find_first_not_of(' '), row->taxon);
        builder.setLabel(node, trim(row->indentedName));
        builder.nodeAttributes.addNumber(node, "reads", row->reads);
        builder.nodeAttributes.addNumber(node, "own_reads", row->ownReads);
        builder.nodeAttributes.addNumber(node, "percent", row->percent);
        builder.nodeAttributes.addText(node, "rank", rankOfCode(row->rank));
    }
    if (builder.nodeCount() == 0) source.fail("holds only comments; there is no graph to read");
}

}  // namespace orrery::formats
