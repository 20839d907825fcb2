#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/panel/cluster_tab.hpp"
#include "engine/panel/comparison_panel.hpp"
#include "engine/panel/details.hpp"
#include "engine/panel/file_dialog.hpp"
#include "engine/panel/filter_tab.hpp"
#include "engine/panel/node_menu.hpp"
#include "engine/panel/outline.hpp"
#include "engine/panel/overview.hpp"
#include "engine/panel/search_box.hpp"
#include "engine/panel/tour_tab.hpp"
#include "engine/panel/view_tab.hpp"
#include "engine/storage/recent_files.hpp"
#include "engine/storage/state_folder.hpp"

namespace orrery::engine::gui {

/// The side panel, the cards over the scene, and the dialogs.
class Panel {
public:
    /// `hovered` is what the cursor is over in the scene.
    void draw(Ui& ui, const WindowLayout& areas, Pick hovered);

    /// What the cards cover, in a pane's own pixels.
    std::vector<Rect> coveredIn(const PixelArea& pane) const;
    /// Everything that stands in a text field.
    std::string typed(const AppState& app) const;
    std::optional<FileChoice> takeChoice() { return std::exchange(choice_, std::nullopt); }

    SearchBox& search() { return search_; }
    void browse(FilePurpose purpose, const Scene& scene) { files_.show(purpose, scene); }
    /// Asks where to save what the open tab is about: the tour, the view or the comparison.
    void save(AppState& app);
    void toggleHelp() { helpOpen_ = !helpOpen_; }
    bool showsHelp() const { return helpOpen_; }
    void remember(const Source& source) { recent_.add(source); }

private:
    enum class Tab : std::uint8_t { Outline, Layout, Style, Filter, Clusters, View, Compare, Tour };

    void drawSide(Ui& ui, Pick hovered);
    void drawHeader(Ui& ui);
    void drawTab(Ui& ui);
    float heightOfDetails(const Ui& ui) const;
    void drawDivider(const Ui& ui, float detailsHeight);
    void drawDialogs(Ui& ui);

    Tab tab_ = Tab::Outline;
    SearchBox search_;
    Outline outline_;
    Details details_;
    NodeMenu nodeMenu_;
    FilterTab filterTab_;
    ClusterTab clusterTab_;
    ViewTab viewTab_;
    TourTab tourTab_;
    ComparisonPanel comparisonPanel_;
    Overview overview_;
    FileDialog files_;
    RecentFiles recent_{inStateFolder("recent")};
    bool helpOpen_ = false;
    bool wasAsking_ = false;
    float wantedDetailsHeight_ = 0;
    std::optional<float> draggedDetailsHeight_;
    std::vector<Rect> covered_;
    std::optional<FileChoice> choice_;
};

}  // namespace orrery::engine::gui
