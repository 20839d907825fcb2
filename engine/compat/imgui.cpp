#include "engine/compat/imgui.hpp"

#include <imgui_freetype.h>
#include <imgui_internal.h>

namespace orrery::engine::imgui {

void restart(ImDrawList& list, ImTextureID texture) {
    list._ResetForNewFrame();
#if IMGUI_VERSION_NUM >= 19200
    list.PushTexture(texture);
#else
    list.PushTextureID(texture);
#endif
}

std::span<ImDrawList* const> listsOf(const ImDrawData& data) {
#if IMGUI_VERSION_NUM >= 18980
    return {data.CmdLists.begin(), data.CmdLists.end()};
#else
    return {data.CmdLists, data.CmdLists + data.CmdListsCount};
#endif
}

namespace {

void connectClipboard(Clipboard& clipboard) {
#if IMGUI_VERSION_NUM >= 19110
    ImGuiPlatformIO& platform = ImGui::GetPlatformIO();
    platform.Platform_ClipboardUserData = &clipboard;
    platform.Platform_GetClipboardTextFn = [](ImGuiContext* context) {
        return static_cast<Clipboard*>(context->PlatformIO.Platform_ClipboardUserData)->get();
    };
    platform.Platform_SetClipboardTextFn = [](ImGuiContext* context, const char* text) {
        static_cast<Clipboard*>(context->PlatformIO.Platform_ClipboardUserData)->set(text);
    };
#else
    ImGuiIO& io = ImGui::GetIO();
    io.ClipboardUserData = &clipboard;
    io.GetClipboardTextFn = [](void* user) { return static_cast<Clipboard*>(user)->get(); };
    io.SetClipboardTextFn = [](void* user, const char* text) { static_cast<Clipboard*>(user)->set(text); };
#endif
}

}  // namespace

// Input is a queue of events in later releases, and state in earlier ones.
#if IMGUI_VERSION_NUM >= 18900

void connectInput(Clipboard& clipboard) {
    connectClipboard(clipboard);
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
}

void setKey(ImGuiKey key, bool down) {
    ImGui::GetIO().AddKeyEvent(key, down);
}

void setModifiers(Modifiers modifiers) {
    setKey(ImGuiMod_Ctrl, modifiers.control);
    setKey(ImGuiMod_Shift, modifiers.shift);
    setKey(ImGuiMod_Alt, modifiers.alt);
}

void setMouseButton(ImGuiMouseButton button, bool down) {
    ImGui::GetIO().AddMouseButtonEvent(button, down);
}

void setMousePosition(ImVec2 position) {
    ImGui::GetIO().AddMousePosEvent(position.x, position.y);
}

void addMouseWheel(float steps) {
    ImGui::GetIO().AddMouseWheelEvent(0, steps);
}

bool isKeyPressed(ImGuiKey key) {
    return ImGui::IsKeyPressed(key);
}

#else

void connectInput(Clipboard& clipboard) {
    connectClipboard(clipboard);
    for (ImGuiKey key = 0; key < ImGuiKey_COUNT; ++key) ImGui::GetIO().KeyMap[key] = key;
}

void setKey(ImGuiKey key, bool down) {
    ImGui::GetIO().KeysDown[key] = down;
}

void setModifiers(Modifiers modifiers) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = modifiers.control;
    io.KeyShift = modifiers.shift;
    io.KeyAlt = modifiers.alt;
}

void setMouseButton(ImGuiMouseButton button, bool down) {
    ImGui::GetIO().MouseDown[button] = down;
}

void setMousePosition(ImVec2 position) {
    ImGui::GetIO().MousePos = position;
}

void addMouseWheel(float steps) {
    ImGui::GetIO().MouseWheel += steps;
}

bool isKeyPressed(ImGuiKey key) {
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key));
}

#endif

void focusNextItem() {
    ImGui::SetWindowFocus();  // 1.90.1 ignores the request in a window that lacks the focus.
    ImGui::SetKeyboardFocusHere();
}

void clearFonts(ImFontAtlas& fonts) {
    fonts.Clear();
#if IMGUI_VERSION_NUM >= 19200
    fonts.SetFontLoader(ImGuiFreeType::GetFontLoader());
    fonts.FontLoaderFlags = ImGuiFreeTypeLoaderFlags_LightHinting;
#else
    fonts.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    fonts.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
#endif
}

bool hasGlyph(ImFont& font, ImWchar character) {
#if IMGUI_VERSION_NUM >= 19200
    return font.GetFontBaked(font.LegacySize)->IsGlyphLoaded(character);
#else
    return font.FindGlyphNoFallback(character) != nullptr;
#endif
}

void abandonFrame() {
    if (!ImGui::GetCurrentContext()->WithinFrameScope) return;
#if IMGUI_VERSION_NUM >= 19130
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigErrorRecoveryEnableAssert = io.ConfigErrorRecoveryEnableDebugLog = false;
    ImGui::EndFrame();
    io.ConfigErrorRecoveryEnableAssert = true;
#else
    ImGui::ErrorCheckEndFrameRecover(nullptr);
    ImGui::EndFrame();
#endif
}

}  // namespace orrery::engine::imgui
