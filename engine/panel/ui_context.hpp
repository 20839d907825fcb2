#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "engine/labels/text_atlas.hpp"
#include "engine/scene/theme.hpp"

struct ImGuiContext;

namespace orrery::engine::gui {

/// The Dear ImGui context, with our fonts and theme.
class UiContext {
public:
    UiContext();
    ~UiContext();
    UiContext(const UiContext&) = delete;
    UiContext& operator=(const UiContext&) = delete;

    /// `typed` is what text fields hold; the fonts are extended to show it.
    void startFrame(double seconds, float scale, ThemeName theme, std::string_view typed, TextShaper& shaper);
    std::vector<const ImDrawList*> finishFrame();
    /// Closes whatever an exception has left open.
    void abandonFrame();

private:
    void buildFonts(TextShaper& shaper);

    ImGuiContext* context_;
    Atlas fontTexture_;
    float scale_ = 0;
    std::set<char32_t> extraCharacters_;
    std::size_t builtCharacters_ = 0;
};

}  // namespace orrery::engine::gui
