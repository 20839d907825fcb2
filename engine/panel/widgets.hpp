#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <imgui.h>

#include "engine/app/session.hpp"
#include "engine/labels/label_layout.hpp"
#include "engine/labels/text_atlas.hpp"
#include "engine/scene/theme.hpp"

namespace orrery {

/// What every part of the panel works with during one frame, and our widgets.
///
/// Text from users goes through text() and row(), which shape any script and never read it as a format string
/// or as an ImGui id.
struct Ui {
    Session& session;
    TextAtlas& atlas;
    const Theme& theme;
    float scale;
    /// The node under the cursor, in the scene or in a list.
    NodeId hovered = noNode;

    const Scene& scene() const { return session.scene(); }
    /// A node's label, or something in its place.
    std::string nameOf(NodeId node) const;

    const TextLine& fit(std::string_view words, float width, float points = 13,
                        Weight weight = Weight::Regular) const;
    /// One line, shortened to the room left; the whole shows as a tooltip.
    void text(std::string_view words, Color color, float points = 13, Weight weight = Weight::Regular) const;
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
    };
    /// A line of a list; true if clicked.
    bool row(int id, const Row& content) const;
    float rowHeight() const { return std::round(23 * scale); }

    /// Writes the name at the left and gives the next widget the rest of the line.
    void field(std::string_view name) const;
    void pair(std::string_view name, std::string_view value) const;
    bool button(const char* label, std::string_view help = {}, bool enabled = true, float width = 0) const;
    bool primaryButton(const char* label, bool enabled = true) const;
    /// Buttons side by side, of which one is on. Returns the one that was clicked.
    std::optional<std::size_t> segments(const char* id, std::span<const std::string_view> names,
                                        std::size_t current, float width = 0) const;
    std::optional<std::size_t> menu(const char* id, std::span<const std::string_view> names,
                                    std::string_view current) const;

    template <class Enum>
    void choose(const char* name, std::span<const std::string_view> names, Enum& value) const {
        field(name);
        if (const auto clicked = segments(name, names, static_cast<std::size_t>(value)))
            value = static_cast<Enum>(*clicked);
    }

    /// A centred dialog that shows while `open`, which Escape clears.
    void dialog(const char* title, bool& open, ImVec2 points, const std::function<void()>& contents) const;
    /// A small card floating over the scene, with its `pivot` corner at `place`.
    Rect card(const char* id, glm::vec2 place, glm::vec2 pivot, const std::function<void()>& contents) const;
};

bool pressed(ImGuiKey key);
bool checkbox(const char* label, bool& value);

/// The width of each of `count` buttons that share a line.
float shareOfLine(int count);

/// "bright" as "Bright", "leaf-size" as "Leaf size".
std::string capitalised(std::string_view name);

}  // namespace orrery
