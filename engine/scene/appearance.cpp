#include "engine/scene/appearance.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "engine/scene/branch_colors.hpp"
#include "engine/scene/cluster_colors.hpp"
#include "engine/scene/map_colors.hpp"
#include "engine/scene/theme.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

using Kind = Measure::Kind;

/// Maps numbers to 0..1; logarithmically if a few are far above the rest, as with sizes and degrees.
class Scale {
public:
    explicit Scale(const Values& values) {
        std::tie(least_, most_) = values.range();
        double sum = 0;
        double count = 0;
        for (std::uint32_t row = 0; row < values.count; ++row) {
            const double value = values.number(row);
            if (std::isnan(value)) continue;
            sum += value - least_;
            ++count;
        }
        typical_ = sum / std::max(count, 1.0);
        logarithmic_ = least_ >= 0 && typical_ > 0 && (values.areBytes || most_ - least_ > 12 * typical_);
    }

    bool isEmpty() const { return least_ > most_; }

    double operator()(double value) const {
        if (most_ == least_) return 0.5;
        if (!logarithmic_) return (value / 2 - least_ / 2) / (most_ / 2 - least_ / 2);
        const double unit = typical_ / 20;
        return std::log1p((value - least_) / unit) / std::log1p((most_ - least_) / unit);
    }

    Legend::Range describe(const Values& values, std::string_view name) const {
        if (isEmpty()) return {};
        return {fmt::format("{}{}", name, logarithmic_ ? ", log scale" : ""), values.format(least_),
                values.format(most_)};
    }

private:
    double least_ = 0;
    double most_ = 0;
    double typical_ = 0;
    bool logarithmic_ = false;
};

std::optional<Color> parseHex(std::string_view text) {
    std::uint32_t hex = 0;
    if (text.size() != 7 || text[0] != '#') return std::nullopt;
    if (std::from_chars(text.data() + 1, text.data() + text.size(), hex, 16).ptr != text.data() + text.size())
        return std::nullopt;
    return rgb(hex);
}

/// Where nearly all nodes have one degree it makes a dull picture, while depth shows the shape.
bool isMesh(std::span<const std::uint32_t> degrees) {
    const auto count = static_cast<double>(degrees.size());
    const double mean = std::accumulate(degrees.begin(), degrees.end(), 0.0) / count;
    double variance = 0;
    for (const double degree : degrees) variance += (degree - mean) * (degree - mean) / count;
    return count > 100 && variance < 0.1 * mean * mean;
}

class AppearanceBuilder {
public:
    AppearanceBuilder(const LaidOutGraph& laidOut, const AppearanceSettings& style)
        : laidOut_(laidOut),
          theme_(themeOf(style.theme)),
          palette_(paletteOf(style.palette, style.theme)),
          hullsNameClusters_(style.hulls) {
        appearance_.nodeColors.assign(laidOut.graph().nodeCount(), palette_.categories.front());
        appearance_.branchNames = BranchNames(laidOut);
        if (laidOut.clusters())
            appearance_.clusterColors =
                laidOut.traits.mapsClusters
                    ? colorMap(laidOut, palette_, theme_)
                    : colorClusters(*laidOut.clusters(), laidOut.graph().nodeCount(), palette_, theme_);
    }

    void color(const Measure& measure) {
        if (measure.kind == Kind::Auto) {
            colorAutomatically();
        } else if (measure.kind == Kind::Branch) {
            colorBranches();
        } else if (measure.kind == Kind::Cluster) {
            colorClusterMembers();
        } else if (measure.kind != Kind::None) {
            colorByValues(measure);
        }
    }

    void size(const Measure& measure) {
        if (measure.kind == Kind::Auto || measure.kind == Kind::None) return;
        const Values values = valuesOf(laidOut_, measure);
        if (values.texts)
            throw UsageError(fmt::format("'{}' holds text, and sizes need numbers", measure.name()));
        const Scale scale(values);
        std::vector<float>& sizes =
            values.ofEdges ? static_cast<std::vector<float>&>(appearance_.edgeSizes) : appearance_.nodeSizes;
        sizes.resize(values.count);
        for (std::uint32_t row = 0; row < values.count; ++row)
            if (const double value = values.number(row); !std::isnan(value))
                sizes[row] = static_cast<float>(scale(value));
        appearance_.legend.sizeRange = scale.describe(values, measure.name());
        if (!laidOut_.drawing->radii.empty())
            appearance_.leastRadius = std::ranges::min(laidOut_.drawing->radii);
    }

