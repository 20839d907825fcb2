// Every layout with each of its options, on graphs large enough for its parallel loops to be split.
#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

/// The defaults, and then each other value of each option. A number goes to one of its limits.
std::vector<OptionValues> variantsOf(const LayoutInfo& layout) {
    std::vector<OptionValues> variants{{}};
    for (const OptionSpec& spec : layout.options) {
        const auto add = [&](const OptionValue& value) {
            if (value != spec.standard) variants.push_back({{std::string(spec.name), value}});
        };
        for (const std::string_view choice : spec.choices) add(std::string(choice));
        if (const auto* on = std::get_if<bool>(&spec.standard)) add(!*on);
        if (const auto* number = std::get_if<double>(&spec.standard))
            add(*number > spec.least ? spec.least : spec.most);
    }
    return variants;
}

/// A layout that takes any graph gets one past the parallel grain, and a slower one a share of its limit.
/// Only the tree, force and level layouts have parallel loops.
Graph graphFor(const LayoutInfo& layout) {
    if (layout.kind == LayoutKind::Tree) return generate("tree", 12 * parallelGrain);
    if (layout.kind != LayoutKind::Force && layout.kind != LayoutKind::Levels) return generate("random", 24);
    Graph graph = generate("communities", std::min(parallelGrain + 500, layout.limits.nodes / 8));
    NumberColumn weights;
    for (const EdgeId edge : graph.edges.ids()) weights.push_back(1 + indexOf(edge) % 3);
    graph.edgeAttributes.push_back({std::string(weightAttribute), std::move(weights)});
    graph.clusters = findClusters(graph, {.source = ClusterSource::Leiden}).asClusters();
    return graph;
}

/// With this many threads, however many cores there are.
Drawing layOutOn(int threads, const Graph& graph, const LayoutChoice& choice) {
    const ThreadLimit limit(threads);
    return tbb::task_arena(threads).execute([&] { return layOut(graph, choice); });
}

class ThreadCount : public testing::TestWithParam<std::string_view> {};

TEST_P(ThreadCount, DoesNotChangeTheDrawing) {
    const LayoutInfo& layout = *findLayout(GetParam());
    const Graph graph = graphFor(layout);
    for (const OptionValues& options : variantsOf(layout)) {
        SCOPED_TRACE(options.empty() ? "defaults"
                                     : options.begin()->first + "=" + toText(options.begin()->second));
        const LayoutChoice choice{std::string(layout.name), 7, options};
        const Drawing one = layOutOn(1, graph, choice);
        const Drawing four = layOutOn(4, graph, choice);
        EXPECT_TRUE(one.positions == four.positions && one.radii == four.radii);
        EXPECT_TRUE(one.bends.points == four.bends.points && one.boxes == four.boxes);
    }
}

INSTANTIATE_TEST_SUITE_P(Registry, ThreadCount, testing::ValuesIn(namesOf(layouts())));

}  // namespace
}  // namespace orrery
