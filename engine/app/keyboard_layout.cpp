#include "engine/app/keyboard_layout.hpp"

#include <algorithm>

#include <utf8proc.h>

namespace orrery::engine::gui {
namespace {

bool isLatinLetter(const std::string& name) {
    return name.size() == 1 && name[0] >= 'a' && name[0] <= 'z';
}

char upperCaseOf(char letter) {
    return static_cast<char>(letter - 'a' + 'A');
}

}  // namespace

KeyboardLayout::KeyboardLayout() : KeyboardLayout(std::map<KeyPosition, std::string>()) {}

KeyboardLayout::KeyboardLayout(std::map<KeyPosition, std::string> names) : names_(std::move(names)) {
    for (const auto& [position, name] : names_)
        if (isLatinLetter(name)) letters_.emplace(name[0], position);
    for (char letter = 'a'; letter <= 'z'; ++letter) {
        const KeyPosition usual = keyAt(upperCaseOf(letter));
        if (!letterAt(usual)) letters_.emplace(letter, usual);
    }
}

std::optional<char> KeyboardLayout::letterAt(KeyPosition position) const {
    for (const auto& [letter, place] : letters_)
        if (place == position) return letter;
    return std::nullopt;
}

bool KeyboardLayout::flies(KeyPosition position) {
    return std::ranges::count(FlightKeys::all, position) > 0;
}

std::string KeyboardLayout::nameOf(KeyPosition position) const {
    const auto found = names_.find(position);
    if (found == names_.end()) return {static_cast<char>(position)};
    utf8proc_int32_t character = 0;
    if (utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(found->second.c_str()), -1, &character) <=
        0)
        return found->second;
    std::array<utf8proc_uint8_t, 4> bytes{};
    return {bytes.data(), bytes.data() + utf8proc_encode_char(utf8proc_toupper(character), bytes.data())};
}

std::string KeyboardLayout::shortcutFor(char letter) const {
    const auto found = letters_.find(letter);
    return std::string(found != letters_.end() && flies(found->second) ? "Alt " : "") + upperCaseOf(letter);
}

}  // namespace orrery::engine::gui
