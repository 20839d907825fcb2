#include "engine/panel/link_flow.hpp"

#include <algorithm>

namespace orrery::engine::gui {

LinkFlow::LinkFlow(const Ui& ui, std::string_view separator)
    : ui_(ui), separator_(separator), width_(ImGui::GetContentRegionAvail().x) {
    ImGui::BeginGroup();
    ImGui::PushID(static_cast<int>(ImGui::GetCursorPosY()));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 2 * ui.scale});
}

LinkFlow::~LinkFlow() {
    ImGui::PopStyleVar();
    ImGui::PopID();
    ImGui::EndGroup();
}

bool LinkFlow::add(std::string_view words, Color color, Weight weight, bool isLive) {
    const float gap = ui_.fit(separator_, width_, 12).size().x;
    if (count_ > 0) {
        ImGui::SameLine();
        ui_.textAt(cursorCorner(), {}, separator_, ui_.theme.dimText, 12);
        ImGui::Dummy({gap, 1});
        used_ += gap;
    }
    const TextLine& line = ui_.fit(words, width_ - gap, 12, weight);
    if (used_ + line.size().x + gap > width_) used_ = 0;
    if (used_ > 0) ImGui::SameLine();
    used_ += line.size().x;
    const glm::vec2 corner = cursorCorner();
    ImGui::PushID(count_++);
    const bool clicked = ImGui::InvisibleButton("link", {std::max(line.size().x, 1.0F), line.size().y});
    ImGui::PopID();
    ui_.widgets.addLastItem(words);
    if (ImGui::IsItemVisible())
        ui_.atlas.draw(*ImGui::GetWindowDrawList(), corner, line,
                       isLive && ImGui::IsItemHovered() ? ui_.theme.accent : color);
    return clicked && isLive;
}

}  // namespace orrery::engine::gui
