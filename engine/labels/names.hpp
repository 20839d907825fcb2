#pragma once

#include <string_view>

namespace orrery::engine {

/// Whether a program seems to have made the name up: a number, a hash, or a word such as "node" with a
/// number.
bool isMadeUp(std::string_view name);

/// About how wide the text is at this size, for when no font is at hand. It errs on the wide side.
float estimatedWidth(std::string_view text, float size);

}  // namespace orrery::engine
