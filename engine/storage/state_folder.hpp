#pragma once

#include <filesystem>

#include "layouts3d/core/environment.hpp"

namespace orrery::engine {

/// `name` in Orrery's part of the user's XDG state folder; empty if there is no home.
inline std::filesystem::path inStateFolder(const std::filesystem::path& name) {
    if (const std::filesystem::path state = environmentValue("XDG_STATE_HOME"); !state.empty())
        return state / "orrery" / name;
    if (const std::filesystem::path home = environmentValue("HOME"); !home.empty())
        return home / ".local/state/orrery" / name;
    return {};
}

}  // namespace orrery::engine
