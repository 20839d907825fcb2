#include "engine/scene/unused_reading.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/scene/samples.hpp"

namespace orrery::engine {

std::vector<Unused> unusedReadingFlags(std::string_view path, const ReadOptions& options,
                                       const Document& document) {
    const TableOptions& table = options.table;
    const auto isOneOf = [&](std::initializer_list<std::string_view> formats) {
        return std::ranges::find(formats, document.format) != formats.end();
    };
    const auto found = [&](std::string_view laidOut) {
        return std::ranges::find(document.findings, laidOut, &Finding::subject) != document.findings.end();
    };
    const bool isBuiltIn = path.starts_with(samplePrefix) || isOneOf({"generated"});
    const bool isTable = isOneOf({"table"});
    const bool hasRows = isOneOf({"table", "triples", "lineages", "matrix", "adjacency-list"});
    const bool hasNodeTable = !options.nodeTable.empty();

    std::vector<Unused> unused;
    const auto check = [&](const char* flag, bool isSet, bool isUsed, std::string_view purpose) {
        if (isSet && isBuiltIn) {
            unused.push_back({flag, "a built-in graph is not read from a file"});
        } else if (isSet && !isUsed) {
            unused.push_back(
                {flag, fmt::format("it is for {}, and the format here is {}", purpose, document.format)});
        }
    };
    check("--format", !options.format.empty(), !isOneOf({"directory"}) || options.format == "paths", "files");
    check("--encoding", !options.encoding.empty(), hasNodeTable || !isOneOf({"directory", "archive", "mesh"}),
          "text files");
    check("--directed", options.directed.has_value(), true, {});
    check("--nodes", hasNodeTable, true, {});
    check("--pick", !options.pick.empty(), found("picked"), "workbooks, archives and files of several trees");
    check("--relations", !options.relations.empty(), found("relations"), "ontologies and triples");
    check("--size-unit", options.sizeUnit.has_value(), isOneOf({"du"}), "the output of du");
    check("--delimiter", !table.delimiter.empty(), hasRows, "tables");
    check("--skip", table.skipLines.has_value(), hasRows, "tables");
    check("--comments", table.comments.has_value(), hasRows, "tables");
    check("--header", table.header.has_value(), found("header") || found("node table header"),
          "tables and matrices");
    check("--decimal", table.decimalComma.has_value(),
          isOneOf({"table", "triples", "lineages", "matrix"}) || found("decimal mark"),
          "tables, and attributes that can be read with either mark");
    check("--source", !table.source.empty(), isTable, "tables");
    check("--target", !table.target.empty(), isTable, "tables");
    check("--parent", !table.parent.empty(), isTable, "tables");
    check("--child", !table.child.empty(), isTable, "tables");
    check("--weight", !table.weight.empty(), isOneOf({"table", "triples"}), "tables");
    check("--label", !table.label.empty(), isTable || found("node table key"),
          "tables with a row for each node");
    const bool hasLineages = isOneOf({"lineages"});
    check("--levels", !table.levels.empty(), hasLineages, "tables");
    check("--lineage", !table.lineage.empty(), hasLineages, "tables");
    check("--separator", !table.separator.empty(), hasLineages, "tables");
    if (hasLineages && !table.levels.empty()) {
        if (!table.lineage.empty()) unused.push_back({"--lineage", "--levels takes its place"});
        if (!table.separator.empty()) unused.push_back({"--separator", "with --levels no cell is split"});
    }
    if (!isTable) return unused;

    if (!table.source.empty() && !table.parent.empty())
        unused.push_back({"--source", "--parent takes its place"});
    if (!table.target.empty() && !table.child.empty())
        unused.push_back({"--target", "--child takes its place"});
    if (!table.label.empty() && !found("label") && !found("node table key"))
        unused.push_back(
            {"--label", "this table has a row for each edge; give one for the nodes with --nodes"});
    return unused;
}

}  // namespace orrery::engine
