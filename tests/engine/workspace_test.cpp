#include "engine/app/workspace.hpp"

#include <gmock/gmock.h>

#include "engine/app/tour_editor.hpp"
#include "engine/app/window_layout.hpp"
#include "engine/compare/edge_statistics.hpp"
#include "engine/compare/pareto.hpp"
#include "engine/storage/stored.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

class Comparing : public testing::Test {
protected:
    Comparing() {
        workspace.active().open({.source = {"sample:k6"}, .layout = {.layout = "compact"}});
        settle();
        workspace.setPaneCount(2);
        workspace.pane(1).setLayout({.layout = "reduce-forks"});
        settle();
    }

    void settle() {
        do {
            workspace.update(0.05, 1.2, false);
        } while (workspace.isBusy() || workspace.isMoving() ||
                 std::ranges::any_of(workspace.runs(), [](const auto& run) { return !run.survey; }));
        workspace.update(0.05, 1.2, false);
    }

    Workspace workspace{{}, [] {}};
    ScratchFolder folder;
};

TEST_F(Comparing, LinksCamerasAndSelections) {
    Camera camera = workspace.active().camera();
    const double otherDistance = workspace.pane(1).camera().distance;
    camera.orbit({0.5, 0.1});
    camera.distance /= 2;
    workspace.active().setCamera(camera);
    workspace.active().select(NodeId{3});
    settle();
    EXPECT_LT(glm::distance(workspace.pane(1).camera().forward(), camera.forward()), 1e-9);
    EXPECT_NEAR(workspace.pane(1).camera().distance, otherDistance / 2, 0.01 * otherDistance);
    EXPECT_EQ(workspace.pane(1).scene().settings.selection, NodeId{3});
}

TEST_F(Comparing, KeepsEveryRunAndShowsItAgain) {
    const auto first = workspace.active().scene().visible->drawing->positions;
    workspace.active().setLayout({.layout = "three-bends"});
    settle();
    ASSERT_EQ(workspace.runs().size(), 3);
    workspace.showRun(0);
    settle();
    EXPECT_EQ(workspace.active().scene().visible->drawing->positions, first);
    EXPECT_EQ(workspace.runs().size(), 3);
    EXPECT_EQ(workspace.runIn(0), 0);
}

TEST_F(Comparing, ReopensAsItWasSaved) {
    workspace.activate(1);
    workspace.options = {.baseline = 1, .sortedBy = "volume", .sameScale = true};
    settle();
    const Comparison before = workspace.snapshot();
    const auto path = folder.write("session.json", "");
    writeComparison(path, before);
    Progress progress;
    workspace.open(readComparison(path, progress).content);
    settle();
    const Comparison after = workspace.snapshot();
    ASSERT_EQ(after.runs.size(), 2);
    EXPECT_EQ(std::tuple(after.active, after.options.baseline, after.options.sortedBy),
              std::tuple(1, 1, "volume"));
    for (std::size_t pane = 0; pane < 2; ++pane) {
        EXPECT_EQ(after.panes[pane].view.settings.layout, before.panes[pane].view.settings.layout);
        EXPECT_LT(glm::distance(after.panes[pane].view.camera.eye(), before.panes[pane].view.camera.eye()),
                  1e-6);
        EXPECT_EQ(after.runs[pane].survey.value_or(Survey()).readings,
                  before.runs[pane].survey.value_or(Survey()).readings);
    }
}

TEST_F(Comparing, TakesAnotherProgramsDrawingAndFindsItsFault) {
    workspace.addDrawing(folder.write(
        "theirs.json", R"({"nodes": [{"id": "3", "x": 0, "y": 1, "z": 0}, {"id": "2", "x": 2, "y": 1, "z": 0},
        {"id": "1", "x": 1, "y": 0, "z": 0}, {"id": "0", "x": 1, "y": 2, "z": 0}], "links": [{"source": "3", "target": "2"}, {"source": "1", "target": "0"}]})"));
    workspace.active().select(NodeId{3});
    settle();
    settle();
    const Scene& theirs = workspace.pane(2).scene();
    EXPECT_EQ(theirs.laidOut->fault.value_or(OrthogonalFault()).place, glm::dvec3(1, 1, 0));
    EXPECT_EQ(theirs.settings.selection, NodeId{0});
    EXPECT_EQ(workspace.runs().back().title, "theirs.json");
}

TEST_F(Comparing, EndsOnlyOnceAnotherGraphHasOpened) {
    for (const char* path : {"no-such-file", "sample:solar-system"}) {
        workspace.endWhenOpened();
        workspace.active().openGraph({path});
        settle();
        EXPECT_EQ(workspace.size(), std::exchange(workspace.error, {}).empty() ? 1 : 2) << path;
    }
    EXPECT_THAT(workspace.runs(), testing::IsEmpty());
}

TEST_F(Comparing, HistogramsHoldEveryEdgeOnce) {
    const Scene& scene = workspace.active().scene();
    const EdgeStatistics statistics = measureEdges(scene);
    for (const SortedEdges* values : {&statistics.bends, &statistics.lengths}) {
        const std::vector<double> bounds = barBounds(values->most(), true, 9);
        EXPECT_LE(bounds.size(), 10);
        EXPECT_EQ(values->count(bounds.front(), bounds.back()), 15);
    }
    for (const EdgeId edge : statistics.bends.edges(6, 7))
        EXPECT_EQ(scene.visible->drawing->bends[edge].size(), 6);
}

TEST_F(Comparing, ACapturedFlightPlaysBackToItsEnd) {
    Session& session = workspace.active();
    TourEditor tourEditor;
    tourEditor.update(session, 0);
    tourEditor.toggleCapture(session);
    for (int frame = 0; frame < 60; ++frame) {
        Camera camera = session.camera();
        camera.orbit({0.02, 0});
        session.setCamera(camera);
        tourEditor.update(session, 0.05);
    }
    tourEditor.toggleCapture(session);
    const Camera end = session.camera();
    EXPECT_THAT(tourEditor.tour().keyframes.size(), testing::AllOf(testing::Ge(5), testing::Le(8)));
    for (tourEditor.play(session); tourEditor.isPlaying();) tourEditor.update(session, 0.1);
    EXPECT_EQ(session.camera(), end);
}

TEST(Pareto, KeepsWhatNothingBeats) {
    EXPECT_THAT(paretoFront(std::vector<glm::dvec2>{{5, 5}, {1, 9}, {5, 6}, {9, 1}, {7, 5}, {1, 9}}),
                testing::ElementsAre(1, 5, 0, 3));
}

TEST(WindowLayout, PanesCoverTheSceneArea) {
    for (std::size_t count = 1; count <= Comparison::mostPanes; ++count) {
        const WindowLayout areas({1281, 761}, 1, true, count);
        EXPECT_EQ(areas.paneAt(glm::vec2(areas.sceneArea.corner) + glm::vec2(areas.sceneArea.size) - 1.0F),
                  count - 1);
        EXPECT_FALSE(areas.paneAt({10, 10}));
    }
}

}  // namespace
}  // namespace orrery::test
