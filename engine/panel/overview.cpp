#include "engine/panel/overview.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "engine/panel/radial_map.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {
namespace {

constexpr glm::vec2 mapPoints(150, 124);
constexpr std::size_t nodesCharted = 700;

ImVec2 toImGui(glm::vec2 point) {
    return {point.x, point.y};
}

glm::vec2 fromDisc(glm::vec2 place) {
    return mapPoints / 2.0F + place * (mapPoints.y / 2);
}

}  // namespace

void Overview::chart(const Scene& scene) {
    charted_ = scene.visible;
    whole_ = openingView(scene, {mapPoints.x / mapPoints.y, mapPoints.y});
    nodes_.clear();
    focus_.first = noNode;
    if (scene.geometry().traits.navigatesByFocus) {
        for (const auto& [node, place] : radialOutline(scene.tree(), nodesCharted))
            nodes_.emplace_back(node, fromDisc(place));
        return;
    }
    const Projection projection(whole_, mapPoints);
    for (const NodeId node : scene.visible->detail.outline(nodesCharted))
        nodes_.emplace_back(node,
                            projection.toPixel(projection.toView(scene.visible->drawing->positions[node])));
}

void Overview::drawFocus(Ui& ui, glm::vec2 corner) {
    const NodeId anchor = ui.scene().geometry().focusOf(ui.session.camera());
    // Placing a node takes a walk up the tree, which is left for when the glide is over.
    if (anchor != focus_.first && anchor != noNode &&
        (focus_.first == noNode || !ui.session.isMoving() || ui.scene().tree().depth[anchor] < 1000))
        focus_ = {anchor, fromDisc(radialPlace(ui.scene().tree(), anchor))};
    const glm::vec2 place = anchor == noNode ? fromDisc({}) : focus_.second;
    ImGui::GetWindowDrawList()->AddCircle(toImGui(corner + place * ui.scale), 4.5F * ui.scale,
                                          ui.theme.highlight.packed(), 0, 1.5F * ui.scale);
}

void Overview::drawCamera(Ui& ui, glm::vec2 corner) const {
    const Projection projection(whole_, mapPoints * ui.scale);
    const Camera& camera = ui.session.camera();
    const auto onMap = [&](glm::dvec3 world) {
        glm::dvec3 view = projection.toView(world);
        view.z = std::max(view.z, 0.05);
        return corner + glm::vec2(glm::clamp(projection.toPixel(view), glm::dvec2(4 * ui.scale),
                                             projection.size() - 4.0 * ui.scale));
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::uint32_t color = ui.theme.highlight.packed();
    if (ui.scene().laidOut->flat) {
        const glm::dvec3 half =
            camera.distance * halfViewSlope * glm::dvec3(ui.session.aspect(), -1, 0) / camera.axisScales();
        list.AddRect(toImGui(onMap(camera.target - half) - ui.scale),
                     toImGui(onMap(camera.target + half) + ui.scale), color, 0, 0, 1.5F * ui.scale);
        return;
    }
    // A wedge from the eye toward the target, never too small to see.
    const glm::vec2 target = onMap(camera.target);
    const glm::vec2 toward = target - onMap(camera.eye()) + glm::vec2(0, -1e-3F);
    const glm::vec2 ahead = glm::normalize(toward) * std::max(glm::length(toward), 13 * ui.scale);
    const glm::vec2 side = 0.45F * glm::vec2(-ahead.y, ahead.x);
    list.AddTriangleFilled(toImGui(target - ahead), toImGui(target - side), toImGui(target + side),
                           ui.theme.highlight.faded(0.3).packed());
    list.AddCircleFilled(toImGui(target - ahead), 2.5F * ui.scale, color);
    list.AddCircle(toImGui(target), 4 * ui.scale, color, 0, 1.5F * ui.scale);
}

std::optional<Rect> Overview::draw(Ui& ui, glm::vec2 lowerRight) {
    const Scene& scene = ui.scene();
    if (ui.session.framesWhole() || scene.laidOut->isDraft || scene.visible->shownCount < 50)
        return std::nullopt;
    if (charted_.lock() != scene.visible) chart(scene);
    const Camera& camera = ui.session.camera();
    const bool seesPart =
        scene.geometry().traits.navigatesByFocus
            ? scene.geometry().focusOf(camera) != scene.geometry().focusOf(whole_)
            : camera.distance + glm::distance(camera.target, whole_.target) > 3 * whole_.distance ||
                  camera.distance < 0.5 * whole_.distance;
    if (!seesPart) return std::nullopt;

    return ui.card("overview", lowerRight, {1, 1}, [&] {
        const glm::vec2 corner(ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y);
        for (const auto& [node, place] : nodes_) {
            ImGui::GetWindowDrawList()->AddRectFilled(toImGui(corner + (place - 0.75F) * ui.scale),
                                                      toImGui(corner + (place + 0.75F) * ui.scale),
                                                      scene.colorOf(node).faded(0.75).packed());
        }
        scene.geometry().traits.navigatesByFocus ? drawFocus(ui, corner) : drawCamera(ui, corner);
        const glm::vec2 cursor =
            (glm::vec2(ImGui::GetMousePos().x, ImGui::GetMousePos().y) - corner) / ui.scale;
        if (ImGui::InvisibleButton("map", toImGui(mapPoints * ui.scale)))
            ui.session.visit(std::ranges::min(nodes_, {}, [&](const auto& entry) {
                                 return glm::distance(entry.second, cursor);
                             }).first);
    });
}

}  // namespace orrery::engine::gui
