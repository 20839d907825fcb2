#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// How to read a table. A column is given by its heading, or by its number from 1.
struct TableOptions {
    std::string delimiter;  ///< One character, "tab", or "space" for any run of blanks.
    std::optional<bool> header;
    std::optional<std::uint64_t> skipLines;
    std::optional<bool> decimalComma;
    std::optional<bool> comments;  ///< Whether lines that start with # or % are skipped.
    std::string source;
    std::string target;
    std::string parent;  ///< Like `source`, but an empty cell marks a root and the rows describe nodes.
    std::string child;
    std::string weight;
    std::string label;
    std::string levels;     ///< A column for each level of a tree, the top first: "kingdom,phylum" or "2-6".
    std::string lineage;    ///< A column in which each cell is a path from the top of a tree.
    std::string separator;  ///< What stands between the parts of such a path.

    bool operator==(const TableOptions&) const = default;
};

/// Overrides for what a reader would otherwise work out from the content.
struct ReadOptions {
    std::string format;    ///< One of formatNames().
    std::string encoding;  ///< Any name that iconv knows.
    std::optional<bool> directed;
    std::string nodeTable;                  ///< The path of a table with a row for each node.
    std::optional<std::uint64_t> sizeUnit;  ///< The bytes that 1 stands for in the output of du.
    TableOptions table;
    bool clusters = true;  ///< Whether the clusters that the file declares are kept.
    std::string pick;      ///< Of several sheets, members of an archive or trees: a name, or a number from 1.
    std::string relations;  ///< Of an ontology or triples, those that become edges: "is_a,part_of" or "all".

    bool operator==(const ReadOptions&) const = default;
};

/// One thing that a reader worked out, such as {"delimiter", "tab"}.
struct Finding {
    std::string subject;
    std::string value;
};

/// A graph as it was read.
struct Document {
    Graph graph;
    std::optional<Drawing> drawing;  ///< Present if the file gives every node a position.
    std::string format;
    std::vector<std::string> notices;  ///< What was skipped or assumed, one sentence each.
    std::vector<Finding> findings;
};

/// What ReadOptions::format accepts.
std::vector<std::string> formatNames();

/// Reads a file, a directory, or standard input for "-". Throws InputError, UsageError or Cancelled.
Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

/// The same for a file's bytes. The name appears in messages, and its extension breaks ties between formats.
Document parseDocument(std::string bytes, std::string_view name, const ReadOptions& options,
                       Progress& progress);

}  // namespace orrery
