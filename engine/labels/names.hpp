#pragma once

#include <string>
#include <string_view>

namespace orrery::engine {

/// Whether a program seems to have made the name up: a number, a hash, or a word such as "node" with a
/// number.
bool isMadeUp(std::string_view name);

/// About how wide the text is at this size, for when no font is at hand. It errs on the wide side.
float estimatedWidth(std::string_view text, float size);

/// The name with an ellipsis for its first words if those are `prefix`, as in "… verus". Otherwise it is
/// kept.
std::string withoutPrefix(std::string_view name, std::string_view prefix);

}  // namespace orrery::engine
