// An outside program that uses the installed library.

#include <iostream>

#include "layouts3d/formats/read.hpp"
#include "layouts3d/registry/registry.hpp"

int main(int /*argc*/, char** argv) {
    orrery::Progress progress;
    const orrery::Graph graph = orrery::readDocument(argv[1], {}, progress).graph;
    const orrery::Drawing drawing = orrery::layOut(graph, {.name = "cone"});
    for (const orrery::NodeId node : graph.nodes())
        std::cout << graph.label(node) << ' ' << drawing.positions[node].y << '\n';
}
