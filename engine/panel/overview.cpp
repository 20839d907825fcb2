#include "engine/panel/overview.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "engine/scene/viewpoints.hpp"

namespace orrery {
namespace {

constexpr glm::vec2 mapPoints(150, 124);
constexpr std::size_t nodesCharted = 700;

ImVec2 toImGui(glm::vec2 point) {
    return {point.x, point.y};
}

}  // namespace

void Overview::chart(const Scene& scene) {
    charted_ = scene.pose;
    whole_ = openingView(scene, mapPoints.x / mapPoints.y);
    nodes_ = scene.pose->detail.outline(nodesCharted);
    const std::vector<NodeId>& order = scene.tree().order;
    if (!nodes_.empty()) return;
    for (std::size_t rank = 0; rank < order.size(); rank += 1 + rank / 100) nodes_.push_back(order[rank]);
}

void Overview::drawCamera(Ui& ui, const Lens& lens, glm::vec2 corner) const {
    const Camera& camera = ui.session.camera();
    const auto onMap = [&](glm::dvec3 world) {
        glm::dvec3 view = lens.toView(world);
        view.z = std::max(view.z, 0.05);
        return corner + glm::vec2(glm::clamp(lens.toPixel(view), glm::dvec2(4 * ui.scale),
                                             lens.size() - 4.0 * ui.scale));
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::uint32_t color = ui.theme.highlight.packed();
    if (ui.scene().subject->look == Look::Hyperbolic) {
        list.AddCircle(toImGui(onMap({})), static_cast<float>(0.47 * lens.size().y),
                       ui.theme.neutral.faded(0.4).packed(), 48);
        const NodeId anchor = camera.vantage.anchor;
        if (anchor != noNode)
            list.AddCircle(toImGui(onMap(ui.scene().subject->drawing->positions[anchor])), 5 * ui.scale,
                           color, 0, 1.5F * ui.scale);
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
    if (ui.session.framesWhole() || scene.pose->shownCount < 50) return std::nullopt;
    if (charted_.lock() != scene.pose) chart(scene);
    const Camera& camera = ui.session.camera();
    const bool seesPart =
        scene.subject->look == Look::Hyperbolic
            ? camera.vantage.anchor != whole_.vantage.anchor
            : camera.distance + glm::distance(camera.target, whole_.target) > 3 * whole_.distance ||
                  camera.distance < 0.5 * whole_.distance;
    if (!seesPart) return std::nullopt;

    return ui.card("overview", lowerRight, {1, 1}, [&] {
        const glm::vec2 size = mapPoints * ui.scale;
        const Lens lens(whole_, size);
        const glm::vec2 corner(ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y);
        const auto placeOf = [&](NodeId node) {
            return corner + glm::vec2(lens.toPixel(lens.toView(scene.pose->drawing->positions[node])));
        };
        for (const NodeId node : nodes_)
            ImGui::GetWindowDrawList()->AddRectFilled(toImGui(placeOf(node) - 0.75F * ui.scale),
                                                      toImGui(placeOf(node) + 0.75F * ui.scale),
                                                      scene.paint->nodeColors[node].faded(0.75).packed());
        drawCamera(ui, lens, corner);
        const glm::vec2 cursor(ImGui::GetMousePos().x, ImGui::GetMousePos().y);
        if (ImGui::InvisibleButton("map", toImGui(size)))
            ui.session.visit(std::ranges::min(
                nodes_, {}, [&](NodeId node) { return glm::distance(placeOf(node), cursor); }));
    });
}

}  // namespace orrery
