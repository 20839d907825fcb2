#pragma once

#include <string>
#include <vector>

#include "layouts3d/formats/text/encoding.hpp"

namespace orrery::engine::storage {

/// Decodes a file that Orrery wrote as UTF-8 and that another program may have saved again. Adds a notice if
/// its encoding had to be guessed. The readers' own notice would offer --encoding, which is for graphs only.
inline void decodeStoredText(formats::Source& source, std::vector<std::string>& notices) {
    const std::size_t before = source.notices().size();
    formats::decodeText(source);
    if (source.notices().size() > before)
        notices.push_back(
            source.name() +
            " is not UTF-8, so its encoding is a guess; if text looks wrong, save it as UTF-8.");
}

}  // namespace orrery::engine::storage
