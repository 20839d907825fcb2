#include "engine/capture/svg.hpp"

#include <limits>

#include "engine/capture/svg_marks.hpp"
#include "engine/render/annotator.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

Svg drawSvg(const Shot& shot, const SvgOptions& options) {
    constexpr double costOfAnElement = 1.5;
    Scene withSpheres = shot.figure.scene();
    withSpheres.nodeShape.reset();
    withSpheres.recipe.style.stereo = Stereo::Off;
    const Figure figure(std::make_shared<const Scene>(std::move(withSpheres)));
    const Shot flat{figure, shot.camera, shot.size, shot.scale};
    const Style& style = figure.scene().style();
    Sketch sketch(Lens(shot.camera, shot.size), shot.scale,
                  figure.scene().subject->flat ? Medium::FlatVectors : Medium::Vectors);
    const bool whole = streamOf(flat, sketch)->drawMore(costOfAnElement * options.mostElements);

    std::string text;
    SvgCanvas canvas(text, shot);
    canvas.put(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Inter, sans-serif" )"
        R"(text-anchor="middle" paint-order="stroke" stroke-linejoin="round">)",
        shot.size.x, shot.size.y);
    if (!figure.scene().subject->flat)
        canvas.put(
            R"(<radialGradient id="shade" cx=".36" cy=".3" r=".75"><stop stop-color="#fff" stop-opacity=".35"/>)"
            R"(<stop offset=".35" stop-opacity="0"/><stop offset="1" stop-opacity=".55"/></radialGradient>)");
    if (!options.transparent) canvas.card({{}, canvas.size()}, 0, themeOf(style.theme).background);
    paintHullOutlines(sketch, canvas);
    figure.scene().subject->flat ? paintFlat(figure.scene(), sketch, canvas)
                                 : paintInDepth(style, sketch, canvas);
    Annotator annotator;
    annotator.survey(flat, sketch);
    annotator.draw(flat, sketch, {}, {}, std::numeric_limits<double>::infinity(), canvas);
    canvas.put("</svg>");
    return {std::move(text), whole};
}

}  // namespace orrery::engine
