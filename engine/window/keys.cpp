#include "engine/window/keys.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include "engine/app/edits.hpp"
#include "engine/scene/viewpoints.hpp"

namespace orrery::engine::gui {
namespace {

double axis(const Keyboard& keyboard, KeyPosition positive, KeyPosition negative) {
    return (keyboard.held.contains(positive) ? 1 : 0) - (keyboard.held.contains(negative) ? 1 : 0);
}

/// The character of a shortcut without Ctrl, in lower case; 0 if there is none. A key that flies needs Alt.
char shortcutOf(const Keyboard& keyboard) {
    const std::optional<Keyboard::Stroke>& stroke = keyboard.stroke;
    if (stroke && stroke->isRepeat) return 0;
    if (stroke && KeyboardLayout::flies(stroke->position))
        return keyboard.modifiers.alt ? keyboard.letter() : '\0';
    if (const char letter = keyboard.letter()) return letter;
    // Signs go by what is typed, which may take Shift.
    const bool isSign = !keyboard.typed.empty() &&
                        std::u32string_view(U"/?2").find(keyboard.typed[0]) != std::u32string_view::npos;
    const bool mayBeRepeat = !stroke && std::ranges::any_of(keyboard.held, KeyboardLayout::flies);
    return isSign && !mayBeRepeat ? static_cast<char>(keyboard.typed[0]) : '\0';
}

bool dialogIsOpen() {
    return ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

/// Where the arrow keys lead from a node; noNode if nowhere.
NodeId stepFrom(const Keyboard& keyboard, const Hierarchy& tree, NodeId node) {
    const int across = (keyboard.struck(keyAt(GLFW_KEY_RIGHT), true) ? 1 : 0) -
                       (keyboard.struck(keyAt(GLFW_KEY_LEFT), true) ? 1 : 0);
    const bool up = keyboard.struck(keyAt(GLFW_KEY_UP), true);
    if (tree.order.empty() || (across == 0 && !up && !keyboard.struck(keyAt(GLFW_KEY_DOWN), true)))
        return noNode;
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
            if (session.scene().graph().nodeCount() == 0) break;
            desk.errands.announce(
                fmt::format("This view is keyframe {} of the tour", desk.director.addView(session) + 1));
            break;
        case 'p': desk.director.isPlaying() ? desk.director.pause() : desk.director.play(session); break;
        default:
            if (selection != noNode) typeForSelection(character, session, selection);
    }
}

/// These also work while a text field has the keyboard.
void pressForFiles(char letter, Desk& desk, Panel& panel) {
    switch (letter) {
        case 'o': panel.browse(FilePurpose::Open, desk.session().scene()); break;
        case 'e': panel.browse(FilePurpose::Export, desk.session().scene()); break;
        case 's': panel.save(desk); break;
        default: break;
    }
}

void pressWithControl(const Keyboard& keyboard, Desk& desk, Panel& panel) {
    switch (keyboard.letter()) {
        case 'f': type('/', desk, panel); break;
        case 'g':
            if (keyboard.freshLetter()) groupSelection(desk.session().recipe(), desk.session().scene());
            break;
        case 'z': keyboard.modifiers.shift ? desk.redo() : desk.undo(); break;
        case 'y': desk.redo(); break;
        default: break;
    }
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

void pressAlone(const Keyboard& keyboard, Desk& desk, Panel& panel) {
    Session& session = desk.session();
    const NodeId selection = session.recipe().selection;
    if (const NodeId next = stepFrom(keyboard, session.scene().tree(), selection); next != noNode)
        session.visit(next);
    if (keyboard.struck(keyAt(GLFW_KEY_HOME))) session.frameAll();
    if (keyboard.struck(keyAt(GLFW_KEY_SPACE))) pressSpace(desk);
    if (keyboard.struck(keyAt(GLFW_KEY_ESCAPE))) pressEscape(desk, panel);
    if (keyboard.struck(keyAt(GLFW_KEY_DELETE)) || keyboard.struck(keyAt(GLFW_KEY_BACKSPACE)))
        session.recipe().pins.erase(selection);
    if (keyboard.struck(keyAt(GLFW_KEY_F9))) desk.showsPanel = !desk.showsPanel;
    if (keyboard.struck(keyAt(GLFW_KEY_F11))) desk.toggleFullScreen();
    if (keyboard.struck(keyAt(GLFW_KEY_F12))) desk.wantsScreenshot = true;
}

}  // namespace

void Keys::apply(const Keyboard& keyboard, Desk& desk, Panel& panel, Gestures& gestures) {
    const imgui::Modifiers modifiers = keyboard.modifiers;
    const char shortcut = modifiers.control ? '\0' : shortcutOf(keyboard);
    const bool askedForHelp =
        keyboard.struck(keyAt(GLFW_KEY_F1)) || (panel.showsHelp() && (shortcut == 'h' || shortcut == '?'));
    if (askedForHelp && (panel.showsHelp() || !dialogIsOpen())) panel.toggleHelp();
    if (modifiers.control && keyboard.freshLetter() == 'q') desk.guard.requestQuit();
    // The key that has just closed a dialog must not act on the scene as well.
    const bool dialogWasOpen = std::exchange(dialogWasOpen_, dialogIsOpen());
    if (dialogWasOpen || dialogWasOpen_) return;
    if (modifiers.control) pressForFiles(keyboard.freshLetter(), desk, panel);
    if (ImGui::GetIO().WantTextInput) return;

    if (shortcut != 0) type(shortcut, desk, panel);
    if (modifiers.control) {
        pressWithControl(keyboard, desk, panel);
    } else if (modifiers.alt) {
        if (keyboard.struck(keyAt(GLFW_KEY_LEFT))) desk.session().goBack();
        if (keyboard.struck(keyAt(GLFW_KEY_RIGHT))) desk.session().goForward();
    } else {
        pressAlone(keyboard, desk, panel);
        gestures.thrust = {axis(keyboard, FlightKeys::right, FlightKeys::left),
                           axis(keyboard, FlightKeys::up, FlightKeys::down),
                           axis(keyboard, FlightKeys::ahead, FlightKeys::back)};
    }
}

}  // namespace orrery::engine::gui
