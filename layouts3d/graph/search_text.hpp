#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace orrery {

/// The text as a SearchIndex holds it: normalised, with a space for each tab, line break and underscore.
std::string searchable(std::string_view text);

/// Where a phrase stands in a label, from the best place to the worst.
enum class Fit : std::uint8_t { Whole, Beginning, WordBeginning, Inside, Elsewhere };

/// Both texts must be searchable().
Fit fitOf(std::string_view label, std::string_view phrase);

}  // namespace orrery
