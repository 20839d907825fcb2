#include "engine/panel/help.hpp"

namespace orrery {
namespace {

using Bindings = std::initializer_list<std::pair<std::string_view, std::string_view>>;

void section(Ui& ui, std::string_view title, Bindings bindings) {
    ui.text(title, ui.theme.accent, 13, Weight::Bold);
    for (const auto& [keys, meaning] : bindings) {
        const float left = ImGui::GetCursorPosX();
        ui.text(keys, ui.theme.text, 13, Weight::Bold);
        ImGui::SameLine();
        ImGui::SetCursorPosX(left + 112 * ui.scale);
        ui.text(meaning, ui.theme.dimText);
    }
    ImGui::Dummy({0, 5 * ui.scale});
}

}  // namespace

void drawHelp(Ui& ui, bool& open) {
    ui.dialog("Keys and mouse", open, {760, 0}, [&] {
        if (!ImGui::BeginTable("keys", 2)) return;
        ImGui::TableNextColumn();
        section(ui, "Move",
                {{"Drag", "Orbit; in Fly mode, look around"},
                 {"Right-drag", "Look around; in Fly mode, orbit"},
                 {"Shift-drag", "Pan; so does the middle button"},
                 {"Wheel", "Zoom toward the cursor"},
                 {"W A S D", "Fly; hold Shift to hurry"},
                 {"Q  E", "Sink and rise"},
                 {"M", "Switch between Orbit and Fly"},
                 {"F", "Frame the selection"},
                 {"Home", "Frame everything"},
                 {"Alt ←  Alt →", "Back and forward"}});
        section(ui, "In the hyperbolic ball",
                {{"Click", "Glide a node to the centre"},
                 {"Drag", "Pull the tree through the ball"},
                 {"Right-drag", "Turn the ball"}});
        ImGui::TableNextColumn();
        section(ui, "Explore",
                {{"Click", "Select"},
                 {"Double-click", "Fly to a node"},
                 {"Shift-click", "Light the path from the selection"},
                 {"/  or  Ctrl F", "Search"},
                 {"↑  ↓", "Parent, largest child"},
                 {"←  →", "Previous and next sibling"},
                 {"Space", "Fold or unfold"},
                 {"T", "Turn the selection to the front"},
                 {"L  X", "Labels, cross-links"},
                 {"Esc", "Select nothing"}});
        section(ui, "Files",
                {{"Ctrl O", "Open; or drop a file on the window"}, {"Ctrl E", "Export"}, {"Ctrl Q", "Quit"}});
        ImGui::EndTable();
        if (ui.primaryButton("Close")) open = false;
    });
}

}  // namespace orrery
