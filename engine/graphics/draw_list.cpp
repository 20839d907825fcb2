#include "engine/graphics/draw_list.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/graphics/circles.hpp"
#include "engine/graphics/density_model.hpp"
#include "engine/graphics/polygons.hpp"

namespace orrery::engine {
namespace {

/// Radii in pixels from which a mark is worth shading.
constexpr double shadedBall = 2.6;
constexpr double shadedTube = 1.4;
/// Projected nodes and segments come in falling order of size, so those past this are too small to pick or
/// label.
constexpr std::size_t mostRemembered = 250'000;

/// Microseconds, fitted to lavapipe on two cores.
namespace cost {
constexpr double dot = 0.4;
constexpr double line = 0.7;
constexpr double linePixel = 0.019;
constexpr double solid = 3.8;
constexpr double solidPixel = 0.024;
constexpr double triangle = 0.5;
constexpr double trianglePixel = 0.0014;
/// The cost of one element of a vector file, on the same scale.
constexpr double element = 1.5;
}  // namespace cost

double outOfTheWay(double z) {
    return model::nearShrink(static_cast<float>(z));
}

/// A line grows opaque on its way to becoming a tube.
std::uint8_t opacityAt(Color color, double pixelRadius) {
    return static_cast<std::uint8_t>(
        std::lerp(color.a, 255.0, glm::smoothstep(0.25, shadedTube, pixelRadius)));
}

/// The matt part of shade() in shaders/common.glsl.
Color lit(Color color, glm::dvec3 viewNormal) {
    const double light = 0.42 + 0.62 * std::max(glm::dot(viewNormal, {-0.447, -0.646, -0.616}), 0.0) +
                         0.16 * std::max(glm::dot(viewNormal, {0.793, 0.566, -0.226}), 0.0);
    return mix(rgb(0), color.opaque(), std::min(light, 1.0));
}

}  // namespace

void DrawList::startSlice() {
    marks_.clear();
    cost_ = 0;
}

double DrawList::apparentSize(glm::dvec3 place, double length) const {
    const double z = projection_.toView(place).z;
    return z > nearPlane ? projection_.toViewLength(length) * projection_.focal() / (z * scale_) : 0;
}

ScreenPoint DrawList::project(glm::dvec3 view, double pixelRadius) const {
    return {projection_.toPixel(view), static_cast<float>(1 / view.z), static_cast<float>(pixelRadius)};
}

void DrawList::remember(const ProjectedNode& projected) {
    if (projected.node != noNode && projectedNodes.size() < mostRemembered)
        projectedNodes.push_back(projected);
}

double DrawList::passingFade(std::span<const glm::dvec3> route) const {
    constexpr double least = 0.15;
    const glm::vec2 span =
        model::visibleSpan(projection_.toView(route.front()), projection_.toView(route.back()),
                           projection_.size() / (2 * projection_.focal()));
    if (span.x >= span.y) return least;
    return std::max<double>(model::passingFade(span), least);
}

double DrawList::heightAboveCut(glm::dvec3 point) const {
    return cutaway_ && emphasis_ != Emphasis::InFocus ? cutaway_->heightOf(point) : -1;
}

void DrawList::ball(NodeId node, const Ball& ball, double leastRadius, Color color) {
    if (heightAboveCut(ball.centre) > 0) return;
    glm::dvec3 centre = projection_.toView(ball.centre);
    const double radius = projection_.toViewLength(projection_.shownRadius(ball.radius)) *
                          projection_.magnification(ball.centre) * outOfTheWay(centre.z);
    if (!projection_.sees(centre, radius) || centre.z < 1.2 * radius + nearPlane) return;
    const double truePixels = radius * projection_.focal() / centre.z;
    const double pixels =
        model::shownRadius(static_cast<float>(truePixels), static_cast<float>(leastRadius * scale_));
    const ScreenPoint place = project(centre, pixels);
    remember({node, place, static_cast<float>(truePixels), emphasis_, color});

    if (node == foremost_ && node != noNode) centre *= 0.1;
    const auto shown = static_cast<float>(pixels * centre.z / projection_.focal());
    if (medium_ == Medium::FlatVectors) {
        cost_ += cost::element;
    } else if (pixels < shadedBall) {
        // Where dots are larger than their nodes they are fainter too, so that crowds show their density.
        target().dots.push_back({place, color.faded(0.55 + 0.45 * truePixels / pixels + pixels / 8)});
        cost_ += cost::dot;
    } else if (shapeTriangles_ > 0 && pixels * pixels * 40 > static_cast<double>(shapeTriangles_)) {
        target().shapes.push_back({centre, shown, color});
        cost_ +=
            cost::triangle * static_cast<double>(shapeTriangles_) + cost::trianglePixel * 6 * pixels * pixels;
    } else {
        addSolid({centre, centre, shown, color, color});
    }
}

void DrawList::disc(NodeId node, glm::dvec3 centre, double radius, Color color) {
    const ScreenPoint place = project(projection_.toView(centre), radius * scale_);
    remember({node, place, place.radius, emphasis_, color});
    if (medium_ != Medium::FlatVectors) target().dots.push_back({place, color});
    cost_ += cost::dot;
}

void DrawList::addSolid(const Solid& solid) {
    target().solids.push_back(solid);
    const double width = 2 * solid.radius * projection_.focal() / std::min(solid.from.z, solid.to.z) + 2;
    const double area =
        width * (width + glm::distance(projection_.toPixel(solid.from), projection_.toPixel(solid.to)));
    cost_ += cost::solid + cost::solidPixel * std::min(area, projection_.size().x * projection_.size().y);
}

void DrawList::stroke(glm::dvec3 from, glm::dvec3 to, const Stroke& stroke) {
    if (const double a = heightAboveCut(from), b = heightAboveCut(to);
        stroke.edge != noEdge && std::max(a, b) > 0) {
        if (std::min(a, b) >= 0) return;
        (a > 0 ? from : to) = glm::mix(from, to, a / (a - b));
    }
    glm::dvec3 near = projection_.toView(from);
    glm::dvec3 far = projection_.toView(to);
    const double radius = projection_.toViewLength(stroke.radius) *
                          std::min(projection_.magnification(from), projection_.magnification(to)) *
                          outOfTheWay(std::max(near.z, far.z));
    if (!projection_.clip(near, far, radius)) return;
    if (stroke.edge != noEdge && edgeSegments.size() < mostRemembered) {
        const double width = radius * projection_.focal();
        edgeSegments.push_back(
            {stroke.edge, project(near, width / near.z), project(far, width / far.z), stroke.isPickable});
    }
    Stroke outward = stroke;
    if (near.z > far.z) {
        std::swap(near, far);
        std::swap(outward.fromColor, outward.toColor);
    }
    const double tubeEnds =
        radius * projection_.focal() / std::max(shadedTube, stroke.leastHalfWidth * scale_);
    if (near.z < tubeEnds) {
        const double share = far.z <= tubeEnds ? 1 : (tubeEnds - near.z) / (far.z - near.z);
        const glm::dvec3 joint = glm::mix(near, far, share);
        const Color jointColor = mix(outward.fromColor, outward.toColor, share);
        tube(near, joint, radius, outward.fromColor, jointColor);
        if (share == 1) return;
        near = joint;
        outward.fromColor = jointColor;
    }
    line(near, far, radius, outward);
}

void DrawList::path(std::span<const glm::dvec3> points, Stroke stroke) {
    const Color from = stroke.fromColor;
    const Color to = stroke.toColor;
    if (medium_ == Medium::FlatVectors) {
        const double pixels = projection_.toViewLength(stroke.radius) * projection_.focal();
        FlatPath flat{.width = static_cast<float>(2 * std::max(pixels, stroke.leastHalfWidth * scale_)),
                      .color = mix(from, to, 0.5)};
        flat.color.a = opacityAt(flat.color, pixels);
        Rect bounds{glm::vec2(1e30F), glm::vec2(-1e30F)};
        for (const glm::dvec3& point : points) {
            const glm::vec2 pixel = flat.points.emplace_back(projection_.toPixel(projection_.toView(point)));
            bounds = {glm::min(bounds.low, pixel), glm::max(bounds.high, pixel)};
        }
        if (!bounds.grown(glm::vec2(flat.width)).overlaps({{}, projection_.size()})) return;
        for (std::size_t at = 1; stroke.edge != noEdge && at < flat.points.size(); ++at)
            edgeSegments.push_back({stroke.edge,
                                    {flat.points[at - 1], 1, flat.width / 2},
                                    {flat.points[at], 1, flat.width / 2}});
        flatPaths.push_back(std::move(flat));
        cost_ += cost::element;
        return;
    }
    const auto pieces = static_cast<double>(points.size() - 1);
    stroke.toColor = from;
    for (std::size_t at = 1, start = 0; at < points.size(); ++at) {
        // Pieces of under a pixel would be dropped, and leave gaps.
        if (at + 1 < points.size() &&
            apparentSize(points[at], projection_.stretchedLength(points[at] - points[start])) * scale_ <
                1.5 &&
            projection_.toView(points[at]).z > nearPlane)
            continue;
        stroke.fromColor = std::exchange(stroke.toColor, mix(from, to, static_cast<double>(at) / pieces));
        this->stroke(points[std::exchange(start, at)], points[at], stroke);
    }
}

void DrawList::line(glm::dvec3 from, glm::dvec3 to, double radius, const Stroke& stroke) {
    const auto end = [&](glm::dvec3 view, Color color) {
        const double pixels = radius * projection_.focal() / view.z;
        color.a = opacityAt(color, pixels);
        return std::pair(project(view, std::max({pixels, stroke.leastHalfWidth * scale_, 0.5})), color);
    };
    const auto [a, aColor] = end(from, stroke.fromColor);
    const auto [b, bColor] = end(to, stroke.toColor);
    const double length = glm::distance(a.pixel, b.pixel);
    if (length < 0.8) return;
    target().lines.push_back({a, b, aColor, bColor});
    cost_ += cost::line + cost::linePixel * length * (a.radius + b.radius + 1);
}

void DrawList::tube(glm::dvec3 from, glm::dvec3 to, double radius, Color fromColor, Color toColor) {
    // A tube is drawn in a rectangle as wide as its near end, so one that recedes far is cut into pieces.
    double start = 0;
    for (double z = 2 * from.z; start < 1; z *= 2) {
        const double end = z >= to.z ? 1 : (z - from.z) / (to.z - from.z);
        addSolid({glm::mix(from, to, start), glm::mix(from, to, end), static_cast<float>(radius),
                  mix(fromColor, toColor, start), mix(fromColor, toColor, end)});
        start = end;
    }
}

void DrawList::arrowhead(glm::dvec3 base, glm::dvec3 tip, double radius, Color color) {
    if (std::max(heightAboveCut(base), heightAboveCut(tip)) > 0) return;
    const glm::dvec3 back = projection_.toView(base);
    const glm::dvec3 front = projection_.toView(tip);
    const double width =
        projection_.toViewLength(radius) * projection_.magnification(base) * outOfTheWay(back.z);
    if (std::min(back.z, front.z) < 2 * width + nearPlane || !projection_.sees(back, 4 * width)) return;
    const double pixels = width * projection_.focal() / back.z;
    const Color flat = color.faded(glm::smoothstep(1.2, 2.2, pixels / scale_));
    const bool shaded = pixels > 3.5 && medium_ == Medium::Pixels;
    // The flat triangle is the whole arrowhead when small, and the shaded one's smooth outline when large.
    const Color outline = shaded ? mix(rgb(0), flat, 0.7) : flat;
    if (flat.a > 0 && glm::distance(projection_.toPixel(back), projection_.toPixel(front)) > 0.8) {
        target().lines.push_back({project(back, pixels + 0.3), project(front, 0.2), outline, outline});
        cost_ += cost::line;
    }
    if (!shaded) return;

    constexpr int sides = 14;
    const glm::dvec3 axis = glm::normalize(front - back);
    const glm::dmat2x3 plane = crossSection(axis);
    const auto outward = [&](int side) { return plane * onCircle(side, sides); };
    const auto slant = [&](glm::dvec3 direction) {
        return lit(color, glm::normalize(direction + 0.35 * axis));
    };
    const Color rear = lit(color, -axis);
    for (int side = 0; side < sides; ++side) {
        const glm::dvec3 a = outward(side);
        const glm::dvec3 b = outward(side + 1);
        target().opaqueTriangles.insert(target().opaqueTriangles.end(), {{front, slant((a + b) / 2.0)},
                                                                         {back + width * a, slant(a)},
                                                                         {back + width * b, slant(b)},
                                                                         {back, rear},
                                                                         {back + width * a, rear},
                                                                         {back + width * b, rear}});
    }
    cost_ += 2 * sides * cost::triangle;
}

void DrawList::cone(glm::dvec3 apex, glm::dvec3 baseCentre, double baseRadius, glm::dvec3 axis, Color color) {
    const glm::dvec3 top = projection_.toView(apex);
    const glm::dvec3 centre = projection_.toView(baseCentre);
    const double radius = projection_.toViewLength(baseRadius);
    const double height = glm::distance(top, centre);
    const double range = std::min(glm::length(centre), glm::length(top));
    const double pixels = radius * projection_.focal() / range;
    // Tiny cones are noise, and one that the camera has entered would only tint the picture.
    const double strength = glm::smoothstep(3.0, 10.0, pixels / scale_) *
                            (1 - glm::smoothstep(0.3, 0.85, std::max(radius, height / 2) / range));
    if (strength * color.a < 2 || !projection_.sees((top + centre) / 2.0, radius + height / 2)) return;

    const int sides = std::clamp(static_cast<int>(3.2 * std::sqrt(pixels)), 8, 72);
    const glm::dmat2x3 plane = crossSection(axis);
    const auto rimPoint = [&](int side) { return baseCentre + baseRadius * (plane * onCircle(side, sides)); };
    const glm::dvec3 viewAxis = projection_.rotation() * axis;
    // Like glass, the surface shows most where it is seen edge on.
    const auto rimCorner = [&](glm::dvec3 world) {
        const glm::dvec3 point = projection_.toView(world);
        const glm::dvec3 normal =
            glm::normalize(glm::cross(point - top, glm::cross(viewAxis, point - centre)));
        const double grazing = 1 - std::abs(glm::dot(normal, glm::normalize(point)));
        return Corner{point, color.faded(strength * (0.22 + 0.4 * grazing * grazing))};
    };
    const Color rimColor = color.opaque().faded(std::min(2.0 * color.a / 255, 0.4) * strength *
                                                glm::smoothstep(8.0, 20.0, pixels / scale_));
    glm::dvec3 previous = rimPoint(0);
    Corner previousCorner = rimCorner(previous);
    for (int side = 1; side <= sides; ++side) {
        const glm::dvec3 point = rimPoint(side);
        const Corner corner = rimCorner(point);
        target().translucentTriangles.insert(target().translucentTriangles.end(),
                                             {{top, color.faded(0.6 * strength)}, previousCorner, corner});
        if (rimColor.a > 2) stroke(previous, point, {.fromColor = rimColor, .toColor = rimColor});
        previous = point;
        previousCorner = corner;
    }
    cost_ += sides * cost::triangle +
             cost::trianglePixel * pixels * (2 * height * projection_.focal() / range + pixels);
}

void DrawList::box(NodeId node, glm::dvec3 low, glm::dvec3 high, Color color) {
    // A box is cut along the axis that the plane faces most.
    if (const double height = heightAboveCut((low + high) / 2.0);
        cutaway_ && emphasis_ != Emphasis::InFocus) {
        const glm::dvec3 tilt = glm::abs(cutaway_->normal);
        int axis = tilt.y > tilt.x ? 1 : 0;
        if (tilt.z > tilt[axis]) axis = 2;
        const double level = (low[axis] + high[axis]) / 2 - height / cutaway_->normal[axis];
        if (cutaway_->normal[axis] > 0) {
            high[axis] = std::min(high[axis], level);
        } else {
            low[axis] = std::max(low[axis], level);
        }
        if (low[axis] >= high[axis]) return;
    }
    const glm::dvec3 centre = projection_.toView((low + high) / 2.0);
    const double radius = projection_.toViewLength(glm::distance(low, high)) / 2;
    if (!projection_.sees(centre, radius)) return;
    const double pixels = 0.7 * radius * projection_.focal() / std::max(centre.z, radius);
    if (centre.z > radius)
        remember({node, project(centre, pixels), static_cast<float>(pixels), emphasis_, color});
    if (medium_ == Medium::FlatVectors) {
        const glm::vec2 a = projection_.toPixel(projection_.toView({low.x, high.y, 0}));
        flatBoxes[node] = {a, projection_.toPixel(projection_.toView({high.x, low.y, 0}))};
        return;
    }

    // Faces stand back a little inside rounded ribs, which also give the box a smooth outline.
    const glm::dvec3 sides = high - low;
    const double rib = 0.07 * std::min({sides.x, sides.y, sides.z});
    low += rib;
    high -= rib;
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        glm::dvec3 normal(0);
        normal[axis] = face % 2 == 0 ? -1 : 1;
        std::array<glm::dvec3, 4> corners{};
        for (int at = 0; at < 4; ++at) {
            glm::bvec3 atHigh(face % 2 == 1);
            atHigh[(axis + 1) % 3] = at == 1 || at == 2;
            atHigh[(axis + 2) % 3] = at >= 2;
            corners.at(at) = glm::mix(low, high, atHigh);
        }
        const Color shade = lit(color, projection_.rotation() * normal);
        for (const int at : {0, 1, 2, 0, 2, 3})
            target().opaqueTriangles.push_back(
                {projection_.toView(corners.at(at) + 0.99 * rib * normal), shade});
        for (const int at : {0, 2})
            stroke(corners.at(at), corners.at(at + 1), {.radius = rib, .fromColor = color, .toColor = color});
    }
    cost_ += 12 * cost::triangle + cost::trianglePixel * 8 * pixels * pixels;
}

