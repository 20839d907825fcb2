#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// Every number that can be told of a drawing.
enum class Metric : std::uint8_t {
    Volume,
    Area,
    Bends,
    BendsPerEdge,
    MaxBends,
    Crossings,
    TotalEdgeLength,
    MeanEdgeLength,
    MaxEdgeLength,
    EdgeLengthSpread,
    CompactedVolume,
    CompactedBends,
    CompactedBendsPerEdge,
    CompactedMeanEdgeLength,
    Stress,
    Neighbourhood,
    VertexDistribution,
    AngularResolution,
    MeanAngularResolution,
    ExtentInSmallestRadii,
    ViewCrossings,
    ViewOcclusions,
};
inline constexpr std::size_t metricCount = static_cast<std::size_t>(Metric::ViewOcclusions) + 1;

enum class Better : std::uint8_t { Lower, Higher };

struct MetricInfo {
    Metric metric;
    std::string_view name;   ///< In JSON and CSV.
    std::string_view title;  ///< Short, for people.
    std::string_view meaning;
    bool isCount = false;
    Better better = Better::Lower;
};

/// In the order of the enumeration.
std::span<const MetricInfo> metricInfos();
inline const MetricInfo& infoOf(Metric metric) {
    return metricInfos()[static_cast<std::size_t>(metric)];
}

struct Reading {
    double value = 0;
    bool estimated = false;  ///< From a sample.

    bool operator==(const Reading&) const = default;
};

/// "12,345", "0.0231"; an estimate begins with "≈".
std::string toText(const Reading& reading);

/// A drawing's measures. One that does not apply to it is empty.
struct Survey {
    bool orthogonal = false;  ///< By its layout, or by its looks if another program made it.
    std::optional<OrthogonalFault> fault;
    std::optional<glm::ivec3> box;
    std::array<std::optional<Reading>, metricCount> readings;

    std::optional<Reading>& operator[](Metric metric) {
        return readings.at(static_cast<std::size_t>(metric));
    }
    const std::optional<Reading>& operator[](Metric metric) const {
        return readings.at(static_cast<std::size_t>(metric));
    }
};

struct SurveyOptions {
    bool compacted = false;               ///< Also measures a valid orthogonal drawing after full compaction.
    bool view = true;                     ///< Also counts what is in the way in a view of a drawing in space.
    std::optional<glm::dvec3> direction;  ///< Of that view; by default the best.
};

Survey surveyDrawing(const Graph& graph, const Drawing& drawing, const SurveyOptions& options,
                     Progress& progress);

/// Whether the drawing is meant to be orthogonal. One from another program is if nearly all of its nodes are
/// on the grid and nearly all of its edges run along it.
bool isMeantOrthogonal(const Graph& graph, const Drawing& drawing);

/// Whether every z is 0.
bool isFlat(const Drawing& drawing);

}  // namespace orrery
