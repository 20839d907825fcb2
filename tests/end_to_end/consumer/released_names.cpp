// A program written against the first release, with the headers and names that have changed since.
#include "layouts3d/circular/rows.hpp"
#include "layouts3d/clustering/closed_arrangement.hpp"
#include "layouts3d/clustering/folding.hpp"
#include "layouts3d/clustering/point_tree.hpp"
#include "layouts3d/clustering/rows.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/layered/rows.hpp"
#include "layouts3d/metrics/flat.hpp"
#include "layouts3d/metrics/general.hpp"
#include "layouts3d/orthogonal/rows.hpp"
#include "layouts3d/orthogonal/split_push.hpp"
#include "layouts3d/planar/rows.hpp"
#include "layouts3d/registry/arrange.hpp"
#include "layouts3d/spring/common/box_tree.hpp"
#include "layouts3d/spring/common/unfolding.hpp"
#include "layouts3d/spring/rows.hpp"
#include "layouts3d/trees/rows.hpp"

int main() {
    using namespace orrery;
    Progress progress;
    const Document document{generate("complete", 6)};
    const LayoutRequest request{.layout = "circular", .clusters = {.source = ClusterSource::Components}};
    const Arrangement start = startArrangement(document, request, progress);
    const auto tree = chooseClusters(document, request, start.hierarchy, nullptr, progress);
    const Folding folding = foldClusters(document.graph, *tree, closedAtLevel(*tree, 1));
    const Drawing drawing = arrange(document, request, progress).drawing;
    const std::unique_ptr<force::Unfolding> unfolding;
    const force::Pulse pulse(progress);

    const bool works = folding.closed.size() == 1 && measureFlat(document.graph, drawing) &&
                       measureGeneral(document.graph, drawing).totalEdgeLength > 0 &&
                       arrangeClosed(document, request, 1, progress).visible.graph.nodeCount() == 1 &&
                       traceSplits(document.graph, {"split-push"}, progress).size() > 1 &&
                       clustering::PointTree(drawing.positions).points().size() == 6 &&
                       force::BoxTree(force::Points(5), 4, pulse).leafCount() == 2 &&
                       foldedForSearch("Å") == "a" && treeRows().front().name == "cone";
    return works ? 0 : 1;
}
