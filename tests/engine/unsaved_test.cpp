// Quitting, opening, undo and crashes lose no work.

#include <gmock/gmock.h>

#include "engine/app/desk.hpp"
#include "engine/storage/recent_files.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Unsaved : public testing::Test {
protected:
    Unsaved() { start(); }

    /// Whatever was running ends as in a crash.
    void start() {
        desk.reset();
        desk = newDesk();
        desk->guard.requestOpen({"sample:k6"});
        settle();
    }

    std::unique_ptr<Desk> newDesk() const {
        return std::make_unique<Desk>(
            Style(), [] {}, DeviceOptions(), folder / "recovery");
    }

    void step() const {
        desk->errands.update();
        desk->updateHelpers(0.05, false);
        desk->updateWorkspace(0.05, 1.2, false);
    }

    void settle() const {
        for (int calm = 0; calm < 3; step()) {
            const bool isBusy = desk->workspace.isBusy() || desk->workspace.isMoving() ||
                                desk->errands.job() || desk->director.job();
            calm = isBusy ? 0 : calm + 1;
        }
    }

    void awaitCopy() const {
        for (settle(); desk->autosave.secondsUntilDue() || desk->autosave.isWriting();)
            desk->autosave.update();
    }

    void addView() const {
        desk->director.addView(desk->session());
        step();
    }

    void compare() const {
        desk->workspace.setPaneCount(2);
        settle();
    }

    void saveNext(const std::string& name) const {
        const Figure& figure = desk->session().figure();
        desk->errands.carryOut({desk->guard.nextToSave().value_or(FilePurpose::SaveView), folder / name},
                               {figure, {}, {}});
        settle();
    }

    std::size_t keyframes() const { return desk->director.tour().keyframes.size(); }
    std::string title() const { return desk->session().scene().subject->dataset->title; }

    ScratchFolder folder;
    std::unique_ptr<Desk> desk;
};

TEST_F(Unsaved, NothingIsAskedAboutTheAutomaticTour) {
    desk->director.propose(desk->session());
    settle();
    EXPECT_GT(keyframes(), 0);
    desk->guard.requestQuit();
    EXPECT_TRUE(desk->guard.hasQuit());
}

TEST_F(Unsaved, AViewAddedInAGraphsFirstFrameBelongsToIt) {
    for (desk->guard.requestOpen({"sample:solar-system"}); title() != "The Solar System";) step();
    addView();
    EXPECT_THAT(desk->guard.risks(), ElementsAre(HasSubstr("The tour of The Solar System")));
}

TEST_F(Unsaved, QuittingWaitsUntilEachPieceIsSaved) {
    addView();
    compare();
    desk->guard.requestQuit();
    EXPECT_THAT(desk->guard.risks(), ElementsAre(HasSubstr("with 1 keyframe"), HasSubstr("with 2 runs")));
    saveNext("tour.json");
    EXPECT_FALSE(desk->guard.hasQuit());
    saveNext("comparison.json");
    EXPECT_TRUE(desk->guard.hasQuit());

    for (const char* name : {"tour.json", "comparison.json"}) {
        start();
        desk->guard.requestOpen({folder / name});
        settle();
        EXPECT_EQ(keyframes() + desk->workspace.size(), 2) << name;
        desk->guard.requestQuit();
        EXPECT_TRUE(desk->guard.hasQuit()) << name;
    }
}

TEST_F(Unsaved, ASaveThatFailsCallsOffTheQuit) {
    addView();
    desk->guard.requestQuit();
    saveNext("no-such-folder/tour.json");
    EXPECT_THAT(desk->workspace.error, HasSubstr("cannot write"));
    EXPECT_FALSE(desk->guard.hasQuit() || desk->guard.isAsking());
    EXPECT_TRUE(desk->director.hasUnsaved());
}

TEST_F(Unsaved, WorkThatIsGivenUpGoesOnlyOnceTheOtherFileHasOpened) {
    addView();
    for (const char* path : {"no-such-file", "sample:solar-system"}) {
        desk->guard.requestOpen({path});
        settle();
        EXPECT_TRUE(desk->guard.isAsking());
        EXPECT_EQ(keyframes(), 1);
        desk->guard.proceed();
        settle();
    }
    EXPECT_EQ(title(), "The Solar System");
    EXPECT_FALSE(desk->director.hasUnsaved());
}

TEST_F(Unsaved, AFlightBeingCapturedCounts) {
    desk->director.toggleCapture(desk->session());
    for (int frame = 0; frame < 30; ++frame) {
        Camera camera = desk->session().camera();
        camera.orbit({0.02, 0});
        desk->session().setCamera(camera);
        step();
    }
    desk->guard.requestQuit();
    EXPECT_FALSE(desk->guard.hasQuit());
    saveNext("flight.json");
    EXPECT_TRUE(desk->guard.hasQuit());
    Progress progress;
    EXPECT_GE(readTour(folder / "flight.json", {}, {}, progress).content.keyframes.size(), 3);
}

TEST_F(Unsaved, ATourOutlivesAVisitToAnotherPanesGraph) {
    addView();
    desk->workspace.addDrawing(folder.write("other.edges", "a b\nb c\n"));
    settle();
    desk->workspace.activate(1);
    settle();
    EXPECT_EQ(keyframes(), 0);
    EXPECT_TRUE(desk->director.hasUnsaved());
    desk->workspace.activate(0);
    settle();
    EXPECT_EQ(keyframes(), 1);
}

