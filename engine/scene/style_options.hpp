#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "engine/scene/scene.hpp"

// The options of a Style. Flags, help, completion, the panel and stored files all come from these rows.
namespace orrery::engine {

/// A member that is one of an enumeration's values.
struct ChoiceField {
    std::span<const std::string_view> names;   ///< In the order of the enumeration.
    std::span<const std::string_view> labels;  ///< The same in the panel.
    std::size_t (*get)(const Style&);
    void (*set)(Style&, std::size_t);
};

struct MeasureField {
    enum class Use : std::uint8_t { Color, Size, EdgeLabel };

    Measure Style::*member;
    Use use;
};

/// The path of a model file, or nothing.
struct ModelField {
    std::string Style::*member;
};

/// A number from 0 to 1. Its flag and its checkbox choose between 0 and `usual`.
struct StrengthField {
    double Style::*member;
    double usual;
};

/// A number from 0 to 1, with a slider.
struct ShareField {
    double Style::*member;
};

/// A part of the picture. One that shows by default has no flag of its own, and `--hide` takes its key.
struct SwitchField {
    bool Style::*member;
};

/// What an option changes, which decides the outputs that it applies to.
enum class StyleEffect : std::uint8_t {
    Colors,
    Sizes,
    NodeShape,
    Edges,
    Picture,  ///< Only a picture, in pixels or vectors.
    Pixels,
};

/// Where the panel offers an option.
enum class StyleGroup : std::uint8_t { Main, Show, CrossLinks, EdgeLabels, Layout, Clusters, Screen };

struct StyleOption {
    std::string_view key;  ///< In stored files.
    std::variant<ChoiceField, MeasureField, ModelField, ShareField, StrengthField, SwitchField> field;
    StyleEffect effect = StyleEffect::Picture;

    std::string_view flag;
    std::string_view valueName;
    std::string_view help;

    const char* label = "";
    StyleGroup group = StyleGroup::Show;
    /// Whether the panel shows it for this scene. Null means always.
    bool (*isOffered)(const Scene&) = nullptr;

    /// Returns nothing if the scene uses the option. Null if every scene does.
    std::string_view (*whyUnused)(const Scene&) = nullptr;
    std::string_view aim;  ///< See Unused.

    bool differs(const Style& a, const Style& b) const;
};

/// In the order in which stored files list them.
std::span<const StyleOption> styleOptions();

}  // namespace orrery::engine
