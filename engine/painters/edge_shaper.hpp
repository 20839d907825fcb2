#pragma once

#include <functional>

#include "engine/painters/graph_style.hpp"

namespace orrery::engine {

/// Turns an edge's route into the curve that is drawn: rounded at its corners, bowed or curled.
class EdgeShaper {
public:
    /// Gives the size in points of a length at a place, or 0 if it is behind the camera. It decides how many
    /// pieces a curve has.
    using ApparentSize = std::function<double(glm::dvec3 place, double length)>;

    /// Curves get their shape in a picture whose axes are stretched by `axisScales`.
    EdgeShaper(const Scene& scene, ApparentSize apparentSize, glm::dvec3 axisScales = glm::dvec3(1));

    /// The result lasts until the next call.
    std::span<const glm::dvec3> shape(const PlacedEdge& edge, EdgeRole role, double thickness);

private:
    void curlLoop(const PlacedEdge& edge);
    void bow(const PlacedEdge& edge, glm::dvec3 offset);
    /// On a dome or globe, a long edge would cut through it.
    void followSphere(const PlacedEdge& edge);
    void roundCorners(std::span<const glm::dvec3> route, double thickness);

    const Scene& scene_;
    const LaidOutGraph& laidOut_;
    ApparentSize apparentSize_;
    glm::dvec3 axisScales_;
    std::span<const float> fan_;
    std::vector<glm::dvec3> curve_;
};

}  // namespace orrery::engine
