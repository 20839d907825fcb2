#pragma once

#include <vector>

#include "engine/scene/unused.hpp"
#include "layouts3d/formats/read.hpp"

namespace orrery::engine {

/// The options, by their flags, that were set and that had no part in reading the document from `path`.
std::vector<Unused> unusedReadingFlags(std::string_view path, const ReadOptions& options,
                                       const Document& document);

}  // namespace orrery::engine
