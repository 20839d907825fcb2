// Going from one part of a graph to another: in a session, in stored files, in films and in exports.

#include <gmock/gmock.h>

#include "engine/app/desktop.hpp"
#include "engine/app/edits.hpp"
#include "engine/app/navigation.hpp"
#include "engine/app/workspace.hpp"
#include "engine/capture/export.hpp"
#include "engine/film/film.hpp"
#include "engine/storage/stored.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

class Parts : public testing::Test {
protected:
    Parts() { open("sample:solar-system"); }

    void open(const std::string& path) {
        session.openGraph({path});
        settle();
    }
    void settle() {
        do {
            session.update(0.05, 1.5);
        } while (session.job() || session.isMoving());
        session.update(0, 1.5);
        ASSERT_EQ(session.error, "");
    }
    void reachStartOfMorph() {
        while (session.isOpening() && session.error.empty()) session.update(0, 1.5);
    }

    NodeId inWhole(std::string_view name) const {
        return requireNode(session.scene().laidOut->whole()->document.graph, name);
    }
    NodeId inPart(std::string_view name) const {
        return session.scene().laidOut->dataset->fromWhole(inWhole(name));
    }
    std::string_view top() const {
        return session.scene().graph().label(session.scene().tree().roots().front());
    }
    std::string_view selected() const {
        return session.scene().graph().label(session.scene().settings.selection);
    }
    glm::dvec2 pixelOf(std::string_view name) const {
        const Projection projection(session.camera(), {900, 600});
        return projection.toPixel(projection.toView(session.transition().node(inPart(name)).ball.centre));
    }

    Session session{{}, [] {}};
    ScratchFolder folder;
    Progress progress;
};

TEST_F(Parts, EnteringAndLeavingMorphFromWhereTheNodesWere) {
    for (const bool enters : {true, false}) {
        const glm::dvec2 before = pixelOf("Titan");
        enters ? enterSubtree(session, inWhole("Saturn")) : showEverything(session);
        reachStartOfMorph();
        ASSERT_NE(session.transition().earlier(), nullptr);
        EXPECT_LT(glm::distance(pixelOf("Titan"), before), 0.5);
        settle();
        EXPECT_EQ(top(), enters ? "Saturn" : "Sun");
        EXPECT_TRUE(session.framesWhole());
        EXPECT_GT(glm::distance(pixelOf("Titan"), before), 10);
    }
}

TEST_F(Parts, UndoBringsBackTheFoldsAndTheCameraOfTheWhole) {
    toggleFold(session.settings(), session.scene(), inWhole("Jupiter"));
    session.visit(inWhole("Saturn"));
    settle();
    const View before{session.settings(), session.camera()};
    const auto drawing = session.scene().laidOut->drawing;
    drillDown(session, inWhole("Saturn"));
    settle();
    EXPECT_TRUE(session.settings().hiding.folded.empty());
    session.undo();
    settle();
    EXPECT_EQ((View{session.settings(), session.camera()}), before);
    EXPECT_EQ(session.scene().laidOut->drawing, drawing);
    session.redo();
    settle();
    EXPECT_EQ(top(), "Saturn");
}

TEST_F(Parts, EveryTreeLayoutCanBeEnteredAndLeft) {
    for (const char* layout : {"hyperbolic", "landscape", "treemap", "tidy", "radial", "phylogram"}) {
        session.setLayout({.layout = layout});
        settle();
        enterSubtree(session, inWhole("Major moons of Saturn"));
        settle();
        EXPECT_EQ(session.scene().laidOut->choice().name, layout);
        drillUp(session);
        settle();
        EXPECT_EQ(top(), "Saturn");
        goTo(session, inWhole("Moon"));
        settle();
        EXPECT_EQ(top(), "Sun");
        EXPECT_EQ(selected(), "Moon");
    }
}

TEST_F(Parts, ARerootedTreeIsEnteredAsItIsShownAndGetsItsLayoutBack) {
    const LayoutRequest rerooted{.layout = "radial", .root = "Titan"};
    session.setLayout(rerooted);
    settle();
    enterSubtree(session, inWhole("Saturn"));
    settle();
    EXPECT_EQ(top(), "Saturn");
    EXPECT_NE(inPart("Sun"), noNode);
    EXPECT_EQ(inPart("Titan"), noNode);
    session.setLayout({.layout = "circular"});
    settle();
    showEverything(session);
    settle();
    EXPECT_EQ(session.settings().layout, rerooted);
}

TEST_F(Parts, AFlatTreeStaysFlatOnTheWayOut) {
    enterSubtree(session, inWhole("Saturn"));
    settle();
    session.toggleFlat();
    settle();
    drillUp(session);
    settle();
    EXPECT_TRUE(session.scene().laidOut->flat);
}

TEST(PartsInPanes, AllPanesOfTheGraphEnterABranch) {
    Workspace workspace({}, [] {});
    const auto settle = [&] {
        for (int calm = 0; calm < 3; calm = workspace.isBusy() || workspace.isMoving() ? 0 : calm + 1)
            workspace.update(0.5, 1.5, false);
    };
    workspace.active().openGraph({"sample:solar-system"});
    settle();
    workspace.setPaneCount(2);
    settle();
    enterSubtree(workspace.active(), requireNode(workspace.active().scene().graph(), "Saturn"));
    settle();
    EXPECT_EQ(workspace.pane(1).scene().settings.part.under, "Saturn");
    EXPECT_NE(workspace.pane(1).scene().laidOut->choice().name,
              workspace.pane(0).scene().laidOut->choice().name);
}

