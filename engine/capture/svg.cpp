#include "engine/capture/svg.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "engine/frame/annotator.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/formats/writers/xml_escape.hpp"

namespace orrery {
namespace {

/// Some 300,000 elements.
constexpr double mostCost = 450'000;

std::string paint(std::string_view property, Color color) {
    std::string attributes = fmt::format(R"({}="#{:02x}{:02x}{:02x}")", property, color.r, color.g, color.b);
    if (color.a < 255) attributes += fmt::format(R"( {}-opacity="{:.3f}")", property, color.a / 255.0);
    return attributes;
}

class SvgCanvas final : public Canvas {
public:
    SvgCanvas(OutputFile& file, const Shot& shot)
        : file_(file), size_(shot.size), scale_(static_cast<float>(shot.scale)) {}

    float scale() const override { return scale_; }
    glm::vec2 size() const override { return size_; }

    void text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) override {
        const std::string outline =
            halo.a == 0 ? "" : fmt::format(R"( {} stroke-width="{:.1f}")", paint("stroke", halo), 3 * scale_);
        // Anchored in the middle, a line set in another font than ours stays as close to its place as it can.
        put(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}"{} {}{}>{}</text>)", topLeft.x + line.size().x / 2,
            topLeft.y + static_cast<float>(line.style.pixels), line.style.pixels,
            line.style.weight == Weight::Bold ? R"( font-weight="600")" : "", paint("fill", color), outline,
            formats::escapedForXml(line.text));
    }
    void disc(glm::vec2 centre, float radius, Color color) override {
        circle(centre, radius, paint("fill", color));
    }
    void ring(glm::vec2 centre, float radius, float thickness, Color color) override {
        circle(centre, radius,
               fmt::format(R"(fill="none" {} stroke-width="{:.2f}")", paint("stroke", color), thickness));
    }
    void line(glm::vec2 from, glm::vec2 to, float thickness, Color color) override {
        put(R"(<path d="M{:.2f} {:.2f}L{:.2f} {:.2f}" {} stroke-width="{:.2f}"{}/>)", from.x, from.y, to.x,
            to.y, paint("stroke", color), thickness, color.a == 255 ? R"( stroke-linecap="round")" : "");
    }
    void card(const Rect& rect, float rounding, Color color) override {
        put(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" {}/>)", rect.low.x,
            rect.low.y, rect.high.x - rect.low.x, rect.high.y - rect.low.y, rounding, paint("fill", color));
    }
    void circle(glm::vec2 centre, float radius, std::string_view attributes) {
        put(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" {}/>)", centre.x, centre.y, radius, attributes);
    }
    void triangle(glm::vec2 a, glm::vec2 b, glm::vec2 c, Color color) {
        // Without anti-aliasing, neighbouring triangles leave no seam.
        put(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f} {:.1f} {:.1f}Z" {} shape-rendering="crispEdges"/>)", a.x,
            a.y, b.x, b.y, c.x, c.y, paint("fill", color));
    }

    template <class... Values>
    void put(fmt::format_string<Values...> pattern, Values&&... values) {
        file_.write(fmt::format(pattern, std::forward<Values>(values)...).append("\n"));
    }

private:
    TextAtlas& atlas() override { return atlas_; }

    OutputFile& file_;
    TextAtlas atlas_;
    glm::vec2 size_;
    float scale_;
};

/// SVG has no depth buffer, so marks are painted from the farthest to the nearest.
class MarkPainter {
public:
    MarkPainter(SvgCanvas& canvas, const Lens& lens, const Style& style)
        : canvas_(canvas), lens_(lens), style_(style) {}

    void paintAll(const Marks& marks) {
        for (std::size_t at = 0; at < marks.veilTriangles.size(); at += 3)
            addTriangle(&marks.veilTriangles[at]);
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
        return style_.fog ? mix(color, background, fogAt(inverseZ)) : color;
    }

    void addTriangle(const Corner* corners) {
        const float nearest = std::min({corners[0].position.z, corners[1].position.z, corners[2].position.z});
        if (nearest <= nearPlane) return;
        const float inverseZ = 3 / (corners[0].position.z + corners[1].position.z + corners[2].position.z);
        jobs_.emplace_back(inverseZ, [=, this] {
            const Color mean = mix(mix(corners[1].color, corners[2].color, 0.5), corners[0].color, 1.0 / 3);
            canvas_.triangle(lens_.toPixel(corners[0].position), lens_.toPixel(corners[1].position),
                             lens_.toPixel(corners[2].position), fogged(mean, inverseZ));
        });
    }

    void paint(const Line& line) {
        const Color color =
            fogged(mix(line.fromColor, line.toColor, 0.5), (line.from.inverseZ + line.to.inverseZ) / 2);
        if (const bool isArrowhead = line.to.radius < 0.5F; isArrowhead) {
            const glm::vec2 along = glm::normalize(line.to.pixel - line.from.pixel) * line.from.radius;
            const glm::vec2 across(-along.y, along.x);
            canvas_.triangle(line.from.pixel + across, line.from.pixel - across, line.to.pixel, color);
        } else {
            canvas_.line(line.from.pixel, line.to.pixel, line.from.radius + line.to.radius, color);
        }
    }

    void paint(const Solid& solid) {
        const float inverseZ = 2 / (solid.from.z + solid.to.z);
        const auto radius = static_cast<float>(solid.radius * lens_.focal() * inverseZ);
        const Color color = fogged(mix(solid.fromColor, solid.toColor, 0.5).opaque(), inverseZ);
        if (solid.from != solid.to) {
            canvas_.line(lens_.toPixel(solid.from), lens_.toPixel(solid.to), 2 * radius, color);
        } else {
            canvas_.disc(lens_.toPixel(solid.from), radius, color);
            canvas_.circle(lens_.toPixel(solid.from), radius, R"svg(fill="url(#shade)")svg");
        }
    }

    SvgCanvas& canvas_;
    const Lens& lens_;
    const Style& style_;
    std::vector<Job> jobs_;
};

}  // namespace

bool writeSvg(const std::filesystem::path& path, const Shot& shot) {
    Scene withSpheres = shot.figure.scene();
    withSpheres.nodeShape.reset();
    const Figure figure(std::make_shared<const Scene>(std::move(withSpheres)));
    const Shot flat{figure, shot.camera, shot.size, shot.scale};
    const Style& style = figure.scene().style();
    Sketch sketch(Lens(shot.camera, shot.size), shot.scale);
    const bool whole = streamOf(flat, sketch)->drawMore(mostCost);

    OutputFile file(path);
    SvgCanvas canvas(file, shot);
    canvas.put(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Inter, sans-serif" )"
        R"(text-anchor="middle" paint-order="stroke" stroke-linejoin="round">)",
        shot.size.x, shot.size.y);
    canvas.put(
        R"(<radialGradient id="shade" cx=".36" cy=".3" r=".75"><stop stop-color="#fff" stop-opacity=".35"/>)"
        R"(<stop offset=".35" stop-opacity="0"/><stop offset="1" stop-opacity=".55"/></radialGradient>)");
    canvas.card({{}, canvas.size()}, 0, themeOf(style.theme).background);
    MarkPainter(canvas, sketch.lens(), style).paintAll(sketch.marks());
    Annotator annotator;
    annotator.survey(flat, sketch);
    annotator.draw(flat, sketch, {}, {}, std::numeric_limits<double>::infinity(), canvas);
    canvas.put("</svg>");
    file.commit();
    return whole;
}

}  // namespace orrery
