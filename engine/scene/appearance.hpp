#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/scene/branch_names.hpp"
#include "engine/scene/category_colors.hpp"

namespace orrery::engine {

struct Legend {
    using Entry = LegendEntry;
    struct Range {
        std::string title;  ///< Empty if there is none.
        std::string low;
        std::string high;
    };

    std::string title;
    std::vector<Entry> entries;
    std::vector<Color> ramp;
    Range colorRange;
    Range sizeRange;
    std::vector<Entry> links;        ///< The colours of the selection's edges.
    std::vector<std::string> notes;  ///< They explain marks that stand for many nodes or edges.
    std::vector<Entry> searches;
};

/// The colours and sizes that a style gives a laid-out graph.
struct Appearance {
    Measure colorBy{Measure::Kind::None};  ///< What the colours follow, with `auto` decided.
    NodeVector<Color> nodeColors;
    NodeVector<ColorKey> colorKeys;  ///< Empty unless there is more to tell apart than one legend can hold.
    std::optional<Categories> categories;  ///< What the keys stand for, unless they are a tree's.
    BranchNames branchNames;
    EdgeVector<Color> edgeColors;  ///< Empty if edges take their nodes' colours.
    /// The colour of an edge that stands for several, if that of one of them would mislead.
    std::optional<Color> mergedEdgeColor;
    ClusterVector<Color> clusterColors;
    NodeVector<float> nodeSizes;  ///< 0 to 1. Empty if nodes keep the layout's sizes.
    EdgeVector<float> edgeSizes;
    float leastRadius = 0;  ///< The least of the layout's radii; the unit for nodeSizes.
    Legend legend;

    /// Only if there are edgeColors. `count` is how many edges it stands for.
    Color colorOf(EdgeId edge, double count) const {
        return count > 1 && mergedEdgeColor ? *mergedEdgeColor : edgeColors[edge];
    }
    double radius(NodeId node, double layoutRadius) const {
        return nodeSizes.empty() ? layoutRadius : radiusForSize(nodeSizes[node], layoutRadius);
    }
    double radiusForSize(float size, double layoutRadius) const {
        return std::min<double>(layoutRadius, leastRadius) * (0.45 + 1.2 * size);
    }
};

/// The part of a style that decides the Appearance.
struct AppearanceSettings {
    explicit AppearanceSettings(const Style& style)
        : theme(style.theme),
          palette(style.palette),
          colorBy(style.colorBy),
          sizeBy(style.sizeBy),
          hulls(style.hulls) {}

    ThemeName theme;
    PaletteName palette;
    Measure colorBy;
    Measure sizeBy;
    bool hulls;

    bool operator==(const AppearanceSettings&) const = default;
};

/// Throws UsageError if the style asks for values that the graph lacks.
Appearance findAppearance(const LaidOutGraph& laidOut, const AppearanceSettings& style);

}  // namespace orrery::engine
