#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/registry/automatic.hpp"
#include "layouts3d/registry/layout_traits.hpp"
#include "layouts3d/registry/option_spec.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

enum class SplitMethod : std::uint8_t;

/// All that a layout may look at. Every option that applies is present and has its declared type.
struct LayoutInput {
    const Graph& graph;
    const Hierarchy& hierarchy;
    const LayoutChoice& choice;
    Progress& progress;
    NodeId focus = noNode;               ///< What a layout that has a centre puts there.
    const Clusters* clusters = nullptr;  ///< Those that the user chose, if any.

    template <class T>
    const T& option(const std::string& name) const {
        return std::get<T>(choice.options.at(name));
    }
};

/// What a drawing is made of, which decides how it is shown and measured.
enum class LayoutKind : std::uint8_t {
    Tree,        ///< Draws the hierarchy; other edges are cross-links.
    Orthogonal,  ///< Routes every edge along the integer grid.
    Force,       ///< Straight edges between nodes that settle freely; a node can be pulled elsewhere.
    Layered,     ///< Nodes in layers from the top down, and edges that bend on their way through them.
    Diagram,     ///< Any other flat figure of the whole graph: a circle, a planar drawing.
    Levels,      ///< A plane for each level of the clusters.
};

/// The graphs that a layout accepts.
struct LayoutLimits {
    std::uint32_t nodes = maxNodes;
    std::uint32_t edges = maxEdges;
    std::optional<std::uint32_t> degree;
};

/// A row of the registry. It puts a layout in the command line, the panel, the manual and the tests.
struct LayoutInfo {
    std::string_view name;
    int dimensions = 3;
    LayoutKind kind = LayoutKind::Tree;
    std::string_view summary;
    std::string_view paper;
    std::vector<OptionSpec> options;
    LayoutLimits limits;
    Drawing (*run)(const LayoutInput&) = nullptr;
    bool usesSeed = true;
    bool usesFocus = false;
    Space space = Space::Euclidean;
    /// The layout that shows the same thing flat, or in space. If empty, a spring layout does.
    std::string_view counterpart;
    OptionValues counterpartOptions;
    /// Is given every option. If null, the traits are the default ones.
    LayoutTraits (*traits)(const OptionValues&) = nullptr;
    std::optional<SplitMethod> splits;  ///< Present if the layout is a run of Split&Push.

    /// Which limit the graph exceeds, if any.
    std::optional<std::string> refusal(const Graph& graph) const;

    /// Null if the layout has no such option.
    const OptionSpec* optionFor(OptionRole role) const;
};

std::span<const LayoutInfo> layouts();

/// Null if there is no such layout.
const LayoutInfo* findLayout(std::string_view name);

/// The space that the layout draws in; Euclidean for one that is not in the registry.
Space spaceOf(const LayoutChoice& choice);

/// The value of the layout's option with this role, or its default. Empty if there is no such option.
std::optional<OptionValue> optionValueFor(const LayoutChoice& choice, OptionRole role);

/// Throws UsageError for an unknown layout. Unless that is "auto", the options are checked too.
void checkChoice(const LayoutChoice& choice);

/// The choice with "auto" decided and every option that applies filled in and checked. Throws UsageError.
LayoutChoice resolveChoice(const LayoutChoice& choice, const Graph& graph);
/// The same by other rules than the latest. Also throws Cancelled.
LayoutChoice resolveChoice(const LayoutChoice& choice, const Graph& graph, const AutoOptions& automatic,
                           Progress& progress);

/// Runs a layout. The same input gives the same bytes at any thread count. Throws UsageError for a bad
/// choice, Error for a graph past the layout's limits, and Cancelled.
Drawing layOut(const Graph& graph, const Hierarchy& hierarchy, const LayoutChoice& choice, Progress& progress,
               NodeId focus = noNode, const Clusters* clusters = nullptr);

/// The same with the graph's own hierarchy and nobody watching.
Drawing layOut(const Graph& graph, const LayoutChoice& choice = {});

}  // namespace orrery
