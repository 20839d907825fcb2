#include "engine/panel/widgets.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <utility>

namespace orrery::engine::gui {
namespace {

constexpr float fieldNameWidth = 96;
constexpr ImGuiWindowFlags fixedWindow = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                         ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings;

glm::vec2 toVec(ImVec2 point) {
    return {point.x, point.y};
}

std::optional<std::size_t> drawSegments(const Ui& ui, const char* id, std::span<const std::string_view> names,
                                        std::size_t current, float width, bool equal) {
    const Theme& theme = ui.theme;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::GetWindowDrawList()->AddRectFilled(corner, {corner.x + width, corner.y + ImGui::GetFrameHeight()},
                                              theme.field.packed(), ImGui::GetStyle().FrameRounding);
    const auto ownWidth = [&](std::string_view name) {
        return equal ? 0 : ImGui::CalcTextSize(capitalised(name).c_str()).x;
    };
    float spare = width;
    for (const std::string_view name : names) spare -= ownWidth(name);

    std::optional<std::size_t> clicked;
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    for (std::size_t at = 0; at < names.size(); ++at) {
        if (at > 0) ImGui::SameLine(0, 0);
        const Color on = theme.raised;
        ImGui::PushStyleColor(ImGuiCol_Text, (at == current ? theme.accent : theme.dimText).packed());
        ImGui::PushStyleColor(ImGuiCol_Button, (at == current ? on : transparent).packed());
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                              at == current ? on.packed() : ImGui::GetColorU32(ImGuiCol_ButtonHovered));
        const std::string label = capitalised(names[at]);
        if (ImGui::Button(label.c_str(), {ownWidth(names[at]) + spare / static_cast<float>(names.size()), 0}))
            clicked = at;
        ui.widgets.addLastItem(label);
        ImGui::PopStyleColor(3);
    }
    ImGui::PopStyleVar();
    ImGui::PopID();
    return clicked;
}

}  // namespace

bool pressed(ImGuiKey key) {
    return imgui::isKeyPressed(key);
}

bool checkbox(const char* label, bool& value) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y / 5});
    const bool changed = ImGui::Checkbox(label, &value);
    ImGui::PopStyleVar();
    return changed;
}

bool SwitchGrid::offer(bool applies, const char* name, bool& value) {
    if (!applies) return false;
    if (std::exchange(second_, !second_)) ImGui::SameLine(secondColumn_);
    return checkbox(name, value);
}

bool settledSlider(const char* id, double& value, SliderRange range) {
    const ImGuiID key = ImGui::GetID(id);
    float& dragged = *ImGui::GetStateStorage()->GetFloatRef(key, NAN);
    double shown = std::isnan(dragged) ? value : dragged;
    const bool wide = range.least > 0 && range.most > 8 * range.least;
    if (ImGui::SliderScalar(id, ImGuiDataType_Double, &shown, &range.least, &range.most,
                            range.whole ? "%.0f" : "%.2f",
                            ImGuiSliderFlags_AlwaysClamp | (wide ? ImGuiSliderFlags_Logarithmic : 0)))
        dragged = static_cast<float>(shown);
    if (std::isnan(dragged) || ImGui::IsItemActive()) return false;
    const double steps = range.whole ? 1 : 100;
    value = std::clamp(std::round(std::exchange(dragged, NAN) * steps) / steps, range.least, range.most);
    return true;
}

glm::vec2 cursorCorner() {
    return toVec(ImGui::GetCursorScreenPos());
}

float shareOfLine(int count) {
    const auto parts = static_cast<float>(count);
    return std::floor((ImGui::GetContentRegionAvail().x - (parts - 1) * ImGui::GetStyle().ItemSpacing.x) /
                      parts);
}

std::string capitalised(std::string_view name) {
    std::string words(name);
    std::ranges::replace(words, '-', ' ');
    if (!words.empty()) words[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(words[0])));
    return words;
}

std::string Ui::withShortcut(std::string_view words, char letter) const {
    return std::string(words) + " (" + keyboard.layout.shortcutFor(letter) + ")";
}

std::string Ui::nameOf(NodeId node) const {
    const std::string_view label = scene().labelOf(node);
    return std::string(label.empty() ? "(unnamed)" : label);
}

