#include "engine/app/controls.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>

namespace orrery {
namespace {

constexpr int backButton = 3;
constexpr int forwardButton = 4;

bool struck(int key, bool repeats = false) {
    return ImGui::IsKeyPressed(key, repeats);
}

double axis(int positive, int negative) {
    return (ImGui::IsKeyDown(positive) ? 1 : 0) - (ImGui::IsKeyDown(negative) ? 1 : 0);
}

bool dialogIsOpen() {
    return ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

/// Where the arrow keys lead from a node; noNode if nowhere.
NodeId stepFrom(const Hierarchy& tree, NodeId node) {
    const int across = (struck(GLFW_KEY_RIGHT, true) ? 1 : 0) - (struck(GLFW_KEY_LEFT, true) ? 1 : 0);
    const bool up = struck(GLFW_KEY_UP, true);
    if (tree.order.empty() || (across == 0 && !up && !struck(GLFW_KEY_DOWN, true))) return noNode;
    if (node == noNode) return tree.order.front();
    if (up) return tree.parent[node];
    if (across == 0) return tree.largestChild(node);
    const std::span<const NodeId> family = tree.siblings(node);
    return family[(tree.rank[node] - tree.rank[family.front()] + family.size() + across) % family.size()];
}

void type(ImWchar character, Session& session, Panel& panel, Pilot& pilot) {
    const NodeId selection = session.recipe().selection;
    Style& style = session.recipe().style;
    switch (character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character) {
        case '/': panel.focusSearch(); break;
        case 'h':
        case '?': panel.toggleHelp(); break;
        case 'f': selection == noNode ? session.frameAll() : session.visit(selection); break;
        case 'l': style.labels = !style.labels; break;
        case 'x':
            style.crossLinks = session.scene().pose->allCrossLinks ? CrossLinks::Selection : CrossLinks::All;
            break;
        case 'm':
            pilot.navigation = pilot.navigation == Navigation::Fly ? Navigation::Orbit : Navigation::Fly;
            break;
        case 't':
            if (selection != noNode) session.turnToFront(selection);
            break;
        default: break;
    }
}

void press(Session& session, Panel& panel) {
    const ImGuiIO& io = ImGui::GetIO();
    const NodeId selection = session.recipe().selection;
    if (io.KeyCtrl) {
        if (struck(GLFW_KEY_F)) panel.focusSearch();
        if (struck(GLFW_KEY_O)) panel.browse(FilePurpose::Open, session.scene());
        if (struck(GLFW_KEY_E)) panel.browse(FilePurpose::Export, session.scene());
    } else if (io.KeyAlt) {
        if (struck(GLFW_KEY_LEFT)) session.goBack();
        if (struck(GLFW_KEY_RIGHT)) session.goForward();
    } else if (const NodeId next = stepFrom(session.scene().tree(), selection); next != noNode) {
        session.visit(next);
    } else if (struck(GLFW_KEY_HOME)) {
        session.frameAll();
    } else if (struck(GLFW_KEY_SPACE) && selection != noNode && session.scene().subject->isTree()) {
        session.toggleFold(selection);
    } else if (struck(GLFW_KEY_ESCAPE)) {
        panel.clearSearch();
        session.job() ? session.cancelJob() : session.select(noNode);
    }
}

}  // namespace

Pick Controls::hovered(const Viewer& viewer, std::uint32_t left) const {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse || dragging_ || !ImGui::IsMousePosValid()) return {};
    return viewer.pick({io.MousePos.x - static_cast<float>(left), io.MousePos.y});
}

Gestures Controls::apply(Session& session, Panel& panel, Pilot& pilot, Pick hovered, std::uint32_t left) {
    const ImGuiIO& io = ImGui::GetIO();
    Gestures gestures{.cursor = {io.MousePos.x - static_cast<float>(left), io.MousePos.y},
                      .fast = io.KeyShift};
    if (!io.WantCaptureMouse) {
        const auto dragOf = [&](ImGuiMouseButton button) {
            return ImGui::IsMouseDragging(button, 3) ? glm::dvec2(io.MouseDelta.x, io.MouseDelta.y)
                                                     : glm::dvec2(0);
        };
        (io.KeyShift ? gestures.panDrag : gestures.primaryDrag) = dragOf(ImGuiMouseButton_Left);
        gestures.panDrag += dragOf(ImGuiMouseButton_Middle);
        gestures.secondaryDrag = dragOf(ImGuiMouseButton_Right);
        gestures.wheel = io.MouseWheel;
        click(session, hovered);
        dragging_ =
            ImGui::IsAnyMouseDown() &&
            (dragging_ || gestures.primaryDrag + gestures.panDrag + gestures.secondaryDrag != glm::dvec2(0));
    }

    const bool askedForHelp =
        struck(GLFW_KEY_F1) || (panel.showsHelp() && (io.InputQueueCharacters.contains('h') ||
                                                      io.InputQueueCharacters.contains('?')));
    if (askedForHelp && (panel.showsHelp() || !dialogIsOpen())) panel.toggleHelp();
    quit_ = quit_ || (io.KeyCtrl && struck(GLFW_KEY_Q));
    // The key that has just closed a dialog must not act on the scene as well.
    const bool dialogWasOpen = std::exchange(dialogWasOpen_, dialogIsOpen());
    if (dialogWasOpen || dialogWasOpen_ || io.WantTextInput) return gestures;

    press(session, panel);
    for (const ImWchar character : io.InputQueueCharacters) type(character, session, panel, pilot);
    if (!io.KeyCtrl && !io.KeyAlt)
        gestures.thrust = {axis(GLFW_KEY_D, GLFW_KEY_A), axis(GLFW_KEY_E, GLFW_KEY_Q),
                           axis(GLFW_KEY_W, GLFW_KEY_S)};
    return gestures;
}

void Controls::click(Session& session, Pick hovered) {
    if (ImGui::IsMouseClicked(backButton)) session.goBack();
    if (ImGui::IsMouseClicked(forwardButton)) session.goForward();
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left))
        secondClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    if (!ImGui::IsMouseReleased(ImGuiMouseButton_Left) || dragging_) return;

    const bool inBall = session.scene().subject->look == Look::Hyperbolic;
    if (!secondClick_) clicked_ = hovered.node;
    if (ImGui::GetIO().KeyShift) {
        if (clicked_ != noNode) session.lightPathTo(clicked_);
    } else if (clicked_ != noNode && secondClick_ != inBall) {
        session.visit(clicked_);
    } else if (!secondClick_) {
        session.select(clicked_);
    }
}

}  // namespace orrery
