#pragma once

#include <vector>

#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery {

/// Scores the directions from which one exhibit may be seen. A direction and its opposite score alike.
class ViewScorer {
public:
    ViewScorer(const Exhibit& exhibit, const ViewpointOptions& options);

    /// A score below `floor` may be given too high, but stays below it.
    double score(const glm::dvec3& direction, double floor = 0) const;
    /// The direction or its opposite, whichever suits the stance.
    glm::dvec3 facing(const glm::dvec3& direction) const;
    /// How many directions there is time to score.
    std::size_t affordable() const { return affordable_; }

    const Specimen& specimen() const { return specimen_; }
    const PrincipalAxes& shape() const { return shape_; }
    bool isEstimate() const { return counted_.isSample(); }

private:
    double balancedCost(const glm::dvec3& direction) const;
    double projectionStress(const glm::dvec3& direction) const;
    double postureCost(const glm::dvec3& direction) const;

    ViewpointOptions options_;
    Specimen specimen_;
    Specimen counted_;  ///< As much of it as each score has time for.
    PrincipalAxes shape_;
    std::vector<glm::vec3> chords_;  ///< Unit vectors between random pairs of nodes.
    std::size_t affordable_ = 0;
};

}  // namespace orrery
