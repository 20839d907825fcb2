#include "engine/panel/direction_map.hpp"

#include <algorithm>
#include <numbers>

#include <imgui_internal.h>

#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {
namespace {

using std::numbers::pi;

constexpr int meridians = 36;
constexpr int parallels = 18;

/// An ellipse (Apian's second projection) whose middle is the side that the scene opened from.
class Globe {
public:
    Globe(const Scene& scene, glm::vec2 corner, glm::vec2 size)
        : centre_(corner + size / 2.0F), half_(size / 2.0F) {
        middle_.turnTo(scene.bestViewpoint().direction, scene.bestViewpoint().up);
    }

    /// Longitude and latitude each run from -1 to 1.
    Camera cameraAt(glm::dvec2 place) const {
        Camera camera = middle_;
        camera.yaw += pi * place.x;
        camera.pitch = pi / 2 * place.y;
        return camera;
    }
    glm::dvec2 placeOf(const glm::dvec3& direction) const {
        Camera camera = middle_;
        camera.turnTo(direction);
        return {std::remainder(camera.yaw - middle_.yaw, 2 * pi) / pi, camera.pitch / (pi / 2)};
    }
    ImVec2 pixelOf(glm::dvec2 place) const {
        const glm::vec2 pixel =
            centre_ + half_ * glm::vec2(place.x * std::sqrt(1 - place.y * place.y), -place.y);
        return {pixel.x, pixel.y};
    }
    std::optional<glm::dvec2> placeAt(ImVec2 pixel) const {
        const glm::dvec2 share = (glm::vec2(pixel.x, pixel.y) - centre_) / half_;
        if (glm::length(share) >= 1) return std::nullopt;
        return glm::dvec2(share.x / std::sqrt(1 - share.y * share.y), -share.y);
    }

private:
    Camera middle_;
    glm::vec2 centre_;
    glm::vec2 half_;
};

glm::dvec2 cornerPlace(int meridian, int parallel) {
    return {2.0 * meridian / meridians - 1, 2.0 * parallel / parallels - 1};
}

/// Only the western half is scored, as each direction scores like its opposite.
std::size_t cornerNumber(int meridian, int parallel) {
    const bool east = meridian % meridians >= meridians / 2;
    return static_cast<std::size_t>(meridian % (meridians / 2)) * (parallels + 1) +
           (east ? parallels - parallel : parallel);
}

std::vector<float> rankDirections(const Scene& scene, ViewMeasure measure, Progress& progress) {
    const Globe globe(scene, {}, {});
    std::vector<glm::dvec3> directions;
    for (int meridian = 0; meridian < meridians / 2; ++meridian)
        for (int parallel = 0; parallel <= parallels; ++parallel)
            directions.push_back(globe.cameraAt(cornerPlace(meridian, parallel)).forward());
    const std::vector<double> scores =
        scoreDirections(exhibitOf(scene), {measure, scene.visible->stance}, directions, progress);
    std::vector<double> sorted = scores;
    std::ranges::sort(sorted);
    std::vector<float> ranks;
    ranks.reserve(scores.size());
    for (const double score : scores)
        ranks.push_back(static_cast<float>(std::ranges::upper_bound(sorted, score) - sorted.begin()) /
                        static_cast<float>(sorted.size()));
    return ranks;
}

void paintGlobe(const Globe& globe, const std::function<Color(int, int)>& colorAt, Color rim, float scale) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PrimReserve(6 * meridians * parallels, 6 * meridians * parallels);
    for (int cell = 0; cell < meridians * parallels; ++cell) {
        for (const int corner : {0, 1, 3, 0, 3, 2}) {
            const int meridian = cell % meridians + corner % 2;
            const int parallel = cell / meridians + corner / 2;
            list.PrimVtx(globe.pixelOf(cornerPlace(meridian, parallel)), ImGui::GetFontTexUvWhitePixel(),
                         colorAt(meridian, parallel).packed());
        }
    }
    for (int step = 0; step < 2 * parallels; ++step)
        list.PathLineTo(globe.pixelOf(step < parallels ? cornerPlace(0, step)
                                                       : cornerPlace(meridians, 2 * parallels - step)));
    list.PathStroke(rim.packed(), ImDrawFlags_Closed, 1.5F * scale);
}

}  // namespace

void DirectionMap::draw(Ui& ui) {
    const std::shared_ptr<const Scene> scene = ui.session.transition().sharedScene();
    const ViewMeasure measure = ui.app.viewpointSearch.measure;
    const float width = ImGui::GetContentRegionAvail().x;
    const glm::vec2 size(width, std::round(0.44F * width));
    const Globe globe(*scene, cursorCorner() + ui.scale, size - 2 * ui.scale);
    const bool clicked = ImGui::InvisibleButton("directions", {size.x, size.y});
    const auto pointed = globe.placeAt(ImGui::GetMousePos());
    if (clicked && pointed) {
        Camera camera = globe.cameraAt(*pointed);
        camera.orbit({});
        ui.session.flyTo(wholeView(*scene, camera, ui.session.format()), true);
    }
    ui.tooltip(
        "Every side that the drawing can be seen from, in the palette's ramp from worst to best. The ring is "
        "where "
        "you are, and dots are the best views. Click to fly there.");
    if (!ImGui::IsItemVisible()) return;

    const bool isIdle = !ImGui::IsAnyMouseDown();
    if (isIdle)
        ranks_.request(
            {scene->visible, {static_cast<double>(measure)}},
            [scene, measure](Progress& progress) { return rankDirections(*scene, measure, progress); },
            ui.session.wake());
    const Palette palette = paletteOf(scene->style().palette, scene->style().theme);
    const std::optional<std::vector<float>>& ranks = ranks_.last();
    const auto colorAt = [&](int meridian, int parallel) {
        if (!ranks) return ui.theme.field;
        const double rank = (*ranks)[cornerNumber(meridian, parallel)];
        return mix(ui.theme.field, palette.at(rank * rank), (0.15 + 0.85 * rank) * (ranks_.job() ? 0.4 : 1));
    };
    paintGlobe(globe, colorAt, ui.theme.raised, ui.scale);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const std::vector<Viewpoint>* views = isIdle ? ui.app.viewpointSearch.views(ui.session) : nullptr)
        for (const Viewpoint& view : *views)
            list.AddCircleFilled(globe.pixelOf(globe.placeOf(view.direction)),
                                 (&view == views->data() ? 3.0F : 2.0F) * ui.scale,
                                 ui.theme.background.packed());
    const ImVec2 here = globe.pixelOf(globe.placeOf(ui.session.camera().forward()));
    list.AddCircle(here, 6.5F * ui.scale, ui.theme.background.packed(), 0, 4 * ui.scale);
    list.AddCircle(here, 6.5F * ui.scale, ui.theme.highlight.packed(), 0, 2 * ui.scale);
}

}  // namespace orrery::engine::gui
