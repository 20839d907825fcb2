#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/registry/layout_traits.hpp"
#include "layouts3d/viewpoint/specimen.hpp"

namespace orrery {

/// What makes one view of a drawing better than another. Under each, a higher score is better.
enum class ViewMeasure : std::uint8_t { Balanced, Rotational, Observed, Occlusion, Crossings };
inline constexpr std::array<std::string_view, 5> viewMeasureNames{"balanced", "rotational", "observed",
                                                                  "occlusion", "crossings"};

/// By the layout that made it.
Stance stanceOf(const Drawing& drawing);

struct Viewpoint {
    glm::dvec3 direction{0, 0, -1};  ///< From the eye toward the drawing.
    glm::dvec3 up{0, 1, 0};
    double score = 0;
    bool estimated = false;  ///< The score is that of a sample.
};

struct ViewpointOptions {
    ViewMeasure measure = ViewMeasure::Balanced;
    Stance stance = Stance::Free;
    double aspect = 1.6;  ///< Of the picture that a free drawing is rolled to fill.
};

/// The best view under parallel projection, then the next best that are clearly other views. Samples the
/// sphere and refines the best few (Joos et al. 2025). The work is bounded whatever the drawing's size, and
/// the result does not depend on the threads. Never empty; a flat drawing has the one view, face on.
std::vector<Viewpoint> findViewpoints(const Exhibit& exhibit, const ViewpointOptions& options,
                                      Progress& progress);

/// The scores that findViewpoints() would give these directions.
std::vector<double> scoreDirections(const Exhibit& exhibit, const ViewpointOptions& options,
                                    std::span<const glm::dvec3> directions, Progress& progress);

/// Evenly over the half of the sphere where y < 0 (a Fibonacci lattice).
std::vector<glm::dvec3> downwardDirections(std::size_t count);

}  // namespace orrery
