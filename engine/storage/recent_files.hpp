#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/scene/view.hpp"

namespace orrery::engine {

/// The files and folders opened last, newest first, each with the options that it was read with. A list that
/// cannot be read or saved is no error.
class RecentFiles {
public:
    explicit RecentFiles(std::filesystem::path store);

    void add(const Source& source);
    std::span<const Source> sources() const { return sources_; }

private:
    void load();
    void save();

    std::filesystem::path store_;
    std::vector<Source> sources_;
};

/// The options as they are typed, such as "--nodes names.csv --header no".
std::string flagsOf(const ReadOptions& options);

}  // namespace orrery::engine
