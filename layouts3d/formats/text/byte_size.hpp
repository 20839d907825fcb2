#pragma once

#include <optional>
#include <string_view>

namespace orrery::formats {

struct ByteSize {
    double size;  ///< In bytes if it has a unit.
    bool hasUnit;
};

/// "120", "4.0K", "1,5MiB" or "12kB".
std::optional<ByteSize> parseByteSize(std::string_view text);

}  // namespace orrery::formats
