#pragma once

#include <string>
#include <vector>

#include "layouts3d/formats/read.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// FILE and the flags that say how to read it.
struct InputFlags {
    std::string file;
    ReadOptions options;

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);

    /// Reads the file and prints its notices to standard error.
    Document read() const;
};

}  // namespace orrery::cli
