#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/graphics/rect.hpp"

namespace orrery::engine::gui {

/// Keeps a file that says where each named widget is, so that tests and scripts can click on it. Each line is
/// "LEFT TOP RIGHT BOTTOM NAME", in pixels of the window.
class WidgetMap {
public:
    /// With an empty path it does nothing.
    explicit WidgetMap(std::filesystem::path path) : path_(std::move(path)) {}

    void add(std::string_view name, const Rect& rect);
    /// Adds the widget that was drawn last, if it is visible.
    void addLastItem(std::string_view name);
    /// Rewrites the file if this frame's widgets differ from the last frame's. Throws Error.
    void endFrame();

private:
    std::filesystem::path path_;
    std::string lines_;
    std::string written_;
};

}  // namespace orrery::engine::gui
