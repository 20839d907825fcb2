#include "engine/app/keys.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include "engine/app/edits.hpp"
#include "engine/scene/viewpoints.hpp"

namespace orrery {
namespace {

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

void typeForSelection(char character, Session& session, NodeId selection) {
    const Scene& scene = session.scene();
    switch (character) {
        case 't': session.turnToFront(selection); break;
        case 'c': toggleClusterAt(session.recipe(), scene, selection); break;
        case 'u':
            if (const NodeId shown = scene.pose->shownAs(selection); shown != noNode)
                session.flyTo(clearNodeView(scene, shown, session.cameraAtRest(), session.aspect()));
            break;
        default: break;
    }
}

void type(char character, Desk& desk, Panel& panel) {
    Session& session = desk.session();
    const NodeId selection = session.recipe().selection;
    Style& style = session.recipe().style;
    switch (character) {
        case '/':
            desk.showsPanel = true;
            panel.focusSearch();
            break;
        case 'h':
        case '?': panel.toggleHelp(); break;
        case 'f': selection == noNode ? session.frameAll() : session.visit(selection); break;
        case 'v': desk.viewfinder.flyToNext(); break;
        case '2': session.toggleFlat(); break;
        case 'z': desk.pilot.fisheye = !desk.pilot.fisheye; break;
        case 'g': session.toggleMagnified(); break;
        case 'l': style.labels = !style.labels; break;
        case 'x':
            style.crossLinks = session.scene().pose->allCrossLinks ? CrossLinks::Selection : CrossLinks::All;
            break;
        case 'm': desk.pilot.toggleNavigation(); break;
        case 'k':
            desk.errands.announce(
                fmt::format("This view is keyframe {} of the tour", desk.director.addView(session) + 1));
            break;
        case 'p': desk.director.isPlaying() ? desk.director.pause() : desk.director.play(session); break;
        default:
            if (selection != noNode) typeForSelection(character, session, selection);
    }
}

void pressWithControl(Desk& desk, Panel& panel) {
    Session& session = desk.session();
    const bool shift = ImGui::GetIO().KeyShift;
    if (struck(GLFW_KEY_F)) type('/', desk, panel);
    if (struck(GLFW_KEY_O)) panel.browse(FilePurpose::Open, session.scene());
    if (struck(GLFW_KEY_E)) panel.browse(FilePurpose::Export, session.scene());
    if (struck(GLFW_KEY_S))
        panel.browse(desk.workspace.size() > 1 ? FilePurpose::SaveComparison : FilePurpose::SaveView,
                     session.scene());
    if (struck(GLFW_KEY_G)) groupSelection(session.recipe(), session.scene());
    if (struck(GLFW_KEY_Z, true) && !shift) session.undo();
    if (struck(GLFW_KEY_Y, true) || (struck(GLFW_KEY_Z, true) && shift)) session.redo();
}

void pressSpace(Desk& desk) {
    Session& session = desk.session();
    const Scene& scene = session.scene();
    const NodeId selection = session.recipe().selection;
    if (desk.director.frame()) {
        desk.director.isPlaying() ? desk.director.pause() : desk.director.play(session);
    } else if (Unfolding* unfolding = session.unfolding()) {
        unfolding->setPaused(!unfolding->isPaused());
    } else if (selection != noNode && scene.subject->isTree() &&
               scene.pose->closedAt(selection) == noCluster) {
        toggleFold(session.recipe(), scene, selection);
    } else if (selection != noNode) {
        toggleClusterAt(session.recipe(), scene, selection);
    }
}

/// Ends the one thing that was begun last.
void pressEscape(Desk& desk, Panel& panel) {
    Session& session = desk.session();
    panel.clearSearch();
    if (desk.director.isCapturing()) {
        desk.director.toggleCapture(session);
    } else if (desk.director.frame() || desk.director.job()) {
        desk.director.stop(session);
    } else if (session.job()) {
        session.cancelJob();
    } else if (desk.isFullScreen && session.recipe().selection == noNode) {
        desk.toggleFullScreen();
    } else {
        session.recipe().marked.clear();
        session.select(noNode);
    }
}

void pressAlone(Desk& desk, Panel& panel) {
    Session& session = desk.session();
    const NodeId selection = session.recipe().selection;
    if (const NodeId next = stepFrom(session.scene().tree(), selection); next != noNode) session.visit(next);
    if (struck(GLFW_KEY_HOME)) session.frameAll();
    if (struck(GLFW_KEY_SPACE)) pressSpace(desk);
    if (struck(GLFW_KEY_ESCAPE)) pressEscape(desk, panel);
    if (struck(GLFW_KEY_DELETE) || struck(GLFW_KEY_BACKSPACE)) session.recipe().pins.erase(selection);
    if (struck(GLFW_KEY_F9)) desk.showsPanel = !desk.showsPanel;
    if (struck(GLFW_KEY_F11)) desk.toggleFullScreen();
    if (struck(GLFW_KEY_F12)) desk.wantsScreenshot = true;
}

}  // namespace

void Keys::apply(Desk& desk, Panel& panel, Gestures& gestures) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool askedForHelp =
        struck(GLFW_KEY_F1) || (panel.showsHelp() && (io.InputQueueCharacters.contains('h') ||
                                                      io.InputQueueCharacters.contains('?')));
    if (askedForHelp && (panel.showsHelp() || !dialogIsOpen())) panel.toggleHelp();
    desk.wantsToQuit = desk.wantsToQuit || (io.KeyCtrl && struck(GLFW_KEY_Q));
    // The key that has just closed a dialog must not act on the scene as well.
    const bool dialogWasOpen = std::exchange(dialogWasOpen_, dialogIsOpen());
    if (dialogWasOpen || dialogWasOpen_ || io.WantTextInput) return;

    if (io.KeyCtrl) {
        pressWithControl(desk, panel);
    } else if (io.KeyAlt) {
        if (struck(GLFW_KEY_LEFT)) desk.session().goBack();
        if (struck(GLFW_KEY_RIGHT)) desk.session().goForward();
    } else {
        pressAlone(desk, panel);
        for (const ImWchar character : io.InputQueueCharacters)
            if (character < 128) type(static_cast<char>(std::tolower(character)), desk, panel);
        gestures.thrust = {axis(GLFW_KEY_D, GLFW_KEY_A), axis(GLFW_KEY_E, GLFW_KEY_Q),
                           axis(GLFW_KEY_W, GLFW_KEY_S)};
    }
}

}  // namespace orrery
