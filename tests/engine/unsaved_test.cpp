// Quitting, opening, undo and crashes lose no work.

#include <gmock/gmock.h>

#include "engine/app/app_state.hpp"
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
        app.reset();
        app = newApp();
        app->guard.requestOpen({"sample:k6"});
        settle();
    }

    std::unique_ptr<AppState> newApp() const {
        return std::make_unique<AppState>(
            Style(), [] {}, DeviceOptions(), folder / "recovery");
    }

    void step() const {
        app->fileTasks.update();
        app->updateHelpers(0.05, false);
        app->updateWorkspace(0.05, 1.2, false);
    }

    void settle() const {
        for (int calm = 0; calm < 3; step()) {
            const bool isBusy = app->workspace.isBusy() || app->workspace.isMoving() ||
                                app->fileTasks.job() || app->tourEditor.job();
            calm = isBusy ? 0 : calm + 1;
        }
    }

    void awaitCopy() const {
        for (settle(); app->autosave.secondsUntilDue() || app->autosave.isWriting();) app->autosave.update();
    }

    void addView() const {
        app->tourEditor.addView(app->session());
        step();
    }

    void compare() const {
        app->workspace.setPaneCount(2);
        settle();
    }

    void saveNext(const std::string& name) const {
        const Transition& transition = app->session().transition();
        app->fileTasks.carryOut({app->guard.nextToSave().value_or(FilePurpose::SaveView), folder / name},
                                {transition, {}, {}});
        settle();
    }

    std::size_t keyframes() const { return app->tourEditor.tour().keyframes.size(); }
    std::string title() const { return app->session().scene().laidOut->dataset->title; }

    ScratchFolder folder;
    std::unique_ptr<AppState> app;
};

TEST_F(Unsaved, TheWindowNamesTheFieldsOfAStoredFileThatHaveNoEffect) {
    const auto unusedIn = [&](const std::string& kind, const std::string& fields) {
        const std::string head = R"({"version": 1, "source": {"path": "sample:k6"}, "format": "orrery-)";
        app->fileTasks.open({folder.write(kind + ".json", head + kind + "\", " + fields + "}")});
        settle();
        return app->fileTasks.takeUnusedFields();
    };
    EXPECT_THAT(unusedIn("view", R"("layout": {"name": "spring"}, "style": {"grid": true}, "camera": {})"),
                ElementsAre(HasSubstr("view.json: style.grid has no effect")));
    EXPECT_THAT(app->fileTasks.status(), HasSubstr("style.grid"));
    EXPECT_THAT(app->fileTasks.takeUnusedFields(), IsEmpty());
    EXPECT_THAT(unusedIn("tour", R"("subtitle": "Below", "keyframes": [{"hold": 0.1}])"),
                ElementsAre(HasSubstr("tour.json: subtitle has no effect")));
}

TEST_F(Unsaved, NothingIsAskedAboutTheAutomaticTour) {
    app->tourEditor.propose(app->session());
    settle();
    EXPECT_GT(keyframes(), 0);
    app->guard.requestQuit();
    EXPECT_TRUE(app->guard.hasQuit());
}

TEST_F(Unsaved, AViewAddedInAGraphsFirstFrameBelongsToIt) {
    for (app->guard.requestOpen({"sample:solar-system"}); title() != "The Solar System";) step();
    addView();
    EXPECT_THAT(app->guard.risks(), ElementsAre(HasSubstr("The tour of The Solar System")));
}

TEST_F(Unsaved, QuittingWaitsUntilEachPieceIsSaved) {
    addView();
    compare();
    app->guard.requestQuit();
    EXPECT_THAT(app->guard.risks(), ElementsAre(HasSubstr("with 1 keyframe"), HasSubstr("with 2 runs")));
    saveNext("tour.json");
    EXPECT_FALSE(app->guard.hasQuit());
    saveNext("comparison.json");
    EXPECT_TRUE(app->guard.hasQuit());

    for (const char* name : {"tour.json", "comparison.json"}) {
        start();
        app->guard.requestOpen({folder / name});
        settle();
        EXPECT_EQ(keyframes() + app->workspace.size(), 2) << name;
        app->guard.requestQuit();
        EXPECT_TRUE(app->guard.hasQuit()) << name;
    }
}

TEST_F(Unsaved, ASaveThatFailsCallsOffTheQuit) {
    addView();
    app->guard.requestQuit();
    saveNext("no-such-folder/tour.json");
    EXPECT_THAT(app->workspace.error, HasSubstr("cannot write"));
    EXPECT_FALSE(app->guard.hasQuit() || app->guard.isAsking());
    EXPECT_TRUE(app->tourEditor.hasUnsaved());
}

