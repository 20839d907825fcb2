#pragma once

#include "layouts3d/formats/tables/table.hpp"

namespace orrery::formats {

/// Another way to read a source, and how to ask for it.
struct Alternative {
    std::string flags;
    std::string reading;  ///< Completes "reads it as ...".
    ReadOptions options;
};

/// Other columns for the ends of edges, and other delimiters, that the first rows speak for.
std::vector<Alternative> otherTableReadings(Source& source, const Table& table);

}  // namespace orrery::formats
