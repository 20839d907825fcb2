#include "engine/panel/number_field.hpp"

#include <array>
#include <bit>
#include <cmath>

#include <fmt/format.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::engine::gui {
namespace {

/// Follows the typing in one widget from frame to frame, in the storage of its window. The text itself cannot
/// be read at the end, as another field may have taken Dear ImGui's only buffer by then.
class TypedNumber {
public:
    explicit TypedNumber(const char* id) : id_(ImGui::GetID(id)) {}

    ImGuiID id() const { return id_; }
    bool isUnderway() const { return state() != State::Idle && state() != State::Refused; }

    /// Call it after the widget. Returns the number in the frame in which the typing ends well.
    template <class Number, class Parse>
    std::optional<Number> follow(bool isTyping, const Parse& parse) {
        if (!isTyping && !isUnderway()) return std::nullopt;
        if (const ImGuiInputTextState* input = ImGui::GetInputTextState(id_); input && input->TextA.Data) {
            const std::string_view text = input->TextA.Data;
            const auto hash = static_cast<int>(std::hash<std::string_view>()(text));
            if (!isUnderway()) set(Slot::FirstText, hash);
            const std::optional<Number> number = parse(text);
            const auto halves = std::bit_cast<std::array<int, 2>>(number.value_or(0));
            set(Slot::Low, halves[0]);
            set(Slot::High, halves[1]);
            const State edited = number ? State::Valid : State::Invalid;
            setState(hash == get(Slot::FirstText) ? State::Unchanged : edited);
        }
        if (isTyping) return std::nullopt;
        const State last = pressed(ImGuiKey_Escape) ? State::Unchanged : state();
        setState(last == State::Invalid ? State::Refused : State::Idle);
        if (last != State::Valid) return std::nullopt;
        return std::bit_cast<Number>(std::array{get(Slot::Low), get(Slot::High)});
    }

    void forgetRefusal() { setState(State::Idle); }

    void showRefusal(const Theme& theme, std::string_view expected) const {
        if (state() != State::Refused) return;
        ImGui::PushStyleColor(ImGuiCol_Text, theme.danger.packed());
        ImGui::TextWrapped("%s", fmt::format("Not changed: type {}.", expected).c_str());
        ImGui::PopStyleColor();
    }

private:
    enum class State : std::uint8_t { Idle, Unchanged, Valid, Invalid, Refused };
    enum class Slot : std::uint8_t { Phase, FirstText, Low, High };

    ImGuiID keyOf(Slot slot) const { return ImHashData(&slot, sizeof slot, id_); }
    int get(Slot slot) const { return storage_->GetInt(keyOf(slot)); }
    void set(Slot slot, int value) { storage_->SetInt(keyOf(slot), value); }
    State state() const { return static_cast<State>(get(Slot::Phase)); }
    void setState(State next) { set(Slot::Phase, static_cast<int>(next)); }

    ImGuiID id_;
    ImGuiStorage* storage_ = ImGui::GetStateStorage();
};

template <class Number, class Parse>
bool parsedField(const Theme& theme, const char* id, std::string text, const Parse& parse,
                 std::string_view expected, Number& value) {
    TypedNumber typed(id);
    ImGui::InputText(id, &text, ImGuiInputTextFlags_AutoSelectAll);
    const std::optional<Number> number = typed.follow<Number>(ImGui::IsItemActive(), parse);
    typed.showRefusal(theme, expected);
    value = number.value_or(value);
    return number.has_value();
}

std::optional<double> numberWithin(SliderRange range, std::string_view text) {
    const auto number = formats::parseLocalNumber(formats::trim(text), formats::DecimalMark::Point);
    const bool fits = number && *number >= range.least && *number <= range.most &&
                      (!range.whole || *number == std::floor(*number));
    return fits ? number : std::nullopt;
}

}  // namespace

bool numberField(const Theme& theme, const char* id, std::string text, const NumberSyntax& syntax,
                 double& value) {
    return parsedField(theme, id, std::move(text), syntax.parse, syntax.expected, value);
}

bool wholeNumberField(const Theme& theme, const char* id, std::uint64_t& value) {
    const auto parse = [](std::string_view text) { return formats::parseCount(formats::trim(text)); };
    return parsedField(theme, id, std::to_string(value), parse, "a whole number from 0 up, in digits", value);
}

bool typeableSlider(const Theme& theme, const char* id, double& value, SliderRange range,
                    const std::function<bool(double&)>& slider) {
    TypedNumber typed(id);
    double slid = value;
    const bool moved = slider(slid);
    const bool isTyping = ImGui::TempInputIsActive(typed.id());
    std::optional<double> next;
    if (isTyping || typed.isUnderway()) {
        next =
            typed.follow<double>(isTyping, [&](std::string_view text) { return numberWithin(range, text); });
    } else if (moved) {
        next = slid;
        typed.forgetRefusal();
    }
    typed.showRefusal(
        theme, fmt::format("a {}number from {} to {}", range.whole ? "whole " : "", range.least, range.most));
    value = next.value_or(value);
    return next.has_value();
}

bool typeableSlider(const Theme& theme, const char* id, double& value, SliderRange range) {
    return typeableSlider(theme, id, value, range,
                          [&](double& slid) { return settledSlider(id, slid, range); });
}

bool typeableSlider(const Theme& theme, const char* id, int& value, int least, int most, const char* format) {
    double number = value;
    const bool changed =
        typeableSlider(theme, id, number, {1.0 * least, 1.0 * most, true}, [&](double& slid) {
            int whole = value;
            const bool moved =
                ImGui::SliderInt(id, &whole, least, most, format, ImGuiSliderFlags_AlwaysClamp);
            slid = whole;
            return moved;
        });
    value = static_cast<int>(number);
    return changed;
}

}  // namespace orrery::engine::gui