const TextLine& Ui::fit(std::string_view words, float width, float points, Weight weight) const {
    return atlas.fit(words, {static_cast<int>(std::lround(points * scale)), weight}, static_cast<int>(width));
}

void Ui::text(std::string_view words, Color color, float points, Weight weight) const {
    const TextLine& line = fit(words, ImGui::GetContentRegionAvail().x, points, weight);
    const glm::vec2 corner = cursorCorner();
    ImGui::Dummy({line.size().x, line.size().y});
    if (ImGui::IsItemVisible()) atlas.draw(*ImGui::GetWindowDrawList(), corner, line, color);
    if (line.text != words) tooltip(words);
}

void Ui::textAt(glm::vec2 place, glm::vec2 pivot, std::string_view words, Color color, float points,
                Weight weight, float width) const {
    const TextLine& line = fit(words, width, points, weight);
    atlas.draw(*ImGui::GetWindowDrawList(), place - pivot * line.size(), line, color);
}

void Ui::paragraph(std::string_view words, Color color, float width) const {
    constexpr int mostLines = 40;
    constexpr float unlimited = 4000;
    if (width == 0) width = ImGui::GetContentRegionAvail().x;
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, scale});
    for (int lines = 0; lines < mostLines && !words.empty(); ++lines) {
        const std::string_view rest = words.substr(0, words.find('\n'));
        const auto breakAfter = [&](std::size_t at) {
            return std::min(rest.find_first_of(" /", at), rest.size() - 1) + 1;
        };
        std::size_t end = rest.empty() ? 0 : breakAfter(0);
        while (end < rest.size() && fit(rest.substr(0, breakAfter(end)), unlimited).size().x <= width)
            end = breakAfter(end);
        const TextLine& line = fit(rest.substr(0, end), width);
        atlas.draw(*ImGui::GetWindowDrawList(), cursorCorner(), line, color);
        ImGui::Dummy({line.size().x, line.size().y});
        words.remove_prefix(std::min(end + (end == rest.size() ? 1 : 0), words.size()));
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
}

void Ui::heading(std::string_view words) const {
    if (ImGui::GetCursorPosY() > ImGui::GetFrameHeight()) ImGui::Dummy({0, 4 * scale});
    text(words, theme.text, 13, Weight::Bold);
}

void Ui::tooltip(std::string_view words) const {
    if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) ||
        ImGui::IsAnyMouseDown())
        return;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {9 * scale, 6 * scale});
    ImGui::BeginTooltip();
    paragraph(words, theme.text, 340 * scale);
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

bool Ui::row(int id, const Row& content) const {
    const glm::vec2 corner = cursorCorner();
    const glm::vec2 size(std::max(ImGui::GetContentRegionAvail().x - content.spare, 1.0F), rowHeight());
    ImGui::PushID(id);
    const bool clicked = ImGui::InvisibleButton("row", {size.x, size.y});
    widgets.addLastItem(content.text);
    ImGui::PopID();
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
    if (!ImGui::IsItemVisible()) return clicked;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (content.selected || ImGui::IsItemHovered())
        list.AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                           ImGui::GetColorU32(content.selected ? ImGuiCol_Header : ImGuiCol_HeaderHovered),
                           4 * scale);
    if (const float length = content.bar * (size.x - content.indent); length >= 1)
        list.AddRectFilled({corner.x + content.indent, corner.y + 2 * scale},
                           {corner.x + content.indent + length, corner.y + size.y - 2 * scale},
                           content.dot.faded(0.2).packed(), 3 * scale);
    float left = content.indent + 7 * scale;
    if (content.dot.a > 0) {
        list.AddCircleFilled({corner.x + left + 3.5F * scale, corner.y + size.y / 2}, 3.5F * scale,
                             content.dot.packed());
        left += 13 * scale;
    }
    const float room = size.x - left - 7 * scale;
    const float noteRoom = std::max(0.3F * room, room - fit(content.text, room).size().x - 12 * scale);
    const TextLine& note = fit(content.note, noteRoom, 12);
    const TextLine& line = fit(content.text, room - (note.width > 0 ? note.size().x + 8 * scale : 0));
    atlas.draw(list, corner + glm::vec2(left, (size.y - line.size().y) / 2), line, theme.text);
    atlas.draw(list, corner + glm::vec2(left + room - note.size().x, (size.y - note.size().y) / 2), note,
               theme.dimText);
    if (line.text != content.text) tooltip(content.text);
    return clicked;
}

