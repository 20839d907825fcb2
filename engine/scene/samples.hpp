#pragma once

#include <span>
#include <string_view>

#include "layouts3d/formats/read.hpp"

namespace orrery::engine {

/// A source path that starts like this names a built-in sample.
inline constexpr std::string_view samplePrefix = "sample:";

struct Sample {
    std::string_view name;
    std::string_view title;
    std::string_view layout;  ///< The layout that suits it.
    Document (*make)(Progress&);
};

/// The first is shown when no file is given.
std::span<const Sample> samples();

/// Null if the path names no sample. Throws UsageError if it has the prefix and an unknown name.
const Sample* findSample(std::string_view path);

/// The sample or else the file that the path names. Its notices tell of options that had no effect.
Document loadDocument(const std::string& path, const ReadOptions& options, Progress& progress);

}  // namespace orrery::engine
