#pragma once

#include <optional>
#include <string>
#include <vector>

#include "layouts3d/formats/read.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// FILE and the flags that say how to read it.
struct InputFlags {
    std::string file;

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);
    /// Without FILE.
    void addReadingTo(std::vector<Argument>& arguments);

    /// Throws UsageError for a value that its flag does not take.
    ReadOptions options() const;

    /// Reads the file and prints its notices to standard error.
    Document read() const { return read(options()); }
    Document read(const ReadOptions& options) const;

private:
    ReadOptions options_;  ///< The flags that need no conversion.
    std::string directed_;
    std::string header_;
    std::string comments_;
    std::string decimal_;
    std::optional<std::string> skip_;
    std::optional<std::string> sizeUnit_;
};

}  // namespace orrery::cli
