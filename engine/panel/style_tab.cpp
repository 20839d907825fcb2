#include "engine/panel/style_tab.hpp"

#include "engine/panel/style_controls.hpp"

namespace orrery::engine::gui {

std::optional<FilePurpose> drawStyleTab(Ui& ui) {
    const std::optional<FilePurpose> purpose = drawStyleOptions(ui, StyleGroup::Main);
    ui.heading("Show");
    drawStyleOptions(ui, StyleGroup::Show);
    drawStyleOptions(ui, StyleGroup::CrossLinks);
    drawStyleOptions(ui, StyleGroup::EdgeLabels);
    return purpose;
}

}  // namespace orrery::engine::gui
