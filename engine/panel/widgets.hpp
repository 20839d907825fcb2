#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <imgui.h>

#include "engine/app/app_state.hpp"
#include "engine/app/input.hpp"
#include "engine/labels/label_layout.hpp"
#include "engine/labels/text_atlas.hpp"
#include "engine/panel/widget_map.hpp"
#include "engine/render/annotator.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine::gui {

/// What every part of the panel works with during one frame, and our widgets.
///
/// Text from users goes through text() and row(), which shape any script and never read it as a format string
/// or as an ImGui id.
struct Ui {
    AppState& app;
    Session& session;  ///< The active pane's.
    TextAtlas& atlas;
    const Theme& theme;
    float scale;
    const Keyboard& keyboard;
    const DeviceInfo& device;
    WidgetMap& widgets;
    /// What the cursor is over in a list.
    Pick hovered;
    /// Runs after the frame's input, for changes that could take `session` away.
    std::function<void()> later;

    const Scene& scene() const { return session.scene(); }
    /// The words, followed by the keys of a letter's shortcut on this keyboard.
    std::string withShortcut(std::string_view words, char letter) const;
    /// A node's label, or something in its place.
    std::string nameOf(NodeId node) const;

    const TextLine& fit(std::string_view words, float width, float points = 13,
                        Weight weight = Weight::Regular) const;
    /// One line, shortened to the room left; the whole shows as a tooltip.
    void text(std::string_view words, Color color, float points = 13, Weight weight = Weight::Regular) const;
    /// Takes no room. `pivot` is the point of the line that lies at `place`, from 0 to 1 on each side.
    void textAt(glm::vec2 place, glm::vec2 pivot, std::string_view words, Color color, float points = 13,
                Weight weight = Weight::Regular, float width = 2000) const;
    /// Wrapped at spaces and line breaks.
    void paragraph(std::string_view words, Color color, float width = 0) const;
    void heading(std::string_view words) const;
    void tooltip(std::string_view words) const;

    struct Row {
        std::string_view text;
        std::string_view note;  ///< Dim, at the right.
        Color dot = transparent;
        bool selected = false;
        float indent = 0;
        float spare = 0;  ///< Left free at the right.
        float bar = 0;    ///< From 0 to 1: the share of the row that is shaded in the dot's colour.
    };
    /// A line of a list; true if clicked.
    bool row(int id, const Row& content) const;
    /// A list of any length, of which only the rows in sight are drawn.
    void rows(std::size_t count, const std::function<void(std::size_t)>& drawRow) const;
    /// Scrolls so that this row of the window is in sight.
    void scrollToRow(std::size_t number) const;
    enum class TreeClick : std::uint8_t { None, Arrow, Name };
    /// With an arrow before it, unless `expanded` is empty.
    TreeClick treeRow(int id, Row content, std::optional<bool> expanded) const;
    float rowHeight() const { return std::round(23 * scale); }

    /// Writes the name at the left and gives the next widget the rest of the line.
    void field(std::string_view name) const;
    /// A long name takes more room, and a long value more lines.
    void pair(std::string_view name, std::string_view value) const;
    /// A long name, with its number at the right.
    void statistic(std::string_view name, std::string_view value, Color color) const;
    bool button(const char* label, std::string_view help = {}, bool enabled = true, float width = 0) const;
    bool primaryButton(const char* label, bool enabled = true) const;
    /// Buttons side by side, of which one is on. Returns the one that was clicked.
    std::optional<std::size_t> segments(const char* id, std::span<const std::string_view> names,
                                        std::size_t current, float width = 0) const;
    /// The same with equal widths, so that rows of them line up.
    std::optional<std::size_t> tabs(const char* id, std::span<const std::string_view> names,
                                    std::size_t current) const;
    std::optional<std::size_t> menu(const char* id, std::span<const std::string_view> names,
                                    std::string_view current,
                                    std::span<const std::string_view> notes = {}) const;

    /// A centred dialog that shows while `open`, which Escape clears. One whose title changes needs an `id`.
    void dialog(const char* title, bool& open, ImVec2 points, const std::function<void()>& contents,
                const char* id = nullptr) const;
    /// ImGui::BeginPopup() for a menu of rows, `points` wide.
    bool beginMenu(const char* id, float points) const;
    /// A part of the window beside the scene.
    static void dockedWindow(const char* id, const PixelArea& area, const std::function<void()>& contents);
    /// A small card floating over the scene, with its `pivot` corner at `place`.
    Rect card(const char* id, glm::vec2 place, glm::vec2 pivot, const std::function<void()>& contents) const;
};

bool pressed(ImGuiKey key);
bool checkbox(const char* label, bool& value);

/// Checkboxes in two columns.
class SwitchGrid {
public:
    /// True if it was clicked.
    bool offer(bool applies, const char* name, bool& value);

private:
    float secondColumn_ = ImGui::GetContentRegionAvail().x / 2;
    bool second_ = false;
};

struct SliderRange {
    double least;
    double most;
    bool whole = false;
};
/// Changes `value`, and returns true, only when the slider is let go, as what follows may take seconds.
bool settledSlider(const char* id, double& value, SliderRange range);

/// Where the next widget goes.
glm::vec2 cursorCorner();

/// The width of each of `count` buttons that share a line.
float shareOfLine(int count);

/// "bright" as "Bright", "leaf-size" as "Leaf size".
std::string capitalised(std::string_view name);

}  // namespace orrery::engine::gui
