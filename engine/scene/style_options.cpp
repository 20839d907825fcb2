#include "engine/scene/style_options.hpp"

#include <array>
#include <type_traits>

#include "engine/scene/branch_colors.hpp"
#include "engine/scene/edge_texts.hpp"
#include "engine/scene/phylogram_index.hpp"
#include "engine/scene/unused_reasons.hpp"
#include "layouts3d/clustering/bundling.hpp"

namespace orrery::engine {
namespace {

constexpr std::array<std::string_view, 2> ballModelLabels{"Klein", "Poincaré"};

template <auto Member>
constexpr ChoiceField choice(std::span<const std::string_view> names,
                             std::span<const std::string_view> labels = {}) {
    return {names, labels.empty() ? names : labels,
            [](const Style& style) { return static_cast<std::size_t>(style.*Member); },
            [](Style& style, std::size_t value) {
                style.*Member = static_cast<std::remove_reference_t<decltype(style.*Member)>>(value);
            }};
}

template <std::string_view (*WhyUnused)(const Scene&)>
bool isUsed(const Scene& scene) {
    return WhyUnused(scene).empty();
}

bool isOnGridInSpace(const Scene& scene) {
    return scene.laidOut->kind == DrawingKind::Orthogonal && !scene.laidOut->flat;
}

std::string_view needsBall(const Scene& scene) {
    return unless(scene.geometry().traits.hasBallModel, "the drawing is not hyperbolic");
}

std::string_view needsDirections(const Scene& scene) {
    if (scene.visible->phylogram && scene.tree().crossLinks.empty())
        return "a phylogram's branches have no arrowheads";
    return unless(scene.graph().directed, "the edges have no direction");
}

std::string_view needsGrid(const Scene& scene) {
    return unless(scene.gridBounds().has_value(), "the drawing is not an orthogonal one in space");
}

std::string_view needsCut(const Scene& scene) {
    return scene.style().cut == Cut::Off ? "the drawing is not cut open" : needsGrid(scene);
}

std::string_view whyNoBundles(const Scene& scene) {
    if (!canBundle(*scene.laidOut) && scene.laidOut->clusters()) return "this layout shapes its edges itself";
    if (scene.laidOut->isTree() && scene.tree().crossLinks.empty()) return "a tree's own edges stay straight";
    return needsClusters(scene);
}

std::string_view whyNoSizes(const Scene& scene) {
    return unless(scene.appearance->nodeSizes.empty() || showsOpenNode(*scene.laidOut, *scene.visible),
                  "only closed clusters show, and they are sized by their members");
}

std::string_view whyNoLegend(const Scene& scene) {
    const Legend& legend = scene.legend();
    const bool hasPlaceLine = scene.laidOut->isTree() && scene.graph().nodeCount() > mostNodesInSmallTree;
    return unless(
        hasPlaceLine || !legend.entries.empty() || !legend.ramp.empty() || !legend.sizeRange.title.empty(),
        "this picture has no legend");
}

std::string_view needsColorKeys(const Scene& scene) {
    return unless(!scene.appearance->colorKeys.empty() && !scene.visible->contraction,
                  "only the branches of a large tree and a category of many values change with the view");
}

std::string_view whyNoPalette(const Scene& scene) {
    const Appearance& appearance = *scene.appearance;
    const bool areGiven = appearance.colorBy.kind == Measure::Kind::Attribute &&
                          appearance.legend.entries.empty() && appearance.legend.ramp.empty();
    return unless(!areGiven || scene.laidOut->clusters(), "the colours are the file's own");
}

std::string_view whyNoBranches(const Scene& scene) {
    const Measure& asked = scene.style().colorBy;
    return unless(asked.kind != Measure::Kind::Branch || scene.appearance->colorBy == asked,
                  "the hierarchy has no branches to tell apart");
}

std::string_view whyNoCrossLinks(const Scene& scene) {
    if (!scene.laidOut->isTree()) return "only a tree layout sets cross-links apart";
    return unless(!scene.tree().crossLinks.empty(), "every edge is in the hierarchy");
}

std::string_view whyNoEdgeLabels(const Scene& scene) {
    const Measure& measure = scene.style().edgeLabelBy;
    if (!scene.style().labels) return "all labels are hidden";
    if (const auto& phylogram = scene.visible->phylogram;
        phylogram && phylogram->hasSupport && measure.kind == Measure::Kind::Auto)
        return {};
    if (!EdgeTexts(*scene.laidOut, measure).empty()) return {};
    return measure.kind == Measure::Kind::Auto
               ? "the edges have no labels; --edge-label-by takes any of their attributes"
               : "the edges have no such values; 'orrery info' lists their attributes";
}

std::string_view whyNoEdgeTexts(const Scene& scene) {
    return scene.style().edgeLabels == EdgeLabels::None ? "edge labels are hidden" : whyNoEdgeLabels(scene);
}

constexpr auto styleRows = std::to_array<StyleOption>({
    {.key = "theme",
     .field = choice<&Style::theme>(themeNames),
     .effect = StyleEffect::Colors,
     .flag = "--theme",
     .valueName = "NAME",
     .help = "The background",
     .label = "Theme",
     .group = StyleGroup::Main},
    {.key = "palette",
     .field = choice<&Style::palette>(paletteNames),
     .effect = StyleEffect::Colors,
     .flag = "--palette",
     .valueName = "NAME",
     .help = "Safe for colour blindness",
     .label = "Palette",
     .group = StyleGroup::Main,
     .whyUnused = whyNoPalette},
    {.key = "color_by",
     .field = MeasureField{&Style::colorBy, MeasureField::Use::Color},
     .effect = StyleEffect::Colors,
     .flag = "--color-by",
     .valueName = "WHAT",
     .help = "branch, cluster, depth, degree, descendants, bends, length, none or an attribute",
     .label = "Colour by",
     .group = StyleGroup::Main,
     .whyUnused = whyNoBranches},
    {.key = "size_by",
     .field = MeasureField{&Style::sizeBy, MeasureField::Use::Size},
     .effect = StyleEffect::Sizes,
     .flag = "--size-by",
     .valueName = "WHAT",
     .help = "depth, degree, descendants or a numeric attribute",
     .label = "Size by",
     .group = StyleGroup::Main,
     .whyUnused = whyNoSizes},
    {.key = "cross_links",
     .field = choice<&Style::crossLinks>(crossLinkNames),
     .effect = StyleEffect::Edges,
     .flag = "--cross-links",
     .valueName = "WHICH",
     .help = "Edges outside the hierarchy",
     .label = "Cross-links",
     .group = StyleGroup::CrossLinks,
     .isOffered = isUsed<whyNoCrossLinks>,
     .whyUnused = whyNoCrossLinks},
    {.key = "edge_labels",
     .field = choice<&Style::edgeLabels>(edgeLabelNames),
     .flag = "--edge-labels",
     .valueName = "WHICH",
     .help = "The edges that are labelled",
     .label = "Edge labels",
     .group = StyleGroup::EdgeLabels,
     .isOffered = isUsed<whyNoEdgeLabels>,
     .whyUnused = whyNoEdgeLabels},
    {.key = "edge_label_by",
     .field = MeasureField{&Style::edgeLabelBy, MeasureField::Use::EdgeLabel},
     .flag = "--edge-label-by",
     .valueName = "WHAT",
     .help = "An attribute to write on the edges instead of the file's labels",
     .label = "Edge text",
     .group = StyleGroup::EdgeLabels,
     .isOffered =
         [](const Scene& s) {
             return !s.graph().edgeAttributes.empty() || s.laidOut->isTree() || s.laidOut->metrics;
         },
     .whyUnused = whyNoEdgeTexts},
    {.key = "ball",
     .field = choice<&Style::ball>(ballModelNames, ballModelLabels),
     .flag = "--ball",
     .valueName = "MODEL",
     .help = "Of a hyperbolic drawing",
     .label = "Ball",
     .group = StyleGroup::Layout,
     .isOffered = isUsed<needsBall>,
     .whyUnused = needsBall},
    {.key = "stereo",
     .field = choice<&Style::stereo>(stereoNames),
     .effect = StyleEffect::Pixels,
     .flag = "--stereo",
     .valueName = "MODE",
     .help = "For two eyes",
     .label = "Stereo",
     .group = StyleGroup::Screen},
    {.key = "node_mesh",
     .field = ModelField{&Style::nodeMesh},
     .effect = StyleEffect::NodeShape,
     .flag = "--node-mesh",
     .valueName = "MODEL",
     .help = "Draw nodes as this OBJ, PLY, STL, glTF or other model",
     .label = "Node shape",
     .group = StyleGroup::Main},
    {.key = "bundling",
     .field = StrengthField{&Style::bundling, usualBundling},
     .effect = StyleEffect::Edges,
     .flag = "--bundle",
     .help = "Bundle the edges between clusters along their tree",
     .label = "Bundle edges",
     .group = StyleGroup::Clusters,
     .isOffered = [](const Scene& s) { return canBundle(*s.laidOut); },
     .whyUnused = whyNoBundles,
     .aim = "the edges"},
    {.key = "fixed_colors",
     .field = SwitchField{&Style::fixedColors},
     .flag = "--fixed-colors",
     .help = "Keep the colours of the whole graph at any zoom",
     .label = "Fixed colours",
     .isOffered = isUsed<needsColorKeys>,
     .whyUnused = needsColorKeys},
    {.key = "labels", .field = SwitchField{&Style::labels}, .label = "Labels"},
    {.key = "legend", .field = SwitchField{&Style::legend}, .label = "Legend", .whyUnused = whyNoLegend},
    {.key = "cones",
     .field = SwitchField{&Style::cones},
     .label = "Cones",
     .isOffered = isUsed<needsCones>,
     .whyUnused = needsCones},
    {.key = "hulls",
     .field = SwitchField{&Style::hulls},
     .label = "Hulls",
     .group = StyleGroup::Clusters,
     .whyUnused = needsClusters},
    {.key = "arrows",
     .field = SwitchField{&Style::arrows},
     .label = "Arrowheads",
     .isOffered = isUsed<needsDirections>,
     .whyUnused = needsDirections},
    {.key = "fog",
     .field = SwitchField{&Style::fog},
     .label = "Depth fog",
     .isOffered = [](const Scene& s) { return !s.laidOut->flat; }},
    {.key = "box",
     .field = SwitchField{&Style::boundingBox},
     .label = "Bounding box",
     .isOffered = isOnGridInSpace,
     .whyUnused = needsGrid},
    {.key = "grid",
     .field = SwitchField{&Style::grid},
     .flag = "--grid",
     .help = "Show the grid behind an orthogonal drawing",
     .label = "Grid",
     .isOffered = isOnGridInSpace,
     .whyUnused = needsGrid},
    {.key = "cut",
     .field = choice<&Style::cut>(cutNames),
     .flag = "--cut",
     .valueName = "ACROSS",
     .help = "Take away the near part of an orthogonal drawing",
     .label = "Cut open across",
     .group = StyleGroup::Layout,
     .isOffered = isUsed<needsGrid>,
     .whyUnused = needsGrid},
    {.key = "cut_at",
     .field = ShareField{&Style::cutAt},
     .flag = "--cut-at",
     .valueName = "SHARE",
     .help = "How far through the drawing the cut lies, from 0 to 1",
     .label = "Cut at",
     .group = StyleGroup::Layout,
     .isOffered = isUsed<needsCut>,
     .whyUnused = needsCut},
});

}  // namespace

bool StyleOption::differs(const Style& a, const Style& b) const {
    return std::visit(
        [&](const auto& own) {
            if constexpr (requires { own.member; }) {
                return a.*own.member != b.*own.member;
            } else {
                return own.get(a) != own.get(b);
            }
        },
        field);
}

std::span<const StyleOption> styleOptions() {
    return styleRows;
}

}  // namespace orrery::engine