TEST_F(Unsaved, UndoGoesBackThroughTourAndViewInOrder) {
    addView();
    desk->session().select(NodeId{2});
    settle();
    addView();
    desk->director.seek(0);
    settle();
    desk->director.tour() = {};
    settle();
    const auto state = [&] { return std::pair(keyframes(), desk->session().recipe().selection != noNode); };
    const std::vector<std::pair<std::size_t, bool>> states{{0, false}, {1, false}, {1, true},
                                                           {2, true},  {2, false}, {0, false}};
    for (std::size_t at = states.size() - 1; at > 0; --at) {
        EXPECT_EQ(state(), states[at]) << at;
        desk->undo();
        settle();
    }
    EXPECT_FALSE(desk->canUndo());
    for (const auto& expected : states) {
        EXPECT_EQ(state(), expected);
        desk->redo();
        settle();
    }
    EXPECT_FALSE(desk->canRedo());
}

TEST_F(Unsaved, ACrashLeavesACopyThatRestoresBothAsUnsaved) {
    addView();
    desk->director.tour().keyframes[0].caption = "Kept";
    compare();
    awaitCopy();
    EXPECT_THAT(newDesk()->autosave.offer(), IsEmpty()) << "a running window's copy is its own";

    for (int crash = 0; crash < 2; ++crash) {
        start();
        EXPECT_THAT(desk->autosave.offer(),
                    ElementsAre(HasSubstr("A comparison of K6"), HasSubstr("A tour of K6")));
        desk->autosave.restore();
        awaitCopy();
        ASSERT_EQ(keyframes(), 1);
        EXPECT_EQ(desk->director.tour().keyframes[0].caption, "Kept");
        EXPECT_EQ(desk->workspace.size(), 2);
        EXPECT_EQ(desk->guard.risks().size(), 2);
    }
    saveNext("tour.json");
    saveNext("comparison.json");
    awaitCopy();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "recovery"));
}

TEST_F(Unsaved, ACopyStaysUntilItIsRestoredOrDiscarded) {
    const auto graph = folder.write("graph.edges", "a b\nb c\n");
    desk->guard.requestOpen({graph});
    settle();
    addView();
    awaitCopy();
    std::filesystem::remove(graph);
    start();
    desk->autosave.restore();
    awaitCopy();
    EXPECT_THAT(desk->workspace.error, HasSubstr("is gone"));
    start();
    desk->autosave.postponeOffer();
    start();
    ASSERT_THAT(desk->autosave.offer(), ElementsAre("A tour of graph.edges"));
    desk->autosave.discardOffer();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "recovery"));
}

TEST_F(Unsaved, TheUserHearsOnceIfNoCopyCanBeKept) {
    folder.write("recovery", "a file in the folder's place");
    addView();
    awaitCopy();
    EXPECT_THAT(std::exchange(desk->workspace.error, {}), HasSubstr("No recovery copy"));
    addView();
    awaitCopy();
    EXPECT_EQ(desk->workspace.error, "");
}

TEST(RecentFiles, ReadsVersionOneAndPutsTheNewestFirst) {
    const ScratchFolder folder;
    const auto store = folder.write("recent", contentsOf(ORRERY_SOURCE_DIR "/tests/engine/recent_v1.txt"));
    const Source graph{std::filesystem::canonical(folder.write("a.csv", ""))};
    RecentFiles(store).add(graph);
    EXPECT_THAT(RecentFiles(store).sources(),
                ElementsAre(graph, Source{"/data/taxa.tsv"}, Source{"/data/my folder"}));
}

TEST(RecentFiles, ReadsVersionTwo) {
    const RecentFiles recent(ORRERY_SOURCE_DIR "/tests/engine/recent_v2.txt");
    ASSERT_EQ(recent.sources().size(), 2);
    EXPECT_EQ(flagsOf(recent.sources()[0].options),
              "--nodes /data/names.csv --size-unit 512 --header no --decimal comma");
    EXPECT_EQ(recent.sources()[1], Source{"/data/my folder"});
}

TEST(RecentFiles, KeepsEveryReadingOptionAndWhatAnotherWindowAdded) {
    const ScratchFolder folder;
    Source source{std::filesystem::canonical(folder.write("a.csv", "")),
                  {.format = "csv", .encoding = "latin1", .directed = true, .sizeUnit = 512}};
    source.options.nodeTable = std::filesystem::relative(folder.write("names.csv", ""));
    source.options.table.delimiter = "\t";
    source.options.table.skipLines = 2;
    RecentFiles first(folder / "recent");
    RecentFiles(folder / "recent").add(source);
    first.add({source.path});
    source.options.nodeTable = std::filesystem::canonical(folder / "names.csv");
    EXPECT_THAT(RecentFiles(folder / "recent").sources(), ElementsAre(Source{source.path}, source));
}

TEST(RecentFiles, SkipsADamagedEntryAndLeavesALaterVersionAlone) {
    const ScratchFolder folder;
    const auto damaged = folder.write("damaged", "orrery-recent 2\n/a\n{\"nodes\": \n\n/b\n");
    EXPECT_THAT(RecentFiles(damaged).sources(), ElementsAre(Source{"/b"}));
    const auto later = folder.write("later", "orrery-recent 3\n");
    RecentFiles(later).add({damaged});
    EXPECT_EQ(contentsOf(later), "orrery-recent 3\n");
}

}  // namespace
}  // namespace orrery::test
