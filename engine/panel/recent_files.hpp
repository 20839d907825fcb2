#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace orrery {

/// The files and folders opened last, newest first. A list that cannot be read or saved is no error.
class RecentFiles {
public:
    explicit RecentFiles(std::filesystem::path store);

    /// orrery/recent in the user's XDG state folder; empty if there is no home.
    static std::filesystem::path standardStore();

    void add(const std::filesystem::path& path);
    std::span<const std::string> paths() const { return paths_; }

private:
    std::filesystem::path store_;
    std::vector<std::string> paths_;
};

}  // namespace orrery
