#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace orrery::engine::gui {

/// A place on the keyboard, whatever is printed there: GLFW's key code, which for a letter or a digit is the
/// character that a US keyboard has in that place, in upper case.
enum class KeyPosition : std::uint16_t {};

constexpr KeyPosition keyAt(int code) {
    return static_cast<KeyPosition>(code);
}

/// The keys that fly the camera on every keyboard layout. They have no shortcut without a modifier.
struct FlightKeys {
    static constexpr KeyPosition ahead = keyAt('W');
    static constexpr KeyPosition left = keyAt('A');
    static constexpr KeyPosition back = keyAt('S');
    static constexpr KeyPosition right = keyAt('D');
    static constexpr KeyPosition down = keyAt('Q');
    static constexpr KeyPosition up = keyAt('E');
    static constexpr std::array all{ahead, left, back, right, down, up};
};

/// What is printed on the keys. Shortcuts go by these letters, and flying goes by position.
class KeyboardLayout {
public:
    /// The US layout.
    KeyboardLayout();
    /// `names` has what each key types without modifiers, in UTF-8.
    explicit KeyboardLayout(std::map<KeyPosition, std::string> names);

    /// The Latin letter, in lower case, that a key stands for in shortcuts. A letter that the layout lacks,
    /// as Russian lacks all, keeps its US position.
    std::optional<char> letterAt(KeyPosition position) const;
    static bool flies(KeyPosition position);

    /// The key's name in upper case, as it is printed.
    std::string nameOf(KeyPosition position) const;
    /// How to press the shortcut of a single letter: "Z", or "Alt Z" where that key flies.
    std::string shortcutFor(char letter) const;

private:
    std::map<KeyPosition, std::string> names_;
    std::map<char, KeyPosition> letters_;
};

}  // namespace orrery::engine::gui