TEST_F(Parts, APathToANodeOutsideLeavesThePart) {
    enterSubtree(session, inWhole("Saturn"));
    settle();
    goTo(session, inWhole("Titan"));
    settle();
    goAlongPathTo(session, inWhole("Moon"));
    settle();
    EXPECT_EQ(session.scene().highlight.summit, inWhole("Sun"));
    EXPECT_EQ(session.scene().highlight.connection.nodes.front(), inWhole("Titan"));
}

TEST_F(Parts, AWalkKeepsItsNeighbourhoodsInPlace) {
    open(
        folder.write("net.dot", "digraph { a -> b -> c -> d -> e; a -> x; y -> a; y -> x; b -> x; x -> y }"));
    walkTo(session, inWhole("a"));
    settle();
    EXPECT_EQ(session.scene().graph().nodeCount(), 4);
    const glm::dvec3 before = session.scene().visible->drawing->positions[inPart("y")];
    goTo(session, inWhole("c"));
    settle();
    EXPECT_EQ(selected(), "c");
    EXPECT_NE(inPart("d"), noNode);
    EXPECT_EQ(session.scene().visible->drawing->positions[inPart("y")], before);
    drillUp(session);
    settle();
    EXPECT_EQ(selected(), "a");
    EXPECT_EQ(inPart("d"), noNode);
}

TEST_F(Parts, AViewOfAPartOpensAsItWas) {
    session.showPart({.where = "not Rhea", .under = "Saturn"}, {.selection = inWhole("Titan")});
    settle();
    session.settings().searches = {{"*us", 2}};
    session.settings().hiding.query = "depth<4";
    settle();
    writeView(folder / "view.json", session.scene(), session.camera());
    const Stored<View> stored = readView(folder / "view.json", {}, progress);
    EXPECT_THAT(stored.notices, testing::IsEmpty());
    SceneSettings wanted = spelledOut(session.scene());
    wanted.source.reading = 0;
    EXPECT_EQ(stored.content.settings, wanted);
}

TEST_F(Parts, AFrozenTourCarriesItsSelectionFromPartToPart) {
    const Stored<Tour> frozen =
        readTour(ORRERY_SOURCE_DIR "/tests/stored/parts_tour_v2.json", {}, {}, progress);
    writeTour(folder / "again.json", frozen.content, frozen.origin);
    const Stored<Tour> stored = readTour(folder / "again.json", {}, {}, progress);
    EXPECT_EQ(stored.content, frozen.content);
    const auto first = std::make_shared<const Scene>(
        buildScene(stored.content.keyframes[0].settings, stored.origin.dataset, progress));
    Film film(stored.content, {first}, 1.5, progress);
    for (std::size_t at = 0; at < 4; ++at)
        EXPECT_EQ(film.sceneOf(at)->graph().label(film.sceneOf(at)->settings.selection), "Titan") << at;
    EXPECT_LT(film.sceneOf(1)->graph().nodeCount(), first->graph().nodeCount() / 2);
    EXPECT_EQ(film.sceneOf(1)->searches.at(0).counts->total, 1);
    EXPECT_EQ(film.sceneOf(2)->graph().nodeCount(), 4);
    EXPECT_NE(film.at(1.5).transition.earlier(), nullptr);
}

TEST_F(Parts, AViewOutlivesItsPartAndItsQuery) {
    const auto path = folder.write(
        "view.json", R"({"format": "orrery-view", "version": 2, "source": {"path": "sample:solar-system"},
        "camera": {}, "part": {"under": "Vulcan"}, "search": "mass>3", "selection": "Titan"})");
    const Stored<View> stored = readView(path, {}, progress);
    EXPECT_THAT(stored.notices, testing::ElementsAre(testing::HasSubstr("no node 'Vulcan'"),
                                                     testing::HasSubstr("no 'mass'")));
    EXPECT_EQ(stored.content.settings.selection, inWhole("Titan"));
}

TEST_F(Parts, AnExportCanLeaveOutWhatIsHidden) {
    session.settings().hiding.query = "name=Titan";
    settle();
    const auto countWith = [&](HiddenNodes hidden) {
        exportFrame(folder / "out.nwk", {session.transition(), session.camera(), {90, 60}}, {}, {}, hidden);
        return readDocument(folder / "out.nwk", {}, progress).graph.nodeCount();
    };
    EXPECT_EQ(countWith(HiddenNodes::LeftOut), 4);
    EXPECT_EQ(countWith(HiddenNodes::Written), session.scene().graph().nodeCount());
}

TEST_F(Parts, OnlyRealFoldersAndWebAddressesAreOpened) {
    folder.write("run.sh", "");
    const Document files = readDocument(folder.path(), {}, progress);
    EXPECT_EQ(folderOf(files, requireNode(files.graph, "run.sh")), std::filesystem::canonical(folder.path()));
    const Document listed = parseDocument("gone/a\ngone/b\n", "list.paths", {}, progress);
    EXPECT_FALSE(folderOf(listed, requireNode(listed.graph, "a")));
    const Graph links =
        parseDocument(
            R"(graph { a [href="https://example.org/?q=$x"]; b [href="file:///bin/sh"]; "--help" })",
            "links.dot", {}, progress)
            .graph;
    EXPECT_EQ(addressOf(links, requireNode(links, "a")), "https://example.org/?q=$x");
    EXPECT_FALSE(addressOf(links, requireNode(links, "b")));
    EXPECT_FALSE(addressOf(links, requireNode(links, "--help")));
}

}  // namespace
}  // namespace orrery::test
