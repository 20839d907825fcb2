#pragma once

#include <array>
#include <vector>

#include "engine/camera/framing.hpp"
#include "engine/gpu/marks.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery {

/// Where a node was drawn, for labels and picking.
struct Spot {
    NodeId node;
    ScreenPoint place;
    float trueRadius;  ///< In pixels, before it was enlarged to be seen.
};

/// Where a straight piece of an edge was drawn.
struct Trace {
    EdgeId edge;
    ScreenPoint from;
    ScreenPoint to;
};

struct Stroke {
    double radius = 0;  ///< In the world. Where this is over a pixel, the stroke is a shaded tube.
    double leastHalfWidth = 0.5;
    Color fromColor;  ///< Alpha applies where it is thin.
    Color toColor;
    EdgeId traced = noEdge;
};

/// Turns shapes in the world into the cheapest marks that look right at their size on screen, and adds up
/// what they will cost to draw.
class Sketch {
public:
    /// `scale` is pixels for one point of the user interface.
    Sketch(const Lens& lens, double scale) : lens_(lens), scale_(scale) {}

    void ball(NodeId node, const Ball& ball, double leastRadius, Color color);
    void box(NodeId node, glm::dvec3 low, glm::dvec3 high, Color color);
    void stroke(glm::dvec3 from, glm::dvec3 to, const Stroke& stroke);
    void arrowhead(glm::dvec3 base, glm::dvec3 tip, double radius, Color color);
    void cone(glm::dvec3 apex, glm::dvec3 baseCentre, double baseRadius, glm::dvec3 axis, Color color);
    void veil(const std::array<glm::dvec3, 4>& corners, Color color);

    /// Balls in front of this one will shrink.
    void keepInSight(const Ball& ball) {
        inSight_ = {lens_.toView(ball.centre), lens_.toViewLength(ball.radius)};
    }
    /// Balls large enough to show it become copies of a shape with this many triangles.
    void useNodeShape(std::size_t triangles) { shapeTriangles_ = triangles; }
    /// How many points of the user interface a length at this place spans; 0 behind the camera.
    double apparentSize(glm::dvec3 place, double length) const;
    /// Counts work that left no mark.
    void charge(double amount) { cost_ += amount; }

    const Lens& lens() const { return lens_; }
    /// Roughly the microseconds that a software device on two cores takes.
    double cost() const { return cost_; }
    const Marks& marks() const { return marks_; }
    void startSlice();

    std::vector<Spot> spots;
    std::vector<Trace> traces;

private:
    ScreenPoint project(glm::dvec3 view, double pixelRadius) const;
    double clearOfSight(glm::dvec3 centre, double radius) const;
    void remember(const Spot& spot);
    void line(glm::dvec3 from, glm::dvec3 to, double radius, const Stroke& stroke);
    void tube(glm::dvec3 from, glm::dvec3 to, double radius, Color fromColor, Color toColor);
    void addSolid(const Solid& solid);

    Lens lens_;
    double scale_;
    std::size_t shapeTriangles_ = 0;
    Ball inSight_{{}, 0};
    Marks marks_;
    double cost_ = 0;
};

}  // namespace orrery
