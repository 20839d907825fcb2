#pragma once

#include <cstdio>
#include <memory>

#include "engine/storage/stored.hpp"
#include "layouts3d/core/owned.hpp"

namespace orrery::engine {

struct UnsavedWork {
    std::vector<TourOfGraph> tours;
    std::optional<Comparison> comparison;

    bool empty() const { return tours.empty() && !comparison; }
};

/// A copy of one window's unsaved work, as ordinary tour and comparison files. The folder is locked for as
/// long as this object lives, so one that is not locked was left by a crash.
class RecoveryFolder {
public:
    /// Makes a new folder below `parent`. Throws Error.
    static std::shared_ptr<RecoveryFolder> create(const std::filesystem::path& parent);
    /// The newest below `parent` that holds work and is not locked; null if there is none.
    static std::shared_ptr<RecoveryFolder> findAbandoned(const std::filesystem::path& parent);

    /// Takes the lock, if it can.
    explicit RecoveryFolder(std::filesystem::path path);

    const std::filesystem::path& path() const { return path_; }
    /// A phrase for each file, such as "A tour of taxa.tsv".
    std::vector<std::string> describe() const;
    /// Replaces the contents, each file whole.
    void write(const UnsavedWork& work) const;
    /// Tours share the comparison's graphs. `piped` stands in for standard input.
    Stored<UnsavedWork> read(const Origin& piped, Progress& progress) const;
    void remove() const;

private:
    std::vector<std::filesystem::path> files() const;

    std::filesystem::path path_;
    Owned<std::FILE, std::fclose> lock_;  ///< Null if it could not be had.
};

}  // namespace orrery::engine
