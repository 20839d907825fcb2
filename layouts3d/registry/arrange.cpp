#include "layouts3d/registry/arrange.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "layouts3d/graph/search.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {

namespace {

/// A stored hyperbolic drawing can be navigated if the layout that it names still gives its coordinates.
void restoreSteps(const Graph& graph, Arrangement& stored, Progress& progress) {
    const auto& positions = stored.drawing.positions;
    const auto atOrigin = std::ranges::find(positions, glm::dvec3(0));
    const NodeId focus = atOrigin == positions.end()
                             ? noNode
                             : NodeId{static_cast<std::uint32_t>(atOrigin - positions.begin())};
    Drawing again = layOut(graph, stored.hierarchy, stored.drawing.layout, progress, focus);
    const auto isClose = [](const glm::dvec3& a, const glm::dvec3& b) { return glm::distance(a, b) < 1e-5; };
    if (!std::ranges::equal(again.positions, positions, isClose)) return;
    stored.drawing.steps = std::move(again.steps);
    stored.focus = focus;
}

}  // namespace

Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress) {
    const Graph& graph = document.graph;
    const auto nodeNamed = [&](const std::optional<std::string>& name) {
        return name ? requireNode(graph, *name) : noNode;
    };
    progress.report("Finding the hierarchy", 0);
    Arrangement result{.hierarchy = findHierarchy(graph, nodeNamed(request.root)),
                       .focus = nodeNamed(request.focus)};
    const bool hyperbolic = document.drawing && document.drawing->layout.name == "hyperbolic";
    if (document.drawing && request == LayoutRequest{.focus = hyperbolic ? std::nullopt : request.focus}) {
        result.drawing = *document.drawing;
        result.asStored = true;
        if (hyperbolic) restoreSteps(graph, result, progress);
        return result;
    }

    LayoutChoice choice;
    if (request.layout) {
        choice.name = *request.layout;
    } else if (document.drawing && findLayout(document.drawing->layout.name)) {
        choice = document.drawing->layout;
    }
    choice.seed = request.seed.value_or(choice.seed);
    for (const auto& [name, value] : request.options) choice.options[name] = value;
    result.drawing = layOut(graph, result.hierarchy, choice, progress, result.focus);
    return result;
}

}  // namespace orrery