void DrawList::translucentPolygon(std::span<const glm::dvec3> corners, Color color) {
    for (std::size_t at = 2; at < corners.size(); ++at)
        for (const glm::dvec3& corner : {corners[0], corners[at - 1], corners[at]})
            target().translucentTriangles.push_back({projection_.toView(corner), color});
    cost_ += cost::triangle * static_cast<double>(corners.size());
}

std::optional<ScreenPoint> DrawList::discOf(const Ball& ball) const {
    const glm::dvec3 centre = projection_.toView(ball.centre);
    if (centre.z < 0.02) return std::nullopt;
    return project(centre, projection_.toViewLength(projection_.shownRadius(ball.radius)) *
                               projection_.magnification(ball.centre) * projection_.focal() / centre.z);
}

void DrawList::hull(HullOutline outline) {
    const HullOutline& hull = outlines.emplace_back(std::move(outline));
    if (medium_ != Medium::Pixels) return;
    const auto corner = [&](glm::vec2 pixel, Color color) {
        return Corner{glm::dvec3((glm::dvec2(pixel) - projection_.size() / 2.0) / projection_.focal(), 1) /
                          (1.0 * hull.inverseZ),
                      color};
    };
    const Rect bounds = hull.bounds();
    const glm::vec2 middle = std::accumulate(hull.points.begin(), hull.points.end(), glm::vec2(0)) /
                             static_cast<float>(hull.points.size());
    glm::vec2 last = hull.points.back();
    for (const glm::vec2 point : hull.points) {
        // Clearer in the middle, like a bubble.
        target().translucentTriangles.insert(
            target().translucentTriangles.end(),
            {corner(middle, hull.fill().faded(0.55)), corner(last, hull.fill()), corner(point, hull.fill())});
        const auto width = static_cast<float>(0.55 * scale_);
        if (glm::distance(last, point) > 0.05F)
            target().lines.push_back(
                {{last, hull.inverseZ, width}, {point, hull.inverseZ, width}, hull.rim(), hull.rim()});
        last = point;
    }
    const glm::dvec2 sides = glm::min(glm::dvec2(bounds.high - bounds.low), projection_.size());
    cost_ += static_cast<double>(hull.points.size()) * (cost::triangle + cost::line) +
             1.5 * cost::trianglePixel * sides.x * sides.y;
}

double DrawList::costOfBall(double radius) const {
    const double area = (2 * radius + 2) * (2 * radius + 2);
    return cost::solid + cost::solidPixel * area + cost::triangle * static_cast<double>(shapeTriangles_);
}

double DrawList::costOfStroke(double length, double halfWidth) {
    return cost::solid + cost::solidPixel * length * (2 * std::max(halfWidth, 0.5) + 1);
}

std::pair<float, float> ProjectedSegment::gapTo(glm::vec2 pixel) const {
    const glm::vec2 along = to.pixel - from.pixel;
    const float share =
        std::clamp(glm::dot(pixel - from.pixel, along) / (glm::dot(along, along) + 1e-6F), 0.0F, 1.0F);
    return {glm::distance(pixel, from.pixel + share * along) - std::lerp(from.radius, to.radius, share),
            std::lerp(from.inverseZ, to.inverseZ, share)};
}

Rect HullOutline::bounds() const {
    return boundsOf(points);
}

bool HullOutline::contains(glm::vec2 pixel) const {
    return convexContains(points, pixel);
}

}  // namespace orrery::engine
