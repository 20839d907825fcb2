#pragma once

#include <span>
#include <string>

#include <fmt/format.h>

#include "engine/labels/canvas.hpp"
#include "engine/render/frame_spec.hpp"
#include "layouts3d/formats/writers/xml_escape.hpp"

namespace orrery::engine {

inline std::string svgPaint(std::string_view property, Color color) {
    std::string attributes = fmt::format(R"({}="#{:02x}{:02x}{:02x}")", property, color.r, color.g, color.b);
    if (color.a < 255) attributes += fmt::format(R"( {}-opacity="{:.3f}")", property, color.a / 255.0);
    return attributes;
}

class SvgCanvas final : public Canvas {
public:
    SvgCanvas(std::string& output, const FrameSpec& spec)
        : output_(output), size_(spec.size), scale_(static_cast<float>(spec.scale)) {}

    float scale() const override { return scale_; }
    glm::vec2 size() const override { return size_; }

    void text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) override {
        // Anchored in the middle, a line set in another font than ours stays as close to its place as it can.
        putText(topLeft + glm::vec2(line.size().x / 2, 0), "", line, color, halo);
    }
    void textFromLeft(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) override {
        putText(topLeft, R"( text-anchor="start")", line, color, halo);
    }
    void disc(glm::vec2 centre, float radius, Color color) override {
        circle(centre, radius, svgPaint("fill", color));
    }
    void ring(glm::vec2 centre, float radius, float thickness, Color color) override {
        circle(centre, radius,
               fmt::format(R"(fill="none" {} stroke-width="{:.2f}")", svgPaint("stroke", color), thickness));
    }
    void line(glm::vec2 from, glm::vec2 to, float thickness, Color color) override {
        put(R"(<path d="M{:.2f} {:.2f}L{:.2f} {:.2f}" {} stroke-width="{:.2f}"{}/>)", from.x, from.y, to.x,
            to.y, svgPaint("stroke", color), thickness, color.a == 255 ? R"( stroke-linecap="round")" : "");
    }
    void card(const Rect& rect, float rounding, Color color) override {
        put(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" {}/>)", rect.low.x,
            rect.low.y, rect.high.x - rect.low.x, rect.high.y - rect.low.y, rounding,
            svgPaint("fill", color));
    }
    void circle(glm::vec2 centre, float radius, std::string_view attributes) {
        put(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" {}/>)", centre.x, centre.y, radius, attributes);
    }
    void triangle(glm::vec2 a, glm::vec2 b, glm::vec2 c, Color color) {
        // Without anti-aliasing, neighbouring triangles leave no seam.
        put(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f} {:.1f} {:.1f}Z" {} shape-rendering="crispEdges"/>)", a.x,
            a.y, b.x, b.y, c.x, c.y, svgPaint("fill", color));
    }

    void path(std::span<const glm::vec2> points, bool closed, std::string_view attributes) {
        std::string steps;
        for (const glm::vec2 point : points)
            steps += fmt::format("{}{:.2f} {:.2f}", steps.empty() ? 'M' : 'L', point.x, point.y);
        put(R"(<path d="{}{}" {}/>)", steps, closed ? "Z" : "", attributes);
    }

    template <class... Values>
    void put(fmt::format_string<Values...> pattern, Values&&... values) {
        output_.append(fmt::format(pattern, std::forward<Values>(values)...)) += '\n';
    }

private:
    TextAtlas& atlas() override { return atlas_; }

    void putText(glm::vec2 top, std::string_view anchor, const TextLine& line, Color color, Color halo) {
        const std::string outline =
            halo.a == 0 ? ""
                        : fmt::format(R"( {} stroke-width="{:.1f}")", svgPaint("stroke", halo), 3 * scale_);
        put(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}"{}{} {}{}>{}</text>)", top.x,
            top.y + static_cast<float>(line.style.pixels), line.style.pixels,
            line.style.weight == Weight::Bold ? R"( font-weight="600")" : "", anchor, svgPaint("fill", color),
            outline, formats::escapedForXml(line.text));
    }

    std::string& output_;
    TextAtlas atlas_;
    glm::vec2 size_;
    float scale_;
};

}  // namespace orrery::engine
