#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include <glm/geometric.hpp>

#include "engine/camera/fitting.hpp"
#include "engine/graphics/batch_cache.hpp"
#include "engine/graphics/marks.hpp"
#include "engine/graphics/rect.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::engine {

/// Where a node was drawn, for labels and picking.
struct ProjectedNode {
    NodeId node;
    ScreenPoint place;
    float trueRadius;  ///< In pixels, before it was enlarged to be seen.
    Emphasis emphasis = Emphasis::Plain;
    Color color;
};

/// Where a straight piece of an edge was drawn.
struct ProjectedSegment {
    EdgeId edge;
    ScreenPoint from;
    ScreenPoint to;
    bool isPickable = true;

    /// How far outside the segment the pixel is, and 1 / z there.
    std::pair<float, float> gapTo(glm::vec2 pixel) const;
};

/// Where a cluster's hull was drawn: a convex polygon, clockwise on screen.
struct HullOutline {
    ClusterId cluster = noCluster;
    std::vector<glm::vec2> points;
    float inverseZ = 1;
    Color color;
    double strength = 1;  ///< Fades it in and out.
    double density = 1;   ///< Less where hulls lie over one another.

    Rect bounds() const;
    bool contains(glm::vec2 pixel) const;
    Color fill() const { return color.faded(0.085 * strength * density); }
    Color rim() const { return color.faded(0.42 * strength * std::sqrt(density)); }
};

struct Plane {
    glm::dvec3 normal;
    double offset;

    double heightOf(glm::dvec3 point) const { return glm::dot(normal, point) - offset; }
};

struct FlatPath {
    std::vector<glm::vec2> points;
    float width;
    Color color;
};

/// A vector file wants hulls as outlines rather than triangles; that of a flat drawing wants whole paths and
/// boxes too.
enum class Medium : std::uint8_t { Pixels, Vectors, FlatVectors };

struct Stroke {
    double radius = 0;  ///< In the world. Where this is over a pixel, the stroke is a shaded tube.
    double leastHalfWidth = 0.5;
    Color fromColor;  ///< Alpha applies where it is thin.
    Color toColor;
    EdgeId edge = noEdge;
    bool isPickable = false;
};

/// Turns shapes in the world into the cheapest marks that look right at their size on screen, and adds up
/// what they will cost to draw.
class DrawList {
public:
    /// `scale` is pixels for one point of the user interface.
    DrawList(const Projection& projection, double scale, Medium medium = Medium::Pixels)
        : projection_(projection), scale_(scale), medium_(medium) {}

    /// `node` may be noNode for a ball that cannot be picked.
    void ball(NodeId node, const Ball& ball, double leastRadius, Color color);
    /// A node as a plain dot, whose radius is in points.
    void disc(NodeId node, glm::dvec3 centre, double radius, Color color);
    /// The ball of this node will be drawn nearer than it is, at the same place and size on screen.
    void bringForward(NodeId node) { foremost_ = node; }
    void box(NodeId node, glm::dvec3 low, glm::dvec3 high, Color color);
    void stroke(glm::dvec3 from, glm::dvec3 to, const Stroke& stroke);
    /// Its colour runs from the one end to the other.
    void path(std::span<const glm::dvec3> points, Stroke stroke);
    void arrowhead(glm::dvec3 base, glm::dvec3 tip, double radius, Color color);
    void cone(glm::dvec3 apex, glm::dvec3 baseCentre, double baseRadius, glm::dvec3 axis, Color color);
    /// A convex polygon.
    void translucentPolygon(std::span<const glm::dvec3> corners, Color color);
    void hull(HullOutline outline);

    /// From now on, leaves out the parts of nodes and edges that lie above the plane, unless they are in
    /// focus.
    void cutAbove(const std::optional<Plane>& plane) { cutaway_ = plane; }
    /// Applies to the marks that follow.
    void setEmphasis(Emphasis emphasis) { emphasis_ = emphasis; }
    /// What is left of an edge that only passes through the picture, from 0 to 1.
    double passingFade(std::span<const glm::dvec3> route) const;
    /// Balls large enough to show it become copies of a shape with this many triangles.
    void useNodeShape(std::size_t triangles) { shapeTriangles_ = triangles; }
    /// How many points of the user interface a length at this place spans; 0 behind the camera.
    double apparentSize(glm::dvec3 place, double length) const;
    /// Empty behind the camera.
    std::optional<ScreenPoint> discOf(const Ball& ball) const;
    /// Estimates for marks of these sizes in pixels, on the scale of cost().
    double costOfBall(double radius) const;
    static double costOfStroke(double length, double halfWidth);
    /// Counts work that left no mark.
    void charge(double amount) { cost_ += amount; }

    const Projection& projection() const { return projection_; }
    double scale() const { return scale_; }
    Medium medium() const { return medium_; }
    /// Roughly the microseconds that a software device on two cores takes.
    double cost() const { return cost_; }
    /// Those of the current slice.
    const Marks& marks() const { return marks_; }
    /// The marks in focus, of all slices. They are drawn last, over all others.
    const Marks& foreground() const { return foreground_; }
    void startSlice();

    /// Null where marks cannot be summed.
    BatchCache* batches = nullptr;
    /// The colours that follow the view. Null where the scene's own hold.
    std::shared_ptr<const ColorTable> colors;
    /// It is filled in no later slice than the first marks.
    Density density;

    std::vector<ProjectedNode> projectedNodes;
    std::vector<ProjectedSegment> edgeSegments;
    std::vector<HullOutline> outlines;
    std::vector<FlatPath> flatPaths;
    std::vector<Rect> branchLines;  ///< What a phylogram's lines and dots cover, for its text to keep off.
    std::map<NodeId, Rect> flatBoxes;

private:
    ScreenPoint project(glm::dvec3 view, double pixelRadius) const;
    /// Positive for a point that is cut away.
    double heightAboveCut(glm::dvec3 point) const;
    Marks& target() { return emphasis_ == Emphasis::InFocus ? foreground_ : marks_; }
    void remember(const ProjectedNode& projected);
    void line(glm::dvec3 from, glm::dvec3 to, double radius, const Stroke& stroke);
    void tube(glm::dvec3 from, glm::dvec3 to, double radius, Color fromColor, Color toColor);
    void addSolid(const Solid& solid);

    Projection projection_;
    double scale_;
    Medium medium_;
    std::size_t shapeTriangles_ = 0;
    Emphasis emphasis_ = Emphasis::Plain;
    std::optional<Plane> cutaway_;
    NodeId foremost_ = noNode;
    Marks marks_;
    Marks foreground_;
    double cost_ = 0;
};

}  // namespace orrery::engine
