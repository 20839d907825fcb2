#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/scene/scene.hpp"
#include "layouts3d/metrics/survey.hpp"

namespace orrery::engine {

/// One drawing that has been on show in a comparison.
struct Run {
    std::shared_ptr<const Dataset> dataset;
    SceneSettings settings;        ///< Only what decides the drawing.
    std::string title;             ///< The layout, or the file that holds the drawing.
    std::string details;           ///< What differs from the layout's defaults.
    double seconds = 0;            ///< 0 for a stored drawing.
    std::optional<Survey> survey;  ///< Empty until it has been measured.

    bool isSameDrawing(const Run& other) const {
        return dataset == other.dataset && settings == other.settings;
    }
};

/// The run that the scene shows, not yet measured.
Run runOf(const Scene& scene);

/// The columns that the table of runs can have, besides the seconds.
inline constexpr std::array runTableMetrics{Metric::Volume,
                                            Metric::Bends,
                                            Metric::Area,
                                            Metric::Crossings,
                                            Metric::Stress,
                                            Metric::Neighbourhood,
                                            Metric::MeanEdgeLength,
                                            Metric::MaxEdgeLength,
                                            Metric::BendsPerEdge,
                                            Metric::MaxBends,
                                            Metric::EdgeLengthSpread,
                                            Metric::MeanAngularResolution,
                                            Metric::VertexDistribution,
                                            Metric::ViewCrossings,
                                            Metric::ViewOcclusions};

struct ComparisonOptions {
    std::uint32_t baseline = 0;  ///< The run that the others are set against.
    std::string sortedBy;        ///< A metric's name or "seconds"; empty for the order of the runs.
    bool descending = false;
    bool linked = true;      ///< The panes' cameras move together.
    bool sameScale = false;  ///< A unit is as long in every pane.
};

/// A whole comparison session as a value.
struct Comparison {
    static constexpr std::size_t mostPanes = 4;

    struct Pane {
        std::shared_ptr<const Dataset> dataset;
        View view;
    };

    std::vector<Pane> panes;
    std::uint32_t active = 0;
    std::vector<Run> runs;
    ComparisonOptions options;

    /// The same runs, baseline and number of panes. Cameras and sorting are too slight to count.
    bool holdsSameWork(const Comparison& other) const {
        return panes.size() == other.panes.size() && options.baseline == other.options.baseline &&
               std::ranges::equal(runs, other.runs, &Run::isSameDrawing);
    }
};

}  // namespace orrery::engine
