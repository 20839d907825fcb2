#include "engine/panel/help.hpp"

#include <fmt/format.h>

namespace orrery::engine::gui {
namespace {

using Bindings = std::initializer_list<std::pair<std::string_view, std::string_view>>;

void section(Ui& ui, std::string_view title, Bindings bindings) {
    ui.text(title, ui.theme.accent, 13, Weight::Bold);
    for (const auto& [keys, meaning] : bindings) {
        const float left = ImGui::GetCursorPosX();
        ui.text(keys, ui.theme.text, 13, Weight::Bold);
        ImGui::SameLine();
        ImGui::SetCursorPosX(left + 104 * ui.scale);
        ui.text(meaning, ui.theme.dimText);
    }
    ImGui::Dummy({0, 5 * ui.scale});
}

}  // namespace

void drawHelp(Ui& ui, bool& open) {
    const KeyboardLayout& layout = ui.keyboard.layout;
    const auto key = [&](char letter) { return layout.shortcutFor(letter); };
    const auto name = [&](KeyPosition position) { return layout.nameOf(position); };
    ui.dialog("Keys and mouse", open, {1060, 0}, [&] {
        if (!ImGui::BeginTable("keys", ImGui::GetContentRegionAvail().x > 900 * ui.scale ? 3 : 2)) return;
        ImGui::TableNextColumn();
        section(ui, "Move",
                {{"Drag", "Orbit, look around or pan"},
                 {"Right-drag", "Look around; in Fly mode, orbit"},
                 {"Shift-drag", "Pan; so does the middle button"},
                 {"Wheel", "Zoom toward the cursor"},
                 {"Shift-wheel", "Zoom a flat tree's depth only"},
                 {fmt::format("{} {} {} {}", name(FlightKeys::ahead), name(FlightKeys::left),
                              name(FlightKeys::back), name(FlightKeys::right)),
                  "Fly; hold Shift to hurry"},
                 {name(FlightKeys::down) + "  " + name(FlightKeys::up), "Sink and rise"},
                 {key('m'), "Switch between Orbit and Fly"},
                 {key('f') + "  Home", "Frame the selection, or all"},
                 {key('v'), "Best view, then the next best"},
                 {key('u'), "Unblock the selection"},
                 {"Alt ←  Alt →", "Back and forward"}});
        section(ui, "In the hyperbolic ball",
                {{"Click", "Glide a node to the centre"},
                 {"Drag", "Pull the tree through the ball"},
                 {"Right-drag", "Turn the ball"}});
        ImGui::TableNextColumn();
        section(ui, "Explore",
                {{"Click", "Select"},
                 {"Double-click", "Fly to a node"},
                 {"Right-click", "All that a node can do"},
                 {"Shift-click", "Path and common ancestor"},
                 {"/  or  Ctrl F", "Search; F3 goes to the next"},
                 {"Enter", "Show only this branch, or walk"},
                 {"Backspace", "Back out of it"},
                 {"Ctrl C", "Copy the selection's path"},
                 {"↑  ↓  ←  →", "Parent, child, siblings"},
                 {"Space", "Fold, or pause a running layout"},
                 {key('t'), "Turn the selection to the front"},
                 {key('l') + "  " + key('x'), "Labels, cross-links"},
                 {"Drag a node", "Pin it; Delete frees it"},
                 {"Esc", "Stop, or select nothing"},
                 {"Ctrl Z  Ctrl Y", "Undo and redo"}});
        ImGui::TableNextColumn();
        section(ui, "Clusters",
                {{"Double-click", "Open or close; so does " + key('c')},
                 {"Ctrl-drag", "Select several; or Ctrl-click"},
                 {"Ctrl G", "Group the selection"}});
        section(ui, "Flat",
                {{"2", "From 3D to 2D, and back"},
                 {key('z'), "Fisheye lens"},
                 {key('g'), "Magnify the densest region"}});
        section(ui, "Show",
                {{key('k'), "Add this view to the tour"},
                 {key('p'), "Play or pause the tour"},
                 {"F9", "Hide or show the panel"},
                 {"F11", "Full screen"},
                 {"F12", "Screenshot"}});
        section(ui, "Files",
                {{"Ctrl O", "Open; or drop a file here"},
                 {"Ctrl S", "Save view, tour or comparison"},
                 {"Ctrl E", "Export"},
                 {"Ctrl Q", "Quit"}});
        ImGui::EndTable();
        if (ui.primaryButton("Close")) open = false;
    });
}

}  // namespace orrery::engine::gui
