#include "engine/app/session.hpp"

#include <gmock/gmock.h>

#include "engine/panel/recent_files.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

class SessionTest : public testing::Test {
protected:
    SessionTest() {
        session.open("sample:solar-system");
        settle();
    }

    void settle() {
        do {
            session.update(0.05, 1.5);
        } while (session.job() || session.isMoving());
    }

    NodeId node(std::string_view name) const { return requireNode(session.scene().graph(), name); }
    glm::dvec3 placeOf(std::string_view name) const {
        return session.scene().pose->drawing->positions[node(name)];
    }

    Session session{{}, [] {}};
};

TEST_F(SessionTest, AFailedOpenKeepsTheGraphAndTheView) {
    const Camera before = session.camera();
    session.open("no-such-file.csv");
    session.select(NodeId{3});
    settle();
    EXPECT_THAT(session.error, testing::HasSubstr("no-such-file.csv"));
    EXPECT_EQ(session.scene().subject->dataset->title, "The Solar System");
    EXPECT_EQ(session.camera(), before);
}

TEST_F(SessionTest, ACancelledJobChangesNothing) {
    session.open("sample:million");
    session.update(0, 1.5);
    session.cancelJob();
    settle();
    EXPECT_EQ(session.scene().subject->dataset->title, "The Solar System");
    EXPECT_EQ(session.error, "");
}

TEST_F(SessionTest, VisitingAHiddenNodeUnfoldsItAndLandsOnItAfterTheTurn) {
    session.toggleFold(node("Saturn"));
    settle();
    const Camera before = session.camera();
    session.turnsOnSelect = true;
    session.visit(node("Titan"));
    settle();
    EXPECT_TRUE(session.scene().pose->shows(node("Titan")));
    EXPECT_FALSE(session.scene().pose->angles.empty());
    EXPECT_EQ(session.camera().target, placeOf("Titan"));

    session.goBack();
    settle();
    EXPECT_EQ(session.camera(), before);
    EXPECT_EQ(session.scene().recipe.selection, noNode);
}

TEST_F(SessionTest, AnotherLayoutMorphsInAndKeepsTheSelectionInView) {
    session.visit(node("Io"));
    settle();
    session.setLayout({.layout = "hyperbolic"});
    while (session.scene().subject->look != Look::Hyperbolic) session.update(0, 1.5);
    EXPECT_TRUE(session.figure().earlier());
    settle();
    EXPECT_EQ(session.camera().vantage.anchor, node("Io"));
}

TEST_F(SessionTest, PlaysASplitRunToItsEndAndCompactsTheResult) {
    session.open("sample:k6");
    settle();
    const std::uint64_t volume = session.scene().subject->metrics.value_or(OrthogonalMetrics()).volume;
    session.showSplit(0, true);
    settle();
    EXPECT_EQ(session.scene().subject->step, session.scene().subject->trace->size() - 1);

    session.showSplit(std::nullopt, false);
    session.recipe().compaction = Compaction::Full;
    settle();
    const Subject& subject = *session.scene().subject;
    EXPECT_EQ(subject.metricsBeforeCompaction.value_or(OrthogonalMetrics()).volume, volume);
    EXPECT_THAT(subject.metrics.value_or(OrthogonalMetrics()).volume,
                testing::AllOf(testing::Gt(0), testing::Le(volume)));
}

TEST(RecentFiles, ReadsVersionOneAndPutsTheNewestFirst) {
    const ScratchFolder folder;
    const auto store = folder.write("recent", contentsOf(ORRERY_SOURCE_DIR "/tests/engine/recent_v1.txt"));
    const auto graph = std::filesystem::canonical(folder.write("a.csv", ""));
    RecentFiles(store).add(graph);
    EXPECT_THAT(RecentFiles(store).paths(),
                testing::ElementsAre(graph.string(), "/data/taxa.tsv", "/data/my folder"));
}

}  // namespace
}  // namespace orrery::test
