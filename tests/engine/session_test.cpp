#include "engine/app/session.hpp"

#include <chrono>
#include <thread>

#include <gmock/gmock.h>

#include "engine/app/edits.hpp"
#include "engine/app/proximity.hpp"
#include "engine/app/viewpoint_search.hpp"
#include "engine/compare/comparison.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

class SessionTest : public testing::Test {
protected:
    SessionTest() {
        session.openGraph({"sample:solar-system"});
        settle();
    }

    void settle() {
        do {
            session.update(0.05, 1.5);
        } while (session.job() || session.isMoving());
    }

    NodeId node(std::string_view name) const { return requireNode(session.scene().graph(), name); }
    glm::dvec3 placeOf(std::string_view name) const {
        return session.scene().visible->drawing->positions[node(name)];
    }

    Session session{{}, [] {}};
};

TEST_F(SessionTest, AFailedOpenKeepsTheGraphAndTheView) {
    const Camera before = session.camera();
    session.openGraph({"no-such-file.csv"});
    session.select(NodeId{3});
    settle();
    EXPECT_THAT(session.error, testing::HasSubstr("no-such-file.csv"));
    EXPECT_EQ(session.scene().laidOut->dataset->title, "The Solar System");
    EXPECT_EQ(session.camera(), before);
}

TEST_F(SessionTest, ACancelledJobChangesNothing) {
    session.openGraph({"sample:million"});
    session.update(0, 1.5);
    session.cancelJob();
    settle();
    EXPECT_EQ(session.scene().laidOut->dataset->title, "The Solar System");
    EXPECT_EQ(session.error, "");
}

TEST_F(SessionTest, VisitingAHiddenNodeUnfoldsItAndLandsOnItAfterTheTurn) {
    toggleFold(session.settings(), session.scene(), node("Saturn"));
    settle();
    const Camera before = session.camera();
    session.turnsOnSelect = true;
    session.visit(node("Titan"));
    settle();
    EXPECT_TRUE(session.scene().visible->shows(node("Titan")));
    EXPECT_FALSE(session.scene().visible->angles.empty());
    EXPECT_EQ(session.camera().target, placeOf("Titan"));

    session.goBack();
    settle();
    EXPECT_EQ(session.camera(), before);
    EXPECT_EQ(session.scene().settings.selection, noNode);
}

TEST_F(SessionTest, AnotherLayoutMorphsInAndKeepsTheSelectionInView) {
    session.visit(node("Io"));
    settle();
    session.setLayout({.layout = "hyperbolic"});
    while (session.scene().laidOut->hasFixedPositions()) session.update(0, 1.5);
    EXPECT_TRUE(session.transition().earlier());
    settle();
    EXPECT_EQ(session.camera().vantage.anchor, node("Io"));
}

TEST_F(SessionTest, PlaysASplitRunToItsEndAndCompactsTheResult) {
    session.openGraph({"sample:k6"});
    settle();
    const std::uint64_t volume = session.scene().laidOut->metrics.value_or(OrthogonalMetrics()).volume;
    session.showSplit(0, true);
    settle();
    EXPECT_EQ(session.scene().laidOut->step, session.scene().laidOut->trace->size() - 1);

    session.showSplit(std::nullopt, false);
    session.settings().compaction = Compaction::Full;
    settle();
    const LaidOutGraph& laidOut = *session.scene().laidOut;
    EXPECT_EQ(laidOut.metricsBeforeCompaction.value_or(OrthogonalMetrics()).volume, volume);
    EXPECT_THAT(laidOut.metrics.value_or(OrthogonalMetrics()).volume,
                testing::AllOf(testing::Gt(0), testing::Le(volume)));
}

TEST_F(SessionTest, UndoAndRedoGoThroughEveryKindOfChange) {
    std::vector<View> views{{session.settings(), session.camera()}};
    for (const auto& change : std::initializer_list<std::function<void()>>{
             [&] { changeClusters(session.settings(), {.source = ClusterSource::Hierarchy}); },
             [&] { session.settings().clusters.level = 1; }, [&] { session.setCamera({.distance = 77}); },
             [&] { session.setLayout({.layout = "stress"}); }, [&] { session.visit(node("Io")); },
             [&] {
                 session.pull(node("Io"), {1, 2, 3});
             },
             [&] { session.settings().style.theme = ThemeName::Light; }, [&] { session.toggleFlat(); }}) {
        change();
        settle();
        views.push_back({session.settings(), session.camera()});
    }
    for (std::size_t at = views.size() - 1; at-- > 0;) {
        session.undo();
        settle();
        EXPECT_TRUE(views[at] == (View{session.scene().settings, session.camera()})) << at;
    }
    EXPECT_FALSE(session.history().lastChange());
    while (session.history().nextChange()) session.redo();
    settle();
    EXPECT_TRUE(views.back() == (View{session.scene().settings, session.camera()}));
}

