#include "engine/window/mouse.hpp"

#include <algorithm>

#include <imgui.h>

#include "engine/app/edits.hpp"
#include "engine/app/navigation.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine::gui {
namespace {

constexpr int backButton = 3;
constexpr int forwardButton = 4;
/// In points. In a crowd the cursor is always on some speck, and there a drag must still turn the drawing.
constexpr float smallestHandle = 4.5F;

glm::vec2 cursorPlace() {
    return {ImGui::GetIO().MousePos.x, ImGui::GetIO().MousePos.y};
}

glm::dvec2 dragOf(ImGuiMouseButton button) {
    const ImVec2 delta = ImGui::GetIO().MouseDelta;
    return ImGui::IsMouseDragging(button, 3) ? glm::dvec2(delta.x, delta.y) : glm::dvec2(0);
}

void doubleClick(Session& session, Pick pick) {
    const Scene& scene = session.scene();
    const ClusterId cluster = pick.node == noNode ? pick.cluster : scene.visible->closedAt(pick.node);
    if (cluster != noCluster && scene.laidOut->clusters() &&
        indexOf(cluster) < scene.laidOut->clusters()->size()) {
        session.settings().clusters.toggle(*scene.laidOut->clusters(), cluster);
        session.select(noNode);
    } else if (pick.node != noNode && !scene.settings.part.walk.empty()) {
        walkTo(session, scene.laidOut->dataset->inWhole(pick.node));
    } else if (pick.node != noNode && !scene.geometry().traits.navigatesByFocus) {
        session.visit(pick.node);
    }
}

}  // namespace

Pointing Mouse::pointing(const Viewer& viewer, const WindowLayout& areas) const {
    const auto pane = areas.paneAt(cursorPlace());
    if (ImGui::GetIO().WantCaptureMouse || drag_ != Drag::None || !pane) return {};
    return {*pane, viewer.pane(*pane).pick(cursorPlace() - glm::vec2(areas.panes[*pane].corner))};
}

Gestures Mouse::apply(AppState& app, const Viewer& viewer, const WindowLayout& areas,
                      const Pointing& pointing, float scale) {
    const ImGuiIO& io = ImGui::GetIO();
    const std::size_t nowhere = areas.panes.size();
    const std::size_t under = io.WantCaptureMouse ? nowhere : areas.paneAt(cursorPlace()).value_or(nowhere);
    const bool begins = io.MouseWheel != 0 || std::ranges::any_of(io.MouseClicked, std::identity());
    if (under != nowhere && begins && areas.panes.size() == app.workspace.size())
        app.workspace.activate(under);
    const std::size_t pane = std::min(app.workspace.activeNumber(), areas.panes.size() - 1);
    Session& session = app.session();
    Gestures gestures{.cursor = cursorPlace() - glm::vec2(areas.panes[pane].corner),
                      .overScene = under == pane,
                      .fast = io.KeyShift};
    if (io.WantCaptureMouse) return gestures;

    if (ImGui::IsMouseClicked(backButton)) session.goBack();
    if (ImGui::IsMouseClicked(forwardButton)) session.goForward();
    const std::span<const ProjectedNode> projectedNodes = viewer.pane(pane).projectedNodes();
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left))
        press(session, projectedNodes, pointing.pick, gestures.cursor, scale);
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Left) && drag_ == Drag::None) click(session);
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Right) && drag_ == Drag::None)
        app.menuWantedFor = session.scene().laidOut->dataset->inWhole(pointing.pick.node);
    gestures.wheel = io.MouseWheel;
    drag(session, viewer.pane(pane), areas.panes[pane], gestures);
    return gestures;
}

void Mouse::press(const Session& session, std::span<const ProjectedNode> projectedNodes, Pick pick,
                  glm::vec2 cursor, float scale) {
    const ImGuiIO& io = ImGui::GetIO();
    const Scene& scene = session.scene();
    secondClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    if (!secondClick_) clicked_ = pick;
    pressedAt_ = cursor;
    wouldDrag_ = io.KeyCtrl ? Drag::Band : Drag::Camera;
    const auto projected = std::ranges::find(projectedNodes, pick.node, &ProjectedNode::node);
    if (projected == projectedNodes.end() || io.KeyCtrl || io.KeyShift || !scene.laidOut->isElastic() ||
        scene.settings.magnified || scene.visible->closedAt(pick.node) != noCluster)
        return;
    const bool isHandle = projected->place.radius >= smallestHandle * scale &&
                          glm::distance(projected->place.pixel, cursor) <= projected->place.radius;
    if (!isHandle && pick.node != scene.settings.selection) return;
    wouldDrag_ = Drag::Node;
    clicked_ = pick;
    grip_ = {projected->place.pixel - cursor, projected->place.inverseZ};
}

void Mouse::drag(Session& session, const Viewport& viewport, const PixelArea& area, Gestures& gestures) {
    const glm::dvec2 primary = dragOf(ImGuiMouseButton_Left);
    if (drag_ == Drag::None && primary != glm::dvec2(0)) drag_ = wouldDrag_;
    gestures.panDrag = dragOf(ImGuiMouseButton_Middle);
    gestures.secondaryDrag = dragOf(ImGuiMouseButton_Right);
    if (drag_ == Drag::None && gestures.panDrag + gestures.secondaryDrag != glm::dvec2(0))
        drag_ = Drag::Camera;

    if (drag_ == Drag::Camera) (ImGui::GetIO().KeyShift ? gestures.panDrag : gestures.primaryDrag) += primary;
    if (drag_ == Drag::Node && primary != glm::dvec2(0) &&
        indexOf(clicked_.node) < session.scene().graph().nodeCount()) {
        const Projection projection(session.camera(),
                                    FrameSpec::sizeForAnEye(area.size, session.scene().style().stereo));
        session.pull(clicked_.node,
                     projection.toWorld(gestures.cursor + glm::dvec2(grip_.pixel), 1 / grip_.inverseZ));
    }
    if (drag_ == Drag::Band) {
        const Rect band{glm::min(pressedAt_, glm::vec2(gestures.cursor)),
                        glm::max(pressedAt_, glm::vec2(gestures.cursor))};
        const glm::vec2 corner(area.corner);
        ImGui::GetBackgroundDrawList()->AddRectFilled(
            {corner.x + band.low.x, corner.y + band.low.y}, {corner.x + band.high.x, corner.y + band.high.y},
            themeOf(session.scene().style().theme).accent.faded(0.18).packed());
        if (!ImGui::IsMouseDown(ImGuiMouseButton_Left))
            for (const NodeId node : viewport.nodesWithin(band)) session.settings().marked.insert(node);
    }
    if (!ImGui::IsAnyMouseDown()) drag_ = Drag::None;
}

void Mouse::click(Session& session) const {
    const ImGuiIO& io = ImGui::GetIO();
    const Scene& scene = session.scene();
    const NodeId node = clicked_.node;
    if (node != noNode && indexOf(node) >= scene.graph().nodeCount()) return;
    if (io.KeyCtrl) {
        if (node != noNode && session.settings().marked.erase(node) == 0)
            session.settings().marked.insert(node);
    } else if (session.awaitsPathEnd && node != noNode) {
        session.visitPathTo(node);
    } else if (io.KeyShift) {
        if (node != noNode) lightPathTo(session.settings(), node);
    } else if (secondClick_) {
        doubleClick(session, clicked_);
    } else {
        session.settings().marked.clear();
        session.select(node);
        if (node != noNode && scene.geometry().traits.navigatesByFocus) session.visit(node);
    }
}

}  // namespace orrery::engine::gui
