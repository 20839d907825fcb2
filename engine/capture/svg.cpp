#include "engine/capture/svg.hpp"

#include <limits>

#include "engine/capture/svg_marks.hpp"
#include "engine/render/annotator.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

Svg drawSvg(const FrameSpec& spec, const SvgOptions& options) {
    constexpr double costOfAnElement = 1.5;
    Scene withSpheres = spec.transition.scene();
    withSpheres.nodeShape.reset();
    withSpheres.settings.style.stereo = Stereo::Off;
    const Transition transition(std::make_shared<const Scene>(std::move(withSpheres)));
    const FrameSpec flat{transition, spec.camera, spec.size, spec.scale};
    const Style& style = transition.scene().style();
    DrawList drawList(Projection(spec.camera, spec.size), spec.scale,
                      transition.scene().laidOut->flat ? Medium::FlatVectors : Medium::Vectors);
    const ViewContext context = ViewTracker().look(flat);
    drawList.colors = context.colors;
    const bool whole = streamOf(flat, drawList)->drawMore(costOfAnElement * options.mostElements);

    std::string text;
    SvgCanvas canvas(text, spec);
    canvas.put(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Inter, sans-serif" )"
        R"(text-anchor="middle" paint-order="stroke" stroke-linejoin="round">)",
        spec.size.x, spec.size.y);
    if (!transition.scene().laidOut->flat)
        canvas.put(
            R"(<radialGradient id="shade" cx=".36" cy=".3" r=".75"><stop stop-color="#fff" stop-opacity=".35"/>)"
            R"(<stop offset=".35" stop-opacity="0"/><stop offset="1" stop-opacity=".55"/></radialGradient>)");
    if (!options.transparent) canvas.card({{}, canvas.size()}, 0, themeOf(style.theme).background);
    paintGround(drawList.density.ground, canvas);
    paintHullOutlines(drawList, canvas);
    transition.scene().laidOut->flat ? paintFlat(transition.scene(), drawList, canvas)
                                     : paintInDepth(style, drawList, canvas);
    Annotator annotator;
    annotator.survey(flat, drawList, context);
    annotator.draw(flat, drawList, {}, {}, std::numeric_limits<double>::infinity(), canvas);
    canvas.put("</svg>");
    return {std::move(text), whole};
}

}  // namespace orrery::engine
