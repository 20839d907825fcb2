#pragma once

#include <cstdint>
#include <span>

#include <imgui.h>

// All that differs between the releases of Dear ImGui from 1.86 to 1.92.

struct ImDrawListSharedData;

namespace orrery::engine::imgui {

/// A texture is named by an address. Its id is a pointer up to 1.91.3, and an integer since.
inline ImTextureID textureId(void* texture) {
#if IMGUI_VERSION_NUM >= 19140
    return reinterpret_cast<std::uintptr_t>(texture);
#else
    return texture;
#endif
}

template <class Texture>
Texture* textureOf(const ImDrawCmd& command) {
    return reinterpret_cast<Texture*>(command.GetTexID());  // NOLINT(performance-no-int-to-ptr)
}

/// Empties a list that belongs to no context, and sets its texture.
void restart(ImDrawList& list, ImTextureID texture);
std::span<ImDrawList* const> listsOf(const ImDrawData& data);

struct Modifiers {
    bool control = false;
    bool shift = false;
    bool alt = false;

    bool operator==(const Modifiers&) const = default;
};

struct Clipboard {
    const char* (*get)();
    void (*set)(const char*);
};

// These act on the current context. What is given before a frame all counts for that frame.

/// `clipboard` must outlive the context.
void connectInput(Clipboard& clipboard);
void setKey(ImGuiKey key, bool down);
void setModifiers(Modifiers modifiers);
void setMouseButton(ImGuiMouseButton button, bool down);
void setMousePosition(ImVec2 position);
void addMouseWheel(float steps);
/// Also as the key repeats.
bool isKeyPressed(ImGuiKey key);
/// Gives the keyboard to the next widget.
void focusNextItem();

/// Empties the fonts; those added afterwards are drawn by FreeType, with light hinting.
void clearFonts(ImFontAtlas& fonts);
bool hasGlyph(ImFont& font, ImWchar character);

/// Ends the current frame, whichever windows an exception has left open.
void abandonFrame();

}  // namespace orrery::engine::imgui
