#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace orrery::engine {

/// A property of nodes or edges that colour, size or a filter can follow.
struct Measure {
    enum class Kind : std::uint8_t {
        Auto,
        None,
        Branch,
        Cluster,
        Depth,
        Degree,
        Descendants,
        Bends,
        Length,
        Attribute
    };
    static constexpr std::array<std::string_view, 9> builtInNames{
        "auto", "none", "branch", "cluster", "depth", "degree", "descendants", "bends", "length"};

    Kind kind = Kind::Auto;
    std::string attribute;

    /// A built-in name, or else an attribute's; "attribute:depth" names an attribute called "depth".
    static Measure named(std::string_view name);
    std::string_view name() const {
        return kind == Kind::Attribute ? attribute : builtInNames.at(static_cast<std::size_t>(kind));
    }
    bool operator==(const Measure&) const = default;
};

// Each list of names is in the order of its enum.
enum class ThemeName : std::uint8_t { Dark, Light };
inline constexpr std::array<std::string_view, 2> themeNames{"dark", "light"};

enum class PaletteName : std::uint8_t { Bright, Soft };
inline constexpr std::array<std::string_view, 2> paletteNames{"bright", "soft"};

enum class CrossLinks : std::uint8_t { Auto, None, Selection, All };
inline constexpr std::array<std::string_view, 4> crossLinkNames{"auto", "none", "selection", "all"};

enum class EdgeLabels : std::uint8_t { Auto, None, Selection, All };
inline constexpr std::array<std::string_view, 4> edgeLabelNames{"auto", "none", "selection", "all"};

enum class BallModel : std::uint8_t { Klein, Poincare };
inline constexpr std::array<std::string_view, 2> ballModelNames{"klein", "poincare"};

enum class Stereo : std::uint8_t { Off, SideBySide, RedCyan };
inline constexpr std::array<std::string_view, 3> stereoNames{"off", "side-by-side", "red-cyan"};

/// How an orthogonal drawing is cut open: across the line of sight, or across an axis.
enum class Cut : std::uint8_t { Off, View, X, Y, Z };
inline constexpr std::array<std::string_view, 5> cutNames{"off", "view", "x", "y", "z"};

/// How a scene looks. Each member has a row in styleOptions().
struct Style {
    ThemeName theme = ThemeName::Dark;
    PaletteName palette = PaletteName::Bright;
    Measure colorBy;
    Measure sizeBy;
    CrossLinks crossLinks = CrossLinks::Auto;
    BallModel ball = BallModel::Klein;
    std::string nodeMesh;  ///< A model file to draw nodes as.
    Stereo stereo = Stereo::Off;
    double bundling = 0;  ///< From 0 to 1: how closely edges between clusters follow the cluster tree.
    Cut cut = Cut::Off;
    double cutAt = 0.5;  ///< From 0 to 1: how far through the drawing the cut lies.
    bool labels = true;
    bool legend = true;
    bool cones = true;
    bool hulls = true;
    bool arrows = true;
    bool fog = true;
    bool grid = false;        ///< Under an orthogonal drawing.
    bool boundingBox = true;  ///< Around an orthogonal drawing.
    EdgeLabels edgeLabels = EdgeLabels::Auto;
    Measure edgeLabelBy;
    bool fixedColors = false;  ///< Colours do not follow the view.

    bool operator==(const Style&) const = default;
};

inline Measure Measure::named(std::string_view name) {
    constexpr std::string_view prefix = "attribute:";
    for (std::size_t at = 0; at < builtInNames.size(); ++at)
        if (name == builtInNames.at(at)) return {static_cast<Kind>(at)};
    return {Kind::Attribute, std::string(name.starts_with(prefix) ? name.substr(prefix.size()) : name)};
}

}  // namespace orrery::engine
