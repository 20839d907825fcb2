#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Overrides for what a reader would otherwise work out from the content.
struct ReadOptions {
    std::string format;

    bool operator==(const ReadOptions&) const = default;
};

/// A graph as it was read.
struct Document {
    Graph graph;
    std::optional<Drawing> drawing;  ///< Present if the file gives every node a position.
    std::string format;
    std::vector<std::string> notices;  ///< What was skipped or assumed, one sentence each.
};

/// Reads a file, a directory, or standard input for "-". Throws InputError, UsageError or Cancelled.
Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

/// The same for a file's bytes. The name appears in messages, and its extension breaks ties between formats.
Document parseDocument(std::string bytes, std::string_view name, const ReadOptions& options,
                       Progress& progress);

}  // namespace orrery
