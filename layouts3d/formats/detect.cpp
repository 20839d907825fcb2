#include "layouts3d/formats/detect.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/table.hpp"

namespace orrery {
namespace formats {
namespace {

/// In the order in which their content is tested.
constexpr auto knownFormats = std::to_array<Format>({
    {"mesh", "obj ply stl gltf glb off", looksLikeMesh, readMesh, true},
    {"graphml", "graphml graphmlz", looksLikeGraphml, readGraphml},
    {"gexf", "gexf", looksLikeGexf, readGexf},
    {"libsea", "walrus", looksLikeLibSea, readLibSea},
    {"dot", "dot gv", looksLikeDot, readDot},
    {"gml", "gml", looksLikeGml, readGml},
    {"pajek", "net paj", looksLikePajek, readPajek},
    {"mtx", "mtx mm matrix-market", looksLikeMatrixMarket, readMatrixMarket},
    {"json", "json jsonl ndjson cyjs ncdu drawing", looksLikeJson, readJson},
    {"newick", "nwk newick nhx tre tree treefile nex nexus", looksLikeNewick, readNewick},
    {"du", "du", looksLikeDu, readDu},
    {"paths", "paths", nullptr, readPaths},
    {"matrix", "", nullptr, readMatrix},
    {"adjacency-list", "adjlist", nullptr, readAdjacencyList},
    {"table", "csv tsv edges edgelist", nullptr, readEdgeTable},
});

const Format* formatWithExtension(std::string_view extension) {
    for (const Format& format : knownFormats)
        for (std::string_view rest = format.extensions; !rest.empty();)
            if (equalsIgnoringCase(takeWord(rest), extension)) return &format;
    return nullptr;
}

/// Graph formats that would otherwise pass for an edge list.
std::string_view foreignFormat(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#%");
    if (startsWithIgnoringCase(text, "nodedef>")) return "GDF";
    if (text.starts_with("(tlp ")) return "Tulip";
    if (text.starts_with("LEDA.GRAPH")) return "LEDA";
    if (text.starts_with('<')) return "HTML or XML of another kind";
    if (isOneOf(source.extension(), {"tgf"})) return "Trivial Graph Format";
    if (isOneOf(source.extension(), {"graph", "metis", "chaco"})) return "METIS";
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

const Format& detectRows(Source& source) {
    if (asksForTable(source.options().table)) return namedFormat("table");
    const Table table = sniffTable(source);
    if (table.sample.empty() && table.width == 0)
        source.fail("holds only comments; there is no graph to read");
    if (looksLikeMatrix(table)) return namedFormat("matrix");
    const bool hasDelimiter = !source.options().table.delimiter.empty();
    if (!hasDelimiter && looksLikePaths(source, table)) return namedFormat("paths");
    if (hasDelimiter || looksLikeEdgeTable(source, table)) return namedFormat("table");
    std::string_view rest(table.sample.front().place, source.end());
    source.fail(rest.data(),
                fmt::format("{} does not start a graph in any format that Orrery knows; an edge list has two "
                            "names in each row, and --format or --delimiter overrides this test",
                            excerpt(rest.substr(0, rest.find('\n')))));
}

}  // namespace

const Format& namedFormat(std::string_view name) {
    const auto* const named = std::ranges::find(knownFormats, lowercase(name), &Format::name);
    if (named != knownFormats.end()) return *named;
    if (const Format* format = formatWithExtension(name)) return *format;
    std::string names;
    for (const Format& format : knownFormats) names.append(names.empty() ? "" : ", ").append(format.name);
    throw UsageError(fmt::format("unknown format {}; choose one of {}", excerpt(name), names));
}

const Format* detectBinaryFormat(const Source& source) {
    const auto* const found = std::ranges::find_if(
        knownFormats, [&](const Format& format) { return format.isBinary && format.matches(source); });
    return found == knownFormats.end() ? nullptr : found;
}

const Format& detectTextFormat(Source& source) {
    const auto matches = [&](const Format& format) { return format.matches && format.matches(source); };
    const Format* const hinted = formatWithExtension(source.extension());
    if (hinted && (matches(*hinted) || isOneOf(hinted->name, {"paths", "adjacency-list"}))) return *hinted;
    for (const Format& format : knownFormats)
        if (matches(format)) return format;
    if (const std::string_view foreign = foreignFormat(source); !foreign.empty())
        source.fail(fmt::format(
            "this looks like {}, which Orrery does not read; convert it to GraphML or an edge list, "
            "or name its format with --format",
            foreign));
    // A broken file gets its own reader's message. Only .net and .tree are also common for plain lists.
    if (hinted && hinted->matches && !isOneOf(source.extension(), {"net", "tree"})) return *hinted;
    return detectRows(source);
}

}  // namespace formats

std::vector<std::string> formatNames() {
    std::vector<std::string> names;
    names.reserve(formats::knownFormats.size());
    for (const formats::Format& format : formats::knownFormats) names.emplace_back(format.name);
    return names;
}

}  // namespace orrery