TEST_F(SessionTest, GoesFlatAndBackWithItsSelectionClustersAndStyle) {
    changeClusters(session.settings(), {.source = ClusterSource::Leiden});
    session.settings().style.palette = PaletteName::Soft;
    session.select(node("Io"));
    settle();
    const Scene before = session.scene();
    session.toggleFlat();
    settle();
    EXPECT_EQ(session.scene().laidOut->choice().name, "tidy");
    EXPECT_EQ(session.camera().flatness, 1);
    EXPECT_EQ(session.scene().laidOut->clusters(), before.laidOut->clusters());
    session.toggleFlat();
    settle();
    EXPECT_TRUE(session.scene().settings == before.settings);
    EXPECT_EQ(session.scene().laidOut->drawing, before.laidOut->drawing) << "it was kept, not made again";
    EXPECT_EQ(session.camera().flatness, 0);
}

TEST_F(SessionTest, AForceLayoutIsWatchedCanBePausedAndEndsAsIfUnwatched) {
    session.setLayout({.layout = "spring"});
    while (!session.drafts()) session.update(0.01, 1.5);
    session.drafts()->setPaused(true);
    session.select(node("Io"));
    while (session.scene().settings.selection == noNode) session.update(0.05, 1.5);
    const auto paused = session.scene().laidOut;
    for (int frame = 0; frame < 200; ++frame) session.update(0.05, 1.5);
    EXPECT_EQ(session.scene().laidOut, paused);
    session.drafts()->setPaused(false);
    settle();
    EXPECT_EQ(session.scene().visible->drawing->positions,
              layOut(session.scene().graph(), {.name = "spring"}).positions);
}

TEST_F(SessionTest, TheTimeOfALayoutLeavesOutWatchingIt) {
    session.setLayout({.layout = "spring"});
    while (!session.drafts()) session.update(0.01, 1.5);
    const Stopwatch whole;
    while (!session.scene().laidOut->isDraft) session.update(0.05, 1.5);
    session.drafts()->setPaused(true);
    constexpr std::chrono::duration<double> pause(0.5);
    std::this_thread::sleep_for(2 * pause);
    session.drafts()->setPaused(false);
    settle();
    EXPECT_GT(runOf(session.scene()).seconds, 0);
    EXPECT_LT(runOf(session.scene()).seconds, whole.seconds() - pause.count());
}

TEST_F(SessionTest, CancellingARunningLayoutGoesBackToTheDrawingBefore) {
    const Camera before = session.camera();
    session.setLayout({.layout = "stress"});
    while (!session.drafts()) session.update(0.01, 1.5);
    session.cancelJob();
    settle();
    EXPECT_EQ(session.scene().laidOut->kind, DrawingKind::ConeTree);
    EXPECT_EQ(session.camera(), before);
}

TEST_F(SessionTest, APulledNodeStaysAtItsPinAndItsNeighboursFollow) {
    session.setLayout({.layout = "stress"}, Pace::Quick);
    settle();
    const glm::dvec3 pull(0, 4, 0);
    const glm::dvec3 pin = placeOf("Saturn") + pull;
    const glm::dvec3 neighbour =
        session.scene().visible->drawing->positions[session.scene().tree().children(node("Saturn")).front()];
    session.pull(node("Saturn"), pin);
    settle();
    EXPECT_EQ(placeOf("Saturn"), pin);
    EXPECT_GT(session.scene()
                  .visible->drawing->positions[session.scene().tree().children(node("Saturn")).front()]
                  .y,
              neighbour.y + 0.5);
}

TEST_F(SessionTest, TheViewpointSearchGoesFromOneGoodViewToTheNext) {
    session.openGraph({"sample:lattice"});
    settle();
    ViewpointSearch viewpointSearch;
    while (!viewpointSearch.views(session)) std::this_thread::yield();
    const std::vector<Viewpoint> views = *viewpointSearch.views(session);
    ASSERT_GE(views.size(), 3);
    for (std::size_t at = 0; at < 3; ++at) {
        EXPECT_LT(glm::distance(session.camera().forward(), views[at].direction), 1e-6) << at;
        viewpointSearch.flyToNext();
        viewpointSearch.update(session);
        settle();
    }
}

TEST_F(SessionTest, ClustersOpenAsTheCameraNearsAndCloseAsItLeaves) {
    session.open({.source = {"sample:communities"},
                  .layout = {.clusters = {.source = ClusterSource::Leiden}},
                  .clusters = {1}});
    settle();
    const Camera afar = session.camera();
    const ClusterId cluster = session.scene().visible->contraction->closed.front();
    const Ball extent =
        extentOf(*session.scene().visible->placed, session.scene().laidOut->clusters()->members(cluster));
    ProximityOpener opener;
    opener.isOn = true;
    for (const Camera& camera : {Camera{extent.centre, 2 * extent.radius}, afar}) {
        session.setCamera(camera);
        opener.update(session);
        settle();
        EXPECT_EQ(session.settings().clusters.isClosed(*session.scene().laidOut->clusters(), cluster),
                  camera == afar);
    }
}

}  // namespace
}  // namespace orrery::test
