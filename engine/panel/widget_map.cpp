#include "engine/panel/widget_map.hpp"

#include <utility>

#include <fmt/format.h>
#include <imgui.h>

#include "layouts3d/core/output_file.hpp"

namespace orrery::engine::gui {

void WidgetMap::add(std::string_view name, const Rect& rect) {
    if (path_.empty()) return;
    lines_ += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", rect.low.x, rect.low.y, rect.high.x,
                          rect.high.y, name.substr(0, name.find('\n')));
}

void WidgetMap::addLastItem(std::string_view name) {
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    if (ImGui::IsItemVisible()) add(name, {{low.x, low.y}, {high.x, high.y}});
}

void WidgetMap::endFrame() {
    if (lines_ != written_) writeWhole(path_, lines_);
    written_ = std::exchange(lines_, {});
}

}  // namespace orrery::engine::gui
