#pragma once

#include <string_view>

#include "layouts3d/formats/read.hpp"

namespace orrery::test {

/// Which promise of Graph or Drawing the document breaks. Empty if it keeps them all.
std::string_view findFlaw(const Document& document);

}  // namespace orrery::test
