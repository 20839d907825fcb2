#include "engine/window/keys.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include "engine/app/edits.hpp"
#include "engine/app/navigation.hpp"
#include "engine/scene/framing.hpp"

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
        case 'c': toggleClusterAt(session.settings(), scene, selection); break;
        case 'u':
            if (const NodeId shown = scene.visible->shownAs(selection); shown != noNode)
                session.flyTo(clearNodeView(scene, shown, session.cameraAtRest(), session.aspect()));
            break;
        default: break;
    }
}

void type(char character, AppState& app, Panel& panel) {
    Session& session = app.session();
    const NodeId selection = session.settings().selection;
    Style& style = session.settings().style;
    switch (character) {
        case '/': app.showsPanel = app.wantsSearch = true; break;
        case 'h':
        case '?': panel.toggleHelp(); break;
        case 'f': selection == noNode ? session.frameAll() : session.visit(selection); break;
        case 'v': app.viewpointSearch.flyToNext(); break;
        case '2': session.toggleFlat(); break;
        case 'z': app.cameraController.fisheye = !app.cameraController.fisheye; break;
        case 'g': session.toggleMagnified(); break;
        case 'l': style.labels = !style.labels; break;
        case 'x':
            style.crossLinks =
                session.scene().visible->allCrossLinks ? CrossLinks::Selection : CrossLinks::All;
            break;
        case 'm': app.cameraController.toggleNavigation(); break;
        case 'k':
            if (session.scene().graph().nodeCount() == 0) break;
            app.fileTasks.announce(
                fmt::format("This view is keyframe {} of the tour", app.tourEditor.addView(session) + 1));
            break;
        case 'p': app.tourEditor.isPlaying() ? app.tourEditor.pause() : app.tourEditor.play(session); break;
        default:
            if (selection != noNode) typeForSelection(character, session, selection);
    }
}

/// These also work while a text field has the keyboard.
void pressForFiles(char letter, AppState& app, Panel& panel) {
    switch (letter) {
        case 'o': panel.browse(FilePurpose::Open, app.session().scene()); break;
        case 'e': panel.browse(FilePurpose::Export, app.session().scene()); break;
        case 's': panel.save(app); break;
        default: break;
    }
}

void pressWithControl(const Keyboard& keyboard, AppState& app, Panel& panel) {
    switch (keyboard.letter()) {
        case 'f': type('/', app, panel); break;
        case 'c':
            if (const NodeId node = selectionInWhole(app.session().scene()); node != noNode)
                copyPath(app, node);
            break;
        case 'g':
            if (keyboard.freshLetter()) groupSelection(app.session().settings(), app.session().scene());
            break;
        case 'z': keyboard.modifiers.shift ? app.redo() : app.undo(); break;
        case 'y': app.redo(); break;
        default: break;
    }
}

void pressSpace(AppState& app) {
    Session& session = app.session();
    const Scene& scene = session.scene();
    const NodeId selection = session.settings().selection;
    if (app.tourEditor.frame()) {
        app.tourEditor.isPlaying() ? app.tourEditor.pause() : app.tourEditor.play(session);
    } else if (DraftChannel* drafts = session.drafts()) {
        drafts->setPaused(!drafts->isPaused());
    } else if (selection != noNode && scene.laidOut->isTree() &&
               scene.visible->closedAt(selection) == noCluster) {
        toggleFold(session.settings(), scene, selection);
    } else if (selection != noNode) {
        toggleClusterAt(session.settings(), scene, selection);
    }
}

/// Ends the one thing that was begun last.
void pressEscape(AppState& app, Panel& panel) {
    Session& session = app.session();
    if (app.tourEditor.isCapturing()) {
        app.tourEditor.toggleCapture(session);
    } else if (app.tourEditor.frame() || app.tourEditor.job()) {
        app.tourEditor.stop(session);
    } else if (session.job()) {
        session.cancelJob();
    } else if (panel.search().isOpen() && app.showsPanel) {
        panel.search().close();
    } else if (app.isFullScreen && session.settings().selection == noNode) {
        app.toggleFullScreen();
    } else {
        session.settings().marked.clear();
        session.select(noNode);
    }
}

void pressAlone(const Keyboard& keyboard, AppState& app, Panel& panel) {
    Session& session = app.session();
    const NodeId selection = session.settings().selection;
    if (const NodeId next = stepFrom(keyboard, session.scene().tree(), selection); next != noNode)
        session.visit(next);
    if (keyboard.struck(keyAt(GLFW_KEY_HOME))) session.frameAll();
    if (keyboard.struck(keyAt(GLFW_KEY_SPACE))) pressSpace(app);
    if (keyboard.struck(keyAt(GLFW_KEY_ESCAPE))) pressEscape(app, panel);
    if (keyboard.struck(keyAt(GLFW_KEY_DELETE))) session.settings().pins.erase(selection);
    if (keyboard.struck(keyAt(GLFW_KEY_BACKSPACE)) && session.settings().pins.erase(selection) == 0)
        drillUp(session);
    const bool entered = keyboard.struck(keyAt(GLFW_KEY_ENTER)) || keyboard.struck(keyAt(GLFW_KEY_KP_ENTER));
    if (entered && selection != noNode)
        drillDown(session, session.scene().laidOut->dataset->inWhole(selection));
    if (keyboard.struck(keyAt(GLFW_KEY_F9))) app.showsPanel = !app.showsPanel;
    if (keyboard.struck(keyAt(GLFW_KEY_F11))) app.toggleFullScreen();
    if (keyboard.struck(keyAt(GLFW_KEY_F12))) app.wantsScreenshot = true;
}

}  // namespace

void Keys::apply(const Keyboard& keyboard, AppState& app, Panel& panel, Gestures& gestures) {
    const imgui::Modifiers modifiers = keyboard.modifiers;
    const char shortcut = modifiers.control ? '\0' : shortcutOf(keyboard);
    const bool askedForHelp =
        keyboard.struck(keyAt(GLFW_KEY_F1)) || (panel.showsHelp() && (shortcut == 'h' || shortcut == '?'));
    if (askedForHelp && (panel.showsHelp() || !dialogIsOpen())) panel.toggleHelp();
    if (modifiers.control && keyboard.freshLetter() == 'q') app.guard.requestQuit();
    // The key that has just closed a dialog must not act on the scene as well.
    const bool dialogWasOpen = std::exchange(dialogWasOpen_, dialogIsOpen());
    if (dialogWasOpen || dialogWasOpen_) return;
    if (modifiers.control) pressForFiles(keyboard.freshLetter(), app, panel);
    if (keyboard.struck(keyAt(GLFW_KEY_F3), true))
        panel.search().step(app.session(), modifiers.shift ? -1 : 1);
    if (ImGui::GetIO().WantTextInput) return;

    if (shortcut != 0) type(shortcut, app, panel);
    if (modifiers.control) {
        pressWithControl(keyboard, app, panel);
    } else if (modifiers.alt) {
        if (keyboard.struck(keyAt(GLFW_KEY_LEFT))) app.session().goBack();
        if (keyboard.struck(keyAt(GLFW_KEY_RIGHT))) app.session().goForward();
    } else {
        pressAlone(keyboard, app, panel);
        gestures.thrust = {axis(keyboard, FlightKeys::right, FlightKeys::left),
                           axis(keyboard, FlightKeys::up, FlightKeys::down),
                           axis(keyboard, FlightKeys::ahead, FlightKeys::back)};
    }
}

}  // namespace orrery::engine::gui
