#include "layouts3d/formats/detect.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/table.hpp"

namespace orrery {
namespace formats {
namespace {

const Format* formatWithExtension(std::string_view extension) {
    for (const Format& format : inputFormats())
        for (std::string_view rest = format.extensions; !rest.empty();)
            if (equalsIgnoringCase(takeWord(rest), extension)) return &format;
    return nullptr;
}

/// Numbered nodes with their labels, a line with only #, and then edges.
bool isTrivialGraphFormat(std::string_view text) {
    std::uint64_t nodes = 0;
    for (std::string_view line = takeLine(text); trim(line) != "#"; line = takeLine(text))
        if (parseCount(takeWord(line)) != ++nodes) return false;
    return nodes > 1 && parseCount(takeWord(text));
}

/// The counts of nodes and edges, and then a line for each node, in which every edge appears twice.
bool isMetis(std::string_view text) {
    std::string_view header = takeLine(text);
    const std::uint64_t nodes = parseCount(takeWord(header)).value_or(0);
    const std::uint64_t edges = parseCount(takeWord(header)).value_or(0);
    std::uint64_t lines = 0;
    std::uint64_t words = 0;
    for (text = trim(text); !text.empty() && lines <= nodes; ++lines)
        for (std::string_view line = takeLine(text); !takeWord(line).empty();) ++words;
    const bool hasWeights = parseCount(takeWord(header)).value_or(0) > 0;
    return nodes > 2 && lines == nodes && words != 2 * lines &&
           (hasWeights ? words > 3 * lines && words > 2 * edges : words == 2 * edges);
}

/// Graph formats that would otherwise pass for an edge list.
std::string_view foreignFormat(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#%");
    if (startsWithIgnoringCase(text, "nodedef>")) return "GDF";
    if (text.starts_with("(tlp ")) return "Tulip";
    if (text.starts_with("LEDA.GRAPH")) return "LEDA";
    if (text.starts_with('<')) return "HTML or XML of another kind";
    const std::string_view head = text.substr(0, 4096);
    if (contains(head, "\n├── ") || contains(head, "\n└── ") || contains(head, "\n|-- "))
        return "a tree drawn in text (tree -J writes JSON)";
    if (head.starts_with(".:\n")) return "the output of ls -R (find lists whole paths)";
    if (isTrivialGraphFormat(text)) return "Trivial Graph Format";
    if (isMetis(text)) return "METIS";
    if (isOneOf(source.extension(), {"yaml", "yml"})) return "YAML";
    if (isOneOf(source.extension(), {"lgl"})) return "LGL";
    while (text.starts_with("c ") || text.starts_with("c\n")) takeLine(text);
    std::string_view line = takeLine(text);
    const std::string_view first = takeWord(line);
    const std::string_view second = takeWord(line);
    if (first == "p" && isOneOf(second, {"edge", "col", "sp", "max", "min", "tw"})) return "DIMACS";
    if (isOneOf(first, {"dl"}) &&
        (second.empty() || isOneOf(second.substr(0, second.find('=')), {"n", "nr"})))
        return "UCINET DL";
    if (isOneOf(first, {"graph", "flowchart"}) && isOneOf(second, {"td", "tb", "lr", "rl", "bt"}))
        return "Mermaid";
    return "";
}

bool asksForTable(const TableOptions& options) {
    return !(options.source + options.target + options.parent + options.child + options.weight).empty();
}

bool isPlainList(const Table& table) {
    return table.sample.size() > 1 && table.regularity == 1 && table.width <= 3 &&
           !containsAnyOf(table.sample.front()[0], "{[(<*");
}

const Format& detectRows(Source& source, const Format* hinted) {
    if (asksForTable(source.options().table)) return namedFormat("table");
    const Table table = sniffTable(source);
    // A broken file gets the message of the reader that its extension names, as does a matrix without its
    // banner.
    if (hinted && hinted->matches && (hinted->name == "mtx" || !isPlainList(table)) &&
        !isOneOf(source.extension(), {"net", "tree"}))
        return *hinted;
    if (table.sample.empty() && table.width == 0)
        source.fail("holds only comments; there is no graph to read");
    if (looksLikeMatrix(table)) return namedFormat("matrix");
    if (looksLikeAdjacencyList(table)) {
        source.notice(
            "rows differ in length, so each is read as a node and its neighbours; --format table overrides "
            "this");
        return namedFormat("adjacency-list");
    }
    const bool hasDelimiter = !source.options().table.delimiter.empty();
    if (!hasDelimiter && looksLikePaths(source, table)) return namedFormat("paths");
    if (hasDelimiter || table.sample.empty() || looksLikeEdgeTable(source, table))
        return namedFormat("table");
    std::string_view rest(table.sample.front().place, source.end());
    source.fail(rest.begin(),
                fmt::format("{} does not start a graph in any format that Orrery knows; an edge list has two "
                            "names in each row, and --format or --delimiter overrides this test",
                            excerpt(rest.substr(0, rest.find('\n')))));
}

}  // namespace

const Format& namedFormat(std::string_view name) {
    const auto named = std::ranges::find(inputFormats(), lowercase(name), &Format::name);
    if (named != inputFormats().end()) return *named;
    if (const Format* format = formatWithExtension(name)) return *format;
    std::string names;
    for (const Format& format : inputFormats()) names.append(names.empty() ? "" : ", ").append(format.name);
    throw UsageError(fmt::format("unknown format {}; choose one of {}", excerpt(name), names));
}

const Format* detectBinaryFormat(const Source& source) {
    const auto found = std::ranges::find_if(
        inputFormats(), [&](const Format& format) { return format.isBinary && format.matches(source); });
    return found == inputFormats().end() ? nullptr : &*found;
}

const Format& detectTextFormat(Source& source) {
    const auto matches = [&](const Format& format) { return format.matches && format.matches(source); };
    const Format* const hinted = formatWithExtension(source.extension());
    if (hinted && (matches(*hinted) || isOneOf(hinted->name, {"paths", "adjacency-list"}))) return *hinted;
    for (const Format& format : inputFormats())
        if (matches(format)) return format;
    if (const std::string_view foreign = foreignFormat(source); !foreign.empty())
        source.fail(fmt::format(
            "this looks like {}, which Orrery does not read; convert it to GraphML or an edge list, "
            "or name its format with --format",
            foreign));
    return detectRows(source, hinted);
}

}  // namespace formats

std::vector<std::string> formatNames() {
    std::vector<std::string> names;
    names.reserve(formats::inputFormats().size());
    for (const formats::Format& format : formats::inputFormats()) names.emplace_back(format.name);
    return names;
}

}  // namespace orrery
