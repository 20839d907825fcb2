// An outside program that uses the library.
#include <iostream>

#include <orrery/orrery.hpp>

int main(int /*argc*/, char** argv) {
    const orrery::Graph graph = orrery::readDocument(argv[1]).graph;
    const orrery::Drawing drawing = orrery::layOut(graph, {.name = "cone"});
    for (const orrery::NodeId node : graph.nodes())
        std::cout << graph.label(node) << ' ' << drawing.positions[node].y << '\n';
}
