#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "layouts3d/formats/read.hpp"

namespace orrery {

/// Whether the reader found that this node attribute counts bytes, as those of folders and listings do.
bool countsBytes(const Document& document, std::string_view attribute);

/// For "B", "kB", "K", "KiB" and so on, in any letter case; 1 for no unit.
std::optional<double> bytesIn(std::string_view unit);

/// A number such as "12,000" or "1e-3" and, if it `takesUnit`, one of bytesIn(). Empty for other text.
std::optional<double> parseQuantity(std::string_view text, bool takesUnit);

/// A number as people like to read it.
std::string formatQuantity(double value, bool isBytes);

}  // namespace orrery