void Ui::rows(std::size_t count, const std::function<void(std::size_t)>& drawRow) const {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(count), rowHeight());
    while (clipper.Step())
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) drawRow(at);
    ImGui::PopStyleVar();
}

void Ui::scrollToRow(std::size_t number) const {
    const float top = static_cast<float>(number) * rowHeight();
    if (top < ImGui::GetScrollY() || top + rowHeight() > ImGui::GetScrollY() + ImGui::GetWindowHeight())
        ImGui::SetScrollY(std::max(top - ImGui::GetWindowHeight() / 2, 0.0F));
}

Ui::TreeClick Ui::treeRow(int id, Row content, std::optional<bool> expanded) const {
    const glm::vec2 centre = cursorCorner() + glm::vec2(content.indent + 10 * scale, rowHeight() / 2);
    content.indent += 13 * scale;
    const bool clicked = row(id, content);
    if (expanded) {
        const glm::vec2 ahead = 3 * scale * (*expanded ? glm::vec2(0, 1) : glm::vec2(1, 0));
        const auto point = [&](float along, float across) {
            return ImVec2(centre.x + along * ahead.x - across * ahead.y,
                          centre.y + along * ahead.y + across * ahead.x);
        };
        ImGui::GetWindowDrawList()->AddTriangleFilled(point(1, 0), point(-0.8F, 1.2F), point(-0.8F, -1.2F),
                                                      theme.dimText.packed());
    }
    if (!clicked) return TreeClick::None;
    return expanded && ImGui::GetIO().MousePos.x < centre.x + 9 * scale ? TreeClick::Arrow : TreeClick::Name;
}

void Ui::statistic(std::string_view name, std::string_view value, Color color) const {
    const glm::vec2 size(ImGui::GetContentRegionAvail().x, 14 * scale);
    textAt(cursorCorner(), {}, name, theme.dimText);
    textAt(cursorCorner() + glm::vec2(size.x - 2 * scale, 0), {1, 0}, value, color);
    ImGui::Dummy({size.x, size.y});
}

void Ui::field(std::string_view name) const {
    const glm::vec2 corner = cursorCorner();
    const TextLine& line = fit(name, (fieldNameWidth - 4) * scale);
    atlas.draw(*ImGui::GetWindowDrawList(),
               corner + glm::vec2(0, (ImGui::GetFrameHeight() - line.size().y) / 2), line, theme.dimText);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + fieldNameWidth * scale);
    ImGui::SetNextItemWidth(-FLT_MIN);
    widgets.add(name, {cursorCorner(), cursorCorner() + glm::vec2(ImGui::GetContentRegionAvail().x,
                                                                  ImGui::GetFrameHeight())});
}

void Ui::pair(std::string_view name, std::string_view value) const {
    const float left = ImGui::GetCursorPosX();
    const float width = ImGui::GetContentRegionAvail().x;
    const TextLine& line = fit(name, 0.7F * width);
    const float indent = std::max(fieldNameWidth * scale, line.size().x + 8 * scale);
    atlas.draw(*ImGui::GetWindowDrawList(), cursorCorner(), line, theme.dimText);
    ImGui::SetCursorPosX(left + indent);
    const ImVec2 spacing = ImGui::GetStyle().ItemSpacing;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {spacing.x, spacing.y - 3 * scale});
    fit(value, width - indent).text == value ? text(value, theme.text) : paragraph(value, theme.text);
    widgets.addLastItem(std::string(name).append(": ").append(value));
    ImGui::PopStyleVar();
}

bool Ui::button(const char* label, std::string_view help, bool enabled, float width) const {
    ImGui::BeginDisabled(!enabled);
    const bool clicked = ImGui::Button(label, {width, 0});
    widgets.addLastItem(label);
    ImGui::EndDisabled();
    tooltip(help);
    return clicked;
}

bool Ui::primaryButton(const char* label, bool enabled) const {
    ImGui::PushStyleColor(ImGuiCol_Text, theme.background.packed());
    ImGui::PushStyleColor(ImGuiCol_Button, theme.accent.packed());
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, mix(theme.accent, theme.text, 0.2).packed());
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, mix(theme.accent, theme.text, 0.4).packed());
    const bool clicked =
        button(label, {}, enabled, std::max(84 * scale, ImGui::CalcTextSize(label).x + 18 * scale));
    ImGui::PopStyleColor(4);
    return clicked;
}