    Appearance finish() && { return std::move(appearance_); }

private:
    void colorAutomatically() {
        const Graph& graph = laidOut_.graph();
        const Attribute* given = findAttribute(graph.nodeAttributes, colorAttribute);
        const auto* givenColors = given ? std::get_if<TextColumn>(&given->column) : nullptr;
        if (laidOut_.clusters() && !laidOut_.clusters()->empty()) {
            colorClusterMembers();
        } else if (laidOut_.metrics) {
            colorByValues({Kind::Bends});
        } else if (givenColors && givenColors->values.size() > 1) {
            colorByValues({Kind::Attribute, given->name});
        } else if (laidOut_.step) {
            std::ranges::fill(appearance_.nodeColors, theme_.text);
            appearance_.edgeColors.assign(graph.edgeCount(), palette_.categories.front());
        } else if (!laidOut_.isTree() && graph.nodeCount() > 0) {
            colorByValues({isMesh(laidOut_.dataset->degrees) ? Kind::Depth : Kind::Degree});
        } else if (!colorBranches() && laidOut_.tree().height() > 1) {
            colorByValues({Kind::Depth});
        }
    }

    void colorClusterMembers() {
        // Many files have a column of that name.
        if (!laidOut_.clusters()) {
            colorByValues({Kind::Attribute, "cluster"});
            return;
        }
        const ClusterTree& tree = *laidOut_.clusters();
        appearance_.colorBy = {Kind::Cluster};
        for (const NodeId node : laidOut_.graph().nodes())
            appearance_.nodeColors[node] = tree.clusterOf(node) == noCluster
                                               ? theme_.neutral
                                               : appearance_.clusterColors[tree.clusterOf(node)];
        if (tree.empty()) return;
        if (laidOut_.traits.mapsClusters) {
            explainMap(tree);
            return;
        }
        if (hullsNameClusters_) return;
        appearance_.legend.title = "cluster";
        for (const ClusterId cluster : dividingClusters(tree, laidOut_.graph().nodeCount()))
            if (appearance_.legend.entries.size() < palette_.categories.size())
                appearance_.legend.entries.push_back(
                    {appearance_.clusterColors[cluster], std::string(tree.name(cluster))});
    }

    /// Only the colours that mean one thing each.
    void explainMap(const ClusterTree& tree) {
        Legend& legend = appearance_.legend;
        const std::vector<ClusterId> clusters = dividingClusters(tree, laidOut_.graph().nodeCount());
        const std::size_t listed = std::min(clusters.size(), clustersWithOwnHue);
        legend.title = listed < clusters.size()
                           ? fmt::format("largest of {}", counted(clusters.size(), "cluster"))
                           : "cluster";
        for (const ClusterId cluster : std::span(clusters).first(listed))
            legend.entries.push_back({appearance_.clusterColors[cluster], std::string(tree.name(cluster))});
        if (!tree.ownMembers(noCluster).empty()) legend.entries.push_back({theme_.neutral, "in no cluster"});
    }

    bool colorBranches() {
        NodeVector<ColorKey> keys = preorderKeys(laidOut_.tree());
        std::optional<ColorScheme> scheme =
            BranchColoring{laidOut_, keys, appearance_.branchNames, palette_, theme_}.schemeAt({});
        if (!scheme) return false;
        appearance_.colorBy = {Kind::Branch};
        appearance_.legend.title = "branch";
        apply(*scheme, keys, appearance_.nodeColors);
        if (laidOut_.isTree() && keys.size() > mostNodesInSmallTree) appearance_.colorKeys = std::move(keys);
        return true;
    }

    void apply(ColorScheme& scheme, std::span<const ColorKey> keys, std::span<Color> colors) {
        appearance_.legend.entries = std::move(scheme.entries);
        parallelChunks(0, static_cast<std::uint32_t>(keys.size()), [&](std::uint32_t from, std::uint32_t to) {
            ColorTable::Cursor cursor(&scheme.table);
            for (std::uint32_t row = from; row < to; ++row)
                colors[row] = cursor.colorOf(keys[row], theme_.neutral);
        });
    }

