#include "engine/panel/sort_menu.hpp"

namespace orrery::engine::gui {

bool drawSortMenu(Ui& ui, SortChoice& choice, const QueryScope& scope, std::string_view ownOrder,
                  bool isByField) {
    const std::vector<NodeField> fields = fieldsOf(scope);
    std::vector<std::string_view> names{ownOrder, "name"};
    for (const NodeField& field : fields)
        if (field.attribute && field.name != "name") names.emplace_back(field.name);
    names.insert(names.end(), {"descendants", "degree", "depth"});

    const float buttonWidth = ImGui::GetFrameHeight();
    ui.field("Sort by");
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - buttonWidth - ImGui::GetStyle().ItemSpacing.x);
    const auto clicked = ui.menu("sort", names, choice.field.empty() ? ownOrder : choice.field);
    if (clicked) choice = {*clicked == 0 ? "" : std::string(names[*clicked])};
    ImGui::SameLine();
    const bool isUsual = choice.order == SortOrder::Usual;
    if (!ui.button(isUsual ? "↓" : "↑", "Reverse the order", isByField || !choice.field.empty(), buttonWidth))
        return clicked.has_value();
    choice.order = isUsual ? SortOrder::Reversed : SortOrder::Usual;
    return true;
}

}  // namespace orrery::engine::gui