TEST_F(Unsaved, WorkThatIsGivenUpGoesOnlyOnceTheOtherFileHasOpened) {
    addView();
    for (const char* path : {"no-such-file", "sample:solar-system"}) {
        app->guard.requestOpen({path});
        settle();
        EXPECT_TRUE(app->guard.isAsking());
        EXPECT_EQ(keyframes(), 1);
        app->guard.proceed();
        settle();
    }
    EXPECT_EQ(title(), "The Solar System");
    EXPECT_FALSE(app->tourEditor.hasUnsaved());
}

TEST_F(Unsaved, AFlightBeingCapturedCounts) {
    app->tourEditor.toggleCapture(app->session());
    for (int frame = 0; frame < 30; ++frame) {
        Camera camera = app->session().camera();
        camera.orbit({0.02, 0});
        app->session().setCamera(camera);
        step();
    }
    app->guard.requestQuit();
    EXPECT_FALSE(app->guard.hasQuit());
    saveNext("flight.json");
    EXPECT_TRUE(app->guard.hasQuit());
    Progress progress;
    EXPECT_GE(readTour(folder / "flight.json", {}, {}, progress).content.keyframes.size(), 3);
}

TEST_F(Unsaved, ATourOutlivesAVisitToAnotherPanesGraph) {
    addView();
    app->workspace.addDrawing(folder.write("other.edges", "a b\nb c\n"));
    settle();
    app->workspace.activate(1);
    settle();
    EXPECT_EQ(keyframes(), 0);
    EXPECT_TRUE(app->tourEditor.hasUnsaved());
    app->workspace.activate(0);
    settle();
    EXPECT_EQ(keyframes(), 1);
}

TEST_F(Unsaved, UndoGoesBackThroughTourAndViewInOrder) {
    addView();
    app->session().select(NodeId{2});
    settle();
    addView();
    app->tourEditor.seek(0);
    settle();
    app->tourEditor.tour() = {};
    settle();
    const auto state = [&] { return std::pair(keyframes(), app->session().settings().selection != noNode); };
    const std::vector<std::pair<std::size_t, bool>> states{{0, false}, {1, false}, {1, true},
                                                           {2, true},  {2, false}, {0, false}};
    for (std::size_t at = states.size() - 1; at > 0; --at) {
        EXPECT_EQ(state(), states[at]) << at;
        app->undo();
        settle();
    }
    EXPECT_FALSE(app->canUndo());
    for (const auto& expected : states) {
        EXPECT_EQ(state(), expected);
        app->redo();
        settle();
    }
    EXPECT_FALSE(app->canRedo());
}

TEST_F(Unsaved, ACrashLeavesACopyThatRestoresBothAsUnsaved) {
    addView();
    app->tourEditor.tour().keyframes[0].caption = "Kept";
    compare();
    awaitCopy();
    EXPECT_THAT(newApp()->autosave.offer(), IsEmpty()) << "a running window's copy is its own";

    for (int crash = 0; crash < 2; ++crash) {
        start();
        EXPECT_THAT(app->autosave.offer(),
                    ElementsAre(HasSubstr("A comparison of K6"), HasSubstr("A tour of K6")));
        app->autosave.restore();
        awaitCopy();
        ASSERT_EQ(keyframes(), 1);
        EXPECT_EQ(app->tourEditor.tour().keyframes[0].caption, "Kept");
        EXPECT_EQ(app->workspace.size(), 2);
        EXPECT_EQ(app->guard.risks().size(), 2);
    }
    saveNext("tour.json");
    saveNext("comparison.json");
    awaitCopy();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "recovery"));
}

TEST_F(Unsaved, ACopyStaysUntilItIsRestoredOrDiscarded) {
    const auto graph = folder.write("graph.edges", "a b\nb c\n");
    app->guard.requestOpen({graph});
    settle();
    addView();
    awaitCopy();
    std::filesystem::remove(graph);
    start();
    app->autosave.restore();
    awaitCopy();
    EXPECT_THAT(app->workspace.error, HasSubstr("is gone"));
    start();
    app->autosave.postponeOffer();
    start();
    ASSERT_THAT(app->autosave.offer(), ElementsAre("A tour of graph.edges"));
    app->autosave.discardOffer();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "recovery"));
}

TEST_F(Unsaved, TheUserHearsOnceIfNoCopyCanBeKept) {
    folder.write("recovery", "a file in the folder's place");
    addView();
    awaitCopy();
    EXPECT_THAT(std::exchange(app->workspace.error, {}), HasSubstr("No recovery copy"));
    addView();
    awaitCopy();
    EXPECT_EQ(app->workspace.error, "");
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
