#pragma once

#include <string>
#include <string_view>

namespace orrery::engine {

/// A flag, or a field of a stored file, that changes nothing.
struct Unused {
    std::string name;
    std::string reason;
    std::string_view aim;  ///< What it has no effect on, if it has another besides.

    std::string notice() const {
        return name + " has no effect" + (aim.empty() ? "" : " on ") + std::string(aim) + ": " + reason;
    }
};

}  // namespace orrery::engine
