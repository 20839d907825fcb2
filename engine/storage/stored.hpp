#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/compare/comparison.hpp"
#include "engine/film/tour.hpp"
#include "engine/scene/scene.hpp"

// The files that hold views, tours and comparisons. They name their graph's file and do not hold it. Readers
// throw InputError, and writers write whole or not at all. A reader's `piped` is the graph that stands in for
// standard input, which cannot be read again.

namespace orrery::engine {

enum class StoredKind : std::uint8_t { View, Tour, Comparison };

/// Goes by the file's content. Empty for any other file, a folder or a file that cannot be read.
std::optional<StoredKind> storedKindOf(const std::filesystem::path& path);

/// A graph and where it came from.
struct Origin {
    Source source;
    std::shared_ptr<const Dataset> dataset;

    bool operator==(const Origin&) const = default;
};

struct TourOfGraph {
    Origin origin;
    Tour tour;

    bool operator==(const TourOfGraph&) const = default;
};

template <class Content>
struct Stored {
    Content content;
    Origin origin;
    /// They say that the source has moved or changed, or lacks some nodes.
    std::vector<std::string> notices;
};

void writeView(const std::filesystem::path& path, const Scene& scene, const Camera& camera);
/// If `origin` has a graph, the view is of that and not of its own source.
Stored<View> readView(const std::filesystem::path& path, Origin origin, Progress& progress);

void writeTour(const std::filesystem::path& path, Tour tour, const Origin& origin);
/// The first keyframe takes what it leaves out from `base`, and each other from the one before.
Stored<Tour> readTour(const std::filesystem::path& path, Origin origin, const SceneSettings& base,
                      Progress& progress, const Origin& piped = {});

void writeComparison(const std::filesystem::path& path, Comparison comparison);
Stored<Comparison> readComparison(const std::filesystem::path& path, Progress& progress,
                                  const Origin& piped = {});

}  // namespace orrery::engine
