#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/formats/writers/writers.hpp"

namespace orrery::formats {

/// A value that a writer stores for every node or every edge: an attribute, or a part of the drawing.
struct Column {
    std::string name;
    bool isNumber;
    std::function<std::optional<std::string>(std::uint32_t row)> value;
};

using Columns = std::vector<Column>;

/// Whether the format has its own place for labels, positions and sizes, or needs them as columns.
enum class Geometry : std::uint8_t { Native, AsColumns };

/// How a format wants its attributes named. One whose name is taken, in any letter case, gets "_" added.
struct Naming {
    Words reserved;
    std::string (*spell)(std::string_view name) = nullptr;
};

Columns nodeColumns(const Export& content, Geometry geometry, const Naming& naming);
Columns edgeColumns(const Export& content, Geometry geometry, const Naming& naming);

}  // namespace orrery::formats
