#include "layouts3d/pipeline/pipeline.hpp"

#include <gtest/gtest.h>

#include "layouts3d/graph/generators.hpp"
#include "layouts3d/pipeline/closed_arrangement.hpp"

namespace orrery {
namespace {

/// Each run reuses the one before.
class Pipeline : public testing::Test {
protected:
    PipelineResult run(const LayoutRequest& request, std::uint32_t closedLevel = 0) {
        PipelineOptions options;
        if (closedLevel > 0)
            options.closed = [=](const ClusterTree& tree) { return closedAtLevel(tree, closedLevel); };
        StageRunner runner(progress, cache);
        PipelineResult result = runPipeline(document, request, options, runner);
        cache = runner.cache();
        return result;
    }

    std::shared_ptr<const Document> document =
        std::make_shared<const Document>(Document{generate("random", 40)});
    Progress progress;
    StageCache cache;
};

TEST_F(Pipeline, SpellingOutTheDefaultsRunsNothingAgain) {
    const PipelineResult automatic = run({});
    EXPECT_EQ(run({automatic.choice.name, automatic.choice.seed, automatic.choice.options}), automatic);
}

TEST_F(Pipeline, AnotherLayoutKeepsTheHierarchyAndTheClusters) {
    const PipelineResult cone = run({.layout = "cone", .clusters = {ClusterSource::Leiden}});
    const PipelineResult tidy = run({.layout = "tidy", .clusters = {ClusterSource::Leiden}});
    EXPECT_EQ(tidy.hierarchy, cone.hierarchy);
    EXPECT_EQ(tidy.clusters, cone.clusters);
    EXPECT_NE(tidy.whole, cone.whole);
}

TEST_F(Pipeline, OtherClustersRedrawOnlyALayoutThatFollowsThem) {
    for (const std::string layout : {"spring", "circular", "cluster-levels"}) {
        const LayoutRequest clustered{.layout = layout,
                                      .clusters = {.source = ClusterSource::Kway, .parts = 3}};
        const PipelineResult before = run({.layout = layout});
        const PipelineResult after = run(clustered);
        EXPECT_EQ(after.whole == before.whole, layout == "spring") << layout;
        EXPECT_EQ(after.whole->drawing.positions, arrange(*document, clustered, progress).drawing.positions);
    }
}

TEST_F(Pipeline, ClosingAndOpeningKeepsTheWholeDrawingAndItsClusters) {
    const LayoutRequest request{.layout = "layered3d",
                                .clusters = {.source = ClusterSource::Kmeans, .parts = 4}};
    const PipelineResult open = run(request);
    const PipelineResult closed = run(request, 1);
    EXPECT_EQ(closed.visibleOnly->visible.graph.nodeCount(), 4);
    EXPECT_EQ(closed.clusters, open.clusters);
    EXPECT_EQ(run(request), open);
}

TEST_F(Pipeline, TheVisibleGraphHangsFromTheRoot) {
    LayoutRequest request{.layout = "layered", .clusters = {.source = ClusterSource::Kway, .parts = 8}};
    for (const NodeId root : {NodeId{3}, NodeId{30}}) {
        request.root = document->graph.id(root);
        const auto redrawn = run(request, 1).visibleOnly;
        EXPECT_EQ(redrawn->arrangement.hierarchy.roots().front(), redrawn->visible.ofNode[root]);
        EXPECT_EQ(redrawn->arrangement.drawing.positions,
                  arrangeClosed(*document, request, 1, progress).arrangement.drawing.positions);
    }
}

TEST_F(Pipeline, TheCacheLetsGoOfWhatIsNoLongerAskedFor) {
    const std::weak_ptr<const WholeDrawing> cone = run({.layout = "cone"}).whole;
    EXPECT_FALSE(cone.expired());
    run({.layout = "tidy"});
    EXPECT_TRUE(cone.expired());
}

}  // namespace
}  // namespace orrery
