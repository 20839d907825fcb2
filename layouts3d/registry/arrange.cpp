#include "layouts3d/registry/arrange.hpp"

#include "layouts3d/graph/search.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {

Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress) {
    const Graph& graph = document.graph;
    progress.report("Finding the hierarchy", 0);
    Arrangement result{findHierarchy(graph, request.root ? requireNode(graph, *request.root) : noNode)};
    if (document.drawing && request == LayoutRequest()) {
        result.drawing = *document.drawing;
        result.asStored = true;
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
    result.drawing = layOut(graph, result.hierarchy, choice, progress);
    return result;
}

}  // namespace orrery
