#include "engine/capture/svg_marks.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "engine/graphics/density_model.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

bool isArrowhead(const Line& line) {
    return line.to.radius < 0.5F;
}

std::array<glm::vec2, 3> cornersOfArrowhead(const Line& line) {
    const glm::vec2 along = glm::normalize(line.to.pixel - line.from.pixel) * line.from.radius;
    const glm::vec2 across(-along.y, along.x);
    return {line.from.pixel + across, line.from.pixel - across, line.to.pixel};
}

/// SVG has no depth buffer, so marks are painted from the farthest to the nearest.
class MarkPainter {
public:
    MarkPainter(SvgCanvas& canvas, const Projection& projection, const Style& style)
        : canvas_(canvas), projection_(projection), style_(style) {}

    void paintAll(const Marks& marks) {
        for (std::size_t at = 0; at < marks.translucentTriangles.size(); at += 3)
            addTriangle(&marks.translucentTriangles[at]);
        for (std::size_t at = 0; at < marks.opaqueTriangles.size(); at += 3)
            addTriangle(&marks.opaqueTriangles[at]);
        // An edge counts as lying at its far end, so that both its nodes cover it.
        for (const Line& line : marks.lines)
            jobs_.emplace_back(std::min(line.from.inverseZ, line.to.inverseZ),
                               [this, &line] { paint(line); });
        for (const Solid& solid : marks.solids)
            jobs_.emplace_back(1 / (std::max(solid.from.z, solid.to.z) - solid.radius),
                               [this, &solid] { paint(solid); });
        for (const Dot& dot : marks.dots)
            jobs_.emplace_back(dot.place.inverseZ, [this, &dot] {
                canvas_.disc(dot.place.pixel, dot.place.radius, fogged(dot.color, dot.place.inverseZ));
            });
        std::ranges::sort(jobs_, {}, &Job::first);
        for (const Job& job : jobs_) job.second();
    }

private:
    using Job = std::pair<float, std::function<void()>>;

    Color fogged(Color color, float inverseZ) const {
        Color background = themeOf(style_.theme).background;
        background.a = color.a;
        return style_.fog ? mix(color, background, fullFog * model::fogShare(inverseZ)) : color;
    }

    void addTriangle(const Corner* corners) {
        const float nearest = std::min({corners[0].position.z, corners[1].position.z, corners[2].position.z});
        if (nearest <= nearPlane) return;
        const float inverseZ = 3 / (corners[0].position.z + corners[1].position.z + corners[2].position.z);
        jobs_.emplace_back(inverseZ, [=, this] {
            const Color mean = mix(mix(corners[1].color, corners[2].color, 0.5), corners[0].color, 1.0 / 3);
            canvas_.triangle(projection_.toPixel(corners[0].position),
                             projection_.toPixel(corners[1].position),
                             projection_.toPixel(corners[2].position), fogged(mean, inverseZ));
        });
    }

    void paint(const Line& line) {
        const Color color =
            fogged(mix(line.fromColor, line.toColor, 0.5), (line.from.inverseZ + line.to.inverseZ) / 2);
        if (isArrowhead(line)) {
            canvas_.path(cornersOfArrowhead(line), true, svgPaint("fill", color));
        } else {
            canvas_.line(line.from.pixel, line.to.pixel, line.from.radius + line.to.radius, color);
        }
    }

    void paint(const Solid& solid) {
        const float inverseZ = 2 / (solid.from.z + solid.to.z);
        const auto radius = static_cast<float>(solid.radius * projection_.focal() * inverseZ);
        const Color color = fogged(mix(solid.fromColor, solid.toColor, 0.5).opaque(), inverseZ);
        if (solid.from != solid.to) {
            canvas_.line(projection_.toPixel(solid.from), projection_.toPixel(solid.to), 2 * radius, color);
        } else {
            canvas_.disc(projection_.toPixel(solid.from), radius, color);
            canvas_.circle(projection_.toPixel(solid.from), radius, R"svg(fill="url(#shade)")svg");
        }
    }

    SvgCanvas& canvas_;
    const Projection& projection_;
    const Style& style_;
    std::vector<Job> jobs_;
};

}  // namespace

void paintGround(const Ground& ground, SvgCanvas& canvas) {
    if (ground.patches.empty()) return;
    canvas.put(R"(<g id="regions">)");
    for (const GroundPatch& patch : ground.patches)
        if (patch.color.a > 0) canvas.path(ground.outlineOf(patch), true, svgPaint("fill", patch.color));
    canvas.put("</g>");
}

void paintHullOutlines(const DrawList& drawList, SvgCanvas& canvas) {
    for (const HullOutline& hull : drawList.outlines)
        canvas.path(hull.points, true,
                    fmt::format(R"({} {} stroke-width="{:.2f}")", svgPaint("fill", hull.fill()),
                                svgPaint("stroke", hull.rim()), 1.1 * canvas.scale()));
}

void paintInDepth(const Style& style, const DrawList& drawList, SvgCanvas& canvas) {
    for (const Marks* marks : {&drawList.marks(), &drawList.foreground()})
        MarkPainter(canvas, drawList.projection(), style).paintAll(*marks);
}

void paintFlat(const Scene& scene, const DrawList& drawList, SvgCanvas& canvas) {
    canvas.put(R"(<g id="edges" fill="none" stroke-linecap="round">)");
    for (const FlatPath& path : drawList.flatPaths)
        canvas.path(path.points, false,
                    fmt::format(R"({} stroke-width="{:.2f}")", svgPaint("stroke", path.color), path.width));
    for (const Marks* marks : {&drawList.marks(), &drawList.foreground()})
        for (const Line& line : marks->lines)
            if (isArrowhead(line))
                canvas.path(cornersOfArrowhead(line), true, svgPaint("fill", line.toColor));
    canvas.put("</g>\n<g id=\"nodes\">");
    std::vector<ProjectedNode> nodes;
    for (const bool inFocus : {false, true})
        std::ranges::copy_if(
            drawList.projectedNodes, std::back_inserter(nodes),
            [&](const ProjectedNode& each) { return (each.emphasis == Emphasis::InFocus) == inFocus; });
    for (const ProjectedNode& projected : nodes) {
        const std::string fill = svgPaint("fill", projected.color.opaque());
        const std::string title = formats::escapedForXml(scene.labelOf(projected.node));
        if (const auto box = drawList.flatBoxes.find(projected.node); box != drawList.flatBoxes.end()) {
            const glm::vec2 sides = box->second.high - box->second.low;
            canvas.put(
                R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" rx="{:.2f}" {}><title>{}</title></rect>)",
                box->second.low.x, box->second.low.y, sides.x, sides.y, std::min(sides.x, sides.y) / 8, fill,
                title);
        } else {
            canvas.put(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" {}><title>{}</title></circle>)",
                       projected.place.pixel.x, projected.place.pixel.y, projected.place.radius, fill, title);
        }
    }
    canvas.put("</g>");
}

}  // namespace orrery::engine
