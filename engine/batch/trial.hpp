#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "layouts3d/metrics/survey.hpp"

namespace orrery::engine {

/// The name that measures a file's own drawing in place of a layout's.
inline constexpr std::string_view storedLayoutName = "stored";

/// One run of one layout on one graph.
struct Trial {
    std::string file;  ///< A path, or "generated:FAMILY:NODES:SEED".
    std::string layout;
    std::string options;  ///< The options that were given, as "effort=0.2:room=1.1".
    std::uint64_t seed = 1;

    /// What is compared: the layout with its options, as --layouts takes it.
    std::string method() const { return options.empty() ? layout : layout + ":" + options; }
    auto operator<=>(const Trial&) const = default;
};

enum class Status : std::uint8_t { Ok, Invalid, Refused, Timeout, Failed };
inline constexpr std::array<std::string_view, 5> statusNames{"ok", "invalid", "refused", "timeout", "failed"};

struct Outcome {
    Trial trial;
    Status status = Status::Failed;
    std::string reason;
    std::optional<std::uint32_t> nodes;  ///< Empty if the file could not be read.
    std::optional<std::uint32_t> edges;
    std::optional<double> seconds;  ///< The time of the layout alone, on one thread.
    Survey survey;
    std::string fingerprint;  ///< The graph's fingerprint, so that a changed file is run again.
    std::string version;
};

/// The metrics that a comparison has columns for.
std::vector<MetricInfo> comparedMetrics();

}  // namespace orrery::engine
