#pragma once

#include <cstdlib>
#include <string>

namespace orrery {

/// Empty if the variable is not set.
inline std::string environmentValue(const char* name) {
    const char* value = secure_getenv(name);
    return value ? value : "";
}

}  // namespace orrery
