#include "engine/panel/ui_context.hpp"

#include <array>
#include <cmath>
#include <map>
#include <utility>

#include <imgui.h>
#include <imgui_internal.h>

#include "engine/compat/imgui.hpp"

namespace orrery::engine::gui {
namespace {

/// A line's height in points. The em is 13, as for text from the label atlas.
constexpr float fontHeight = 16;
constexpr std::array<ImWchar, 11> everydayRanges{0x20,   0x17f,  0x370,  0x45f,  0x2010, 0x203a,
                                                 0x2190, 0x2193, 0x2212, 0x2212, 0};

ImVec4 toFloats(Color color) {
    return ImGui::ColorConvertU32ToFloat4(color.packed());
}

void setColors(ImGuiStyle& style, const Theme& theme) {
    const Color hover = mix(theme.field, theme.text, 0.09);
    const Color press = mix(theme.field, theme.text, 0.17);
    const auto set = [&](Color color, std::initializer_list<ImGuiCol> slots) {
        for (const ImGuiCol slot : slots) style.Colors[slot] = toFloats(color);
    };
    set(theme.text, {ImGuiCol_Text});
    set(theme.dimText, {ImGuiCol_TextDisabled});
    set(theme.panel, {ImGuiCol_WindowBg});
    set(mix(theme.panel, theme.field, 0.25), {ImGuiCol_PopupBg});
    set(transparent, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow, ImGuiCol_NavHighlight,
                      ImGuiCol_TableRowBg});
    set(theme.field, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_HeaderHovered});
    set(hover, {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_Border, ImGuiCol_HeaderActive});
    set(press, {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_ScrollbarGrab});
    set(theme.neutral, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    set(theme.accent, {ImGuiCol_CheckMark, ImGuiCol_PlotHistogram});
    set(theme.raised, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    set(theme.raised, {ImGuiCol_Header});
    set(theme.field, {ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong});
    set(theme.accent.faded(0.3), {ImGuiCol_TextSelectedBg});
    set(theme.background.faded(0.62), {ImGuiCol_ModalWindowDimBg});
}

ImGuiStyle styleFor(const Theme& theme, float scale) {
    ImGuiStyle style;
    style.WindowPadding = {14, 12};
    style.FramePadding = {9, 5};
    style.ItemSpacing = {6, 6};
    style.ItemInnerSpacing = {7, 4};
    style.CellPadding = {4, 2};
    style.WindowRounding = style.PopupRounding = 8;
    style.FrameRounding = 5;
    style.GrabRounding = 4;
    style.ScrollbarSize = 9;
    style.GrabMinSize = 40;
    style.WindowMinSize = {8, 8};
    style.WindowBorderSize = 1;
    style.DisabledAlpha = 0.4F;
    style.AntiAliasedLinesUseTex = false;  // The overlay fetches texels and does not filter them.
    style.ScaleAllSizes(scale);
    setColors(style, theme);
    return style;
}

}  // namespace

UiContext::UiContext() : context_(ImGui::CreateContext()) {
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.ConfigInputTextCursorBlink = false;  // A blinking caret would keep the window awake.
    io.MouseDoubleClickTime = 0.45F;
}

UiContext::~UiContext() {
    ImGui::DestroyContext(context_);
}

void UiContext::buildFonts(TextShaper& shaper) {
    ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
    imgui::clearFonts(fonts);
    const auto add = [&](const FontFile& file, const ImWchar* ranges, bool merge) {
        ImFontConfig config;
        config.FontNo = file.index;
        config.MergeMode = merge;
        fonts.AddFontFromFileTTF(file.path.c_str(), std::round((merge ? 1.15F : 1) * fontHeight * scale_),
                                 &config, ranges);
    };
    add(shaper.fontFor(U'a', Weight::Regular), everydayRanges.data(), false);
    std::map<FontFile, std::vector<ImWchar>> extras;
    for (const char32_t character : extraCharacters_) {
        std::vector<ImWchar>& ranges = extras[shaper.fontFor(character, Weight::Regular)];
        ranges.insert(ranges.end(), 2, static_cast<ImWchar>(character));
    }
    for (auto& [file, ranges] : extras) {
        ranges.push_back(0);
        add(file, ranges.data(), true);
    }

    unsigned char* pixels = nullptr;
    glm::ivec2 size(0);
    fonts.GetTexDataAsAlpha8(&pixels, &size.x, &size.y);
    fontTexture_ = {glm::uvec2(size), {pixels, pixels + size.x * size.y}};
    fontTexture_.touch(0, size.y);
    fonts.SetTexID(imgui::textureId(&fontTexture_));
    fonts.ClearTexData();
}

void UiContext::startFrame(double seconds, float scale, ThemeName theme, std::string_view typed,
                           TextShaper& shaper) {
    ImGuiIO& io = ImGui::GetIO();
    const bool stale = std::exchange(scale_, scale) != scale;
    for (const char* at = typed.data(); !stale && at < typed.data() + typed.size();) {
        unsigned character = 0;
        at += std::max(ImTextCharFromUtf8(&character, at, typed.data() + typed.size()), 1);
        if (character > ' ' && !imgui::hasGlyph(*io.Fonts->Fonts[0], static_cast<ImWchar>(character)))
            extraCharacters_.insert(character);
    }
    if (std::exchange(builtCharacters_, extraCharacters_.size()) != extraCharacters_.size() || stale)
        buildFonts(shaper);
    ImGui::GetStyle() = styleFor(themeOf(theme), scale);
    io.DeltaTime = std::max(static_cast<float>(seconds), 1e-4F);
    ImGui::NewFrame();
}

void UiContext::abandonFrame() {
    ImGui::SetCurrentContext(context_);
    imgui::abandonFrame();
}

std::vector<const ImDrawList*> UiContext::finishFrame() {
    ImGui::SetCurrentContext(context_);
    ImGui::Render();
    const auto lists = imgui::listsOf(*ImGui::GetDrawData());
    return {lists.begin(), lists.end()};
}

}  // namespace orrery::engine::gui
