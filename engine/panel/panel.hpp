#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/app/pilot.hpp"
#include "engine/frame/annotator.hpp"
#include "engine/panel/file_dialog.hpp"
#include "engine/panel/layout_tab.hpp"
#include "engine/panel/outline.hpp"
#include "engine/panel/overview.hpp"
#include "engine/panel/recent_files.hpp"
#include "engine/panel/search_box.hpp"

namespace orrery {

/// The side panel, the cards over the scene, and the dialogs.
class Panel {
public:
    static std::uint32_t width(float scale, std::uint32_t windowWidth);

    /// `hovered` is what the cursor is over in the scene.
    void draw(Ui& ui, Navigation& navigation, Pick hovered);

    /// What the cards cover, in the scene's pixels.
    const std::vector<Rect>& covered() const { return covered_; }
    /// Everything that stands in a text field.
    std::string typed(const Session& session) const;
    std::optional<std::filesystem::path> takeExportPath() { return std::exchange(exportPath_, std::nullopt); }

    void focusSearch() { search_.focus(); }
    void clearSearch() { search_.clear(); }
    void browse(FilePurpose purpose, const Scene& scene) { files_.show(purpose, scene); }
    void toggleHelp() { helpOpen_ = !helpOpen_; }
    bool showsHelp() const { return helpOpen_; }
    void remember(const std::filesystem::path& path) { recent_.add(path); }

    /// A line at the bottom of the scene; empty for none.
    std::string status;

private:
    enum class Tab : std::uint8_t { Outline, Layout, Style, Filter };

    void drawSide(Ui& ui, Pick hovered);
    void drawHeader(Ui& ui);
    void drawTab(Ui& ui);
    void drawCards(Ui& ui, Navigation& navigation);
    void drawDialogs(Ui& ui);

    Tab tab_ = Tab::Outline;
    SearchBox search_;
    Outline outline_;
    LayoutTab layoutTab_;
    Overview overview_;
    FileDialog files_;
    RecentFiles recent_{RecentFiles::standardStore()};
    bool helpOpen_ = false;
    std::vector<Rect> covered_;
    std::optional<std::filesystem::path> exportPath_;
};

}  // namespace orrery
