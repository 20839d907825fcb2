#pragma once

#include <vector>

#include "engine/camera/framing.hpp"
#include "engine/scene/subject.hpp"

namespace orrery::engine {

struct Pose;

/// The planes of a drawing that has some, and what a multilevel one has above the lowest, thinned to what can
/// be made out.
struct Levels {
    struct Place {
        ClusterId cluster;
        Ball ball;
        double regionRadius;
    };
    /// A merged edge, or a link of the inclusion tree.
    struct Rod {
        glm::dvec3 from;
        glm::dvec3 to;
        ClusterId fromCluster;
        ClusterId toCluster;
        double radius;
    };

    std::vector<Ball> plates;   ///< A level disc for each plane, the bottom one too.
    std::vector<Place> places;  ///< The largest first.
    std::vector<Rod> edges;
    std::vector<Rod> links;
};

/// Empty unless the layout's traits name planes.
Levels findLevels(const Subject& subject, const Pose& pose);

}  // namespace orrery::engine
