#pragma once

#include <string>
#include <vector>

#include "engine/graphics/color_table.hpp"

namespace orrery::engine {

struct LegendEntry {
    Color color;
    std::string name;
};

/// The colours of nodes by their keys, and what they mean.
struct ColorScheme {
    ColorTable table;
    std::vector<LegendEntry> entries;
};

}  // namespace orrery::engine