std::optional<std::size_t> Ui::segments(const char* id, std::span<const std::string_view> names,
                                        std::size_t current, float width) const {
    return drawSegments(*this, id, names, current, width == 0 ? ImGui::GetContentRegionAvail().x : width,
                        false);
}

std::optional<std::size_t> Ui::tabs(const char* id, std::span<const std::string_view> names,
                                    std::size_t current) const {
    return drawSegments(*this, id, names, current, ImGui::GetContentRegionAvail().x, true);
}

std::optional<std::size_t> Ui::menu(const char* id, std::span<const std::string_view> names,
                                    std::string_view current, std::span<const std::string_view> notes) const {
    const glm::vec2 corner = cursorCorner();
    const glm::vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
    const TextLine& line = fit(current, size.x - 36 * scale);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    std::optional<std::size_t> clicked;
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {5 * scale, 5 * scale});
    if (ImGui::BeginCombo("##menu", "", ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLargest)) {
        for (std::size_t at = 0; at < names.size(); ++at)
            if (row(static_cast<int>(at), {.text = names[at],
                                           .note = notes.empty() ? "" : notes[at],
                                           .selected = names[at] == current}))
                clicked = at;
        if (clicked || pressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
        ImGui::EndCombo();
    }
    ImGui::PopStyleVar();
    ImGui::PopID();
    atlas.draw(list, corner + glm::vec2(9 * scale, (size.y - line.size().y) / 2), line, theme.text);
    const glm::vec2 tip = corner + glm::vec2(size.x - 14 * scale, size.y / 2 + 3 * scale);
    list.AddTriangleFilled({tip.x - 4 * scale, tip.y - 5 * scale}, {tip.x + 4 * scale, tip.y - 5 * scale},
                           {tip.x, tip.y}, theme.dimText.packed());
    return clicked;
}

void Ui::dialog(const char* title, bool& open, ImVec2 points, const std::function<void()>& contents,
                const char* id) const {
    if (!id) id = title;
    if (open && !ImGui::IsPopupOpen(id)) ImGui::OpenPopup(id);
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 most(screen.x - 24 * scale, screen.y - 24 * scale);
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(points.x * scale, most.x), std::min(points.y * scale, most.y)});
    ImGui::SetNextWindowSizeConstraints({0, 0}, most);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {20 * scale, 16 * scale});
    const bool visible = ImGui::BeginPopupModal(id, nullptr, fixedWindow);
    ImGui::PopStyleVar();
    if (!visible) return;
    text(title, theme.text, 17, Weight::Bold);
    ImGui::Spacing();
    contents();
    if (pressed(ImGuiKey_Escape)) open = false;
    if (!open) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool Ui::beginMenu(const char* id, float points) const {
    ImGui::SetNextWindowSize({points * scale, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {5 * scale, 5 * scale});
    const bool open = ImGui::BeginPopup(id);
    ImGui::PopStyleVar();
    return open;
}

void Ui::dockedWindow(const char* id, const PixelArea& area, const std::function<void()>& contents) {
    const glm::vec2 corner(area.corner);
    const glm::vec2 size(area.size);
    ImGui::SetNextWindowPos({corner.x, corner.y});
    ImGui::SetNextWindowSize({size.x, size.y});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin(id, nullptr,
                 fixedWindow | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
    contents();
    ImGui::End();
}

Rect Ui::card(const char* id, glm::vec2 place, glm::vec2 pivot, const std::function<void()>& contents) const {
    ImGui::SetNextWindowPos({place.x, place.y}, ImGuiCond_Always, {pivot.x, pivot.y});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {6 * scale, 6 * scale});
    ImGui::Begin(id, nullptr,
                 fixedWindow | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing |
                     ImGuiWindowFlags_NoScrollbar);
    ImGui::PopStyleVar();
    contents();
    const glm::vec2 corner = toVec(ImGui::GetWindowPos());
    const Rect area{corner, corner + toVec(ImGui::GetWindowSize())};
    ImGui::End();
    return area;
}

}  // namespace orrery::engine::gui