    void colorByValues(const Measure& named) {
        const Measure measure = appearance_.colorBy = resolved(laidOut_, named);
        const Values values = valuesOf(laidOut_, measure);
        if (values.ofEdges && measure.kind == Kind::Attribute) appearance_.mergedEdgeColor = theme_.neutral;
        if (values.ofEdges) std::ranges::fill(appearance_.nodeColors, mix(theme_.neutral, theme_.text, 0.75));
        std::vector<Color>& colors = values.ofEdges ? static_cast<std::vector<Color>&>(appearance_.edgeColors)
                                                    : appearance_.nodeColors;
        colors.assign(values.count, theme_.neutral);
        appearance_.legend.title = measure.name();
        if (values.texts) {
            if (!takeGivenColors(*values.texts, colors))
                colorCategories(*values.texts, values.ofEdges, colors);
        } else if (!colorFewNumbers(values, measure.kind, colors)) {
            const Scale scale(values);
            for (std::uint32_t row = 0; row < values.count; ++row)
                if (const double value = values.number(row); !std::isnan(value))
                    colors[row] = palette_.at(scale(value));
            appearance_.legend.colorRange = scale.describe(values, measure.name());
            appearance_.legend.ramp = palette_.ramp;
        }
    }

    /// A handful of whole numbers get a legend row each. In an attribute they usually number groups.
    bool colorFewNumbers(const Values& values, Kind kind, std::span<Color> colors) {
        const bool areGroups = kind == Kind::Attribute && !values.ofEdges;
        std::set<double> distinct;
        for (std::uint32_t row = 0; row < values.count; ++row) {
            const double value = values.number(row);
            if (std::isnan(value)) continue;
            distinct.insert(value);
            if (value != std::floor(value) || distinct.size() > palette_.categories.size()) return false;
        }
        for (const double value : distinct) {
            const std::size_t at = appearance_.legend.entries.size();
            double share = distinct.size() == 1
                               ? 0.5
                               : static_cast<double>(at) / static_cast<double>(distinct.size() - 1);
            // So many bends look the same in every drawing of a comparison.
            if (kind == Kind::Bends) share = 1 - std::pow(1 - std::min(value, 7.0) / 7, 2.4);
            appearance_.legend.entries.push_back(
                {areGroups ? palette_.categories[at] : palette_.at(0.1 + 0.9 * share), values.format(value)});
        }
        for (std::uint32_t row = 0; row < values.count; ++row)
            if (const double value = values.number(row); !std::isnan(value))
                colors[row] =
                    appearance_.legend.entries[std::distance(distinct.begin(), distinct.find(value))].color;
        return true;
    }

    /// False unless every text is a colour.
    bool takeGivenColors(const TextColumn& texts, std::span<Color> colors) const {
        std::vector<Color> ofValue;
        for (std::uint32_t code = 0; code < texts.values.size(); ++code)
            if (const auto given = parseHex(texts.values[code])) ofValue.push_back(legible(*given));
        if (ofValue.size() < texts.values.size()) return false;
        for (std::size_t row = 0; row < colors.size(); ++row)
            if (texts.codes[row] != TextColumn::missing) colors[row] = ofValue[texts.codes[row]];
        return true;
    }

    /// The commonest get the palette's colours.
    void colorCategories(const TextColumn& texts, bool ofEdges, std::span<Color> colors) {
        Categories categories(texts);
        NodeVector<ColorKey> keys(colors.size());
        std::ranges::transform(texts.codes, keys.begin(),
                               [&](std::uint32_t code) { return categories.keyOf(code); });
        std::vector<ColorKey> commonest(std::min(categories.size(), palette_.categories.size()));
        std::iota(commonest.begin(), commonest.end(), 0U);
        ColorScheme scheme = categories.schemeFor(commonest, palette_.categories, theme_);
        apply(scheme, keys, colors);
        if (ofEdges || categories.size() == commonest.size()) return;
        appearance_.colorKeys = std::move(keys);
        appearance_.categories = std::move(categories);
    }

    /// A file's black would vanish on the dark theme, and its white on the light one.
    Color legible(Color color) const {
        const Color& back = theme_.background;
        const int contrast =
            std::max({std::abs(color.r - back.r), std::abs(color.g - back.g), std::abs(color.b - back.b)});
        return contrast < 60 ? mix(color, theme_.neutral, 0.7) : color;
    }

    const LaidOutGraph& laidOut_;
    const Theme& theme_;
    Palette palette_;
    bool hullsNameClusters_;
    Appearance appearance_;
};

}  // namespace

Appearance findAppearance(const LaidOutGraph& laidOut, const AppearanceSettings& style) {
    AppearanceBuilder builder(laidOut, style);
    builder.color(style.colorBy);
    builder.size(style.sizeBy);
    return std::move(builder).finish();
}

}  // namespace orrery::engine
