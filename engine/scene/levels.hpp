#pragma once

#include <vector>

#include "engine/camera/fitting.hpp"
#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

struct VisibleGeometry;

/// The planes of a drawing that has some, and what a multilevel one has above the lowest, thinned to what can
/// be seen.
struct Levels {
    struct Place {
        ClusterId cluster;
        Ball ball;
        double regionRadius;
    };
    /// A merged edge, or a link of the inclusion tree.
    struct Segment {
        glm::dvec3 from;
        glm::dvec3 to;
        ClusterId fromCluster;
        ClusterId toCluster;
        double radius;
    };

    std::vector<Ball> discs;    ///< A level disc for each plane, the bottom one too.
    std::vector<Place> places;  ///< The largest first.
    std::vector<Segment> edges;
    std::vector<Segment> links;
};

/// Empty unless the layout's traits name planes.
Levels findLevels(const LaidOutGraph& laidOut, const VisibleGeometry& visible);

}  // namespace orrery::engine
