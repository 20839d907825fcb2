#pragma once

#include <optional>
#include <string>
#include <vector>

#include "layouts3d/query/part.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// FILE and the flags that say how to read it, and which part of it.
struct InputFlags {
    std::string file;

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);
    /// Without FILE.
    void addReadingTo(std::vector<Argument>& arguments);

    /// Throws UsageError for a value that its flag does not take.
    ReadOptions options() const;

    /// Throws UsageError for a mistake in the query, or flags that do not go together.
    PartRequest part() const;

    // These print their notices to standard error.
    Document read() const { return read(options()); }
    Document read(const ReadOptions& options) const { return partOf(readWhole(options)); }
    Document readWhole(const ReadOptions& options) const;
    Document partOf(Document whole) const;
    /// Names the flags for the part if that has all the nodes.
    void reportIfWhole(std::size_t nodesInPart, std::size_t nodesInWhole) const;

private:
    ReadOptions options_;  ///< The flags that need no conversion.
    PartRequest part_;
    std::optional<std::uint64_t> steps_;
    std::string directed_;
    std::string header_;
    std::string comments_;
    std::string decimal_;
    std::optional<std::string> skip_;
    std::optional<std::string> sizeUnit_;
};

}  // namespace orrery::cli
