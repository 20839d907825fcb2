// What `auto` and `hyperbolic` mean in each version of the stored files.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/storage/stored.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;

class StoredVersions : public testing::Test {
protected:
    static std::filesystem::path frozen(std::string_view kind, int version) {
        return fmt::format("{}/tests/stored/{}_v{}.json", ORRERY_SOURCE_DIR, kind, version);
    }

    static std::string lastLayoutOf(const Stored<Tour>& tour) {
        return chooseLayout(tour.origin.dataset->document, tour.content.keyframes.back().settings.layout)
            .name;
    }

    Stored<View> viewWith(int version, std::string_view layout) {
        const std::string text = fmt::format(
            R"({{"format": "orrery-view", "version": {}, "source": {{"path": "sample:k6"}}, "camera": {{}}, "layout": {{{}}}}})",
            version, layout);
        return readView(folder.write("view.json", text), {}, progress);
    }

    ScratchFolder folder;
    Progress progress;
};

TEST_F(StoredVersions, ATourKeepsTheLayoutThatAutoGaveItEvenWhenSavedAgain) {
    for (const auto& [version, layout] : {std::pair(1, "spring"), std::pair(2, "communities")}) {
        const Stored<Tour> tour = readTour(frozen("network_tour", version), {}, {}, progress);
        EXPECT_EQ(lastLayoutOf(tour), layout);
        writeTour(folder / "again.json", tour.content, tour.origin);
        EXPECT_EQ(lastLayoutOf(readTour(folder / "again.json", {}, {}, progress)), layout);
    }
}

TEST_F(StoredVersions, ViewsAndComparisonsGetTheRulesOfTheirVersion) {
    for (const auto& [version, rules] :
         {std::pair(1, AutoRules::First), std::pair(2, AutoRules::Communities)}) {
        EXPECT_EQ(viewWith(version, "").content.settings.layout.automatic.rules, rules);
        EXPECT_EQ(readView(frozen("view", version), {}, progress).content.settings.layout.automatic.rules,
                  rules);
        const Comparison comparison = readComparison(frozen("comparison", version), progress).content;
        EXPECT_EQ(comparison.runs.at(2).settings.layout.automatic.rules, rules);
        EXPECT_EQ(comparison.panes.at(1).view.settings.layout.automatic.rules, rules);
    }
}

TEST_F(StoredVersions, AFileKeepsTheGeneralReadingThatItHadInVersionOne) {
    folder.write("lock.json", R"({"lockfileVersion": 3, "packages": {"": {"name": "app"}}})");
    const auto viewOf = [&](int version) {
        const std::string text =
            fmt::format(R"({{"format": "orrery-view", "version": {}, "camera": {{}}, "selection": {},
            "source": {{"path": "lock.json", "nodes": 5, "edges": 4}}}})",
                        version, version == 1 ? R"("packages")" : "null");
        return readView(folder.write("view.json", text), {}, progress);
    };
    const Stored<View> old = viewOf(1);
    EXPECT_EQ(old.origin.dataset->document.graph.nodeCount(), 5U);
    EXPECT_EQ(old.origin.source.options.format, "json");
    EXPECT_THAT(old.notices, testing::ElementsAre(testing::HasSubstr("--format json")));
    EXPECT_EQ(viewOf(2).origin.dataset->document.format, "npm");
}

TEST_F(StoredVersions, HyperbolicIsH3InVersionOne) {
    const auto methodOf = [](const SceneSettings& settings) {
        Progress unwatched;
        return toText(buildScene(settings, nullptr, unwatched).laidOut->choice().options.at("method"));
    };
    for (const auto& [version, method] : {std::pair(1, "h3"), std::pair(2, "weighted")}) {
        const auto fileOf = [&, number = version](std::string_view kind, std::string_view rest) {
            return folder.write("file.json", fmt::format(R"({{"format": "orrery-{}", "version": {}, {}}})",
                                                         kind, number, rest));
        };
        EXPECT_EQ(methodOf(viewWith(version, R"("name": "hyperbolic")").content.settings), method);
        EXPECT_EQ(
            methodOf(viewWith(version, R"("name": "hyperbolic", "options": {"slack": 2})").content.settings),
            "h3");
        // This sample opens as `hyperbolic`.
        const auto bySample = fileOf("view", R"("source": {"path": "sample:random-tree"}, "camera": {})");
        EXPECT_EQ(methodOf(readView(bySample, {}, progress).content.settings), method);

        const Stored<Tour> tour = readTour(fileOf("tour", R"("source": {"path": "sample:k6"}, "keyframes": [
            {"layout": {"name": "hyperbolic"}}, {}, {"layout": {"name": "cone"}}])"),
                                           {}, {}, progress);
        EXPECT_EQ(methodOf(tour.content.keyframes.at(1).settings), method);
        EXPECT_TRUE(tour.content.keyframes.at(2).settings.layout.options.empty());
        writeTour(folder / "again.json", tour.content, tour.origin);
        EXPECT_EQ(
            methodOf(readTour(folder / "again.json", {}, {}, progress).content.keyframes.at(1).settings),
            method);

        const Comparison comparison =
            readComparison(fileOf("comparison", R"("sources": [{"source": {"path": "sample:k6"}}],
            "runs": [{"source": 0, "layout": {"name": "hyperbolic"}}],
            "panes": [{"source": 0, "layout": {"name": "hyperbolic"}}])"),
                           progress)
                .content;
        EXPECT_EQ(methodOf(comparison.runs.at(0).settings), method);
        EXPECT_EQ(methodOf(comparison.panes.at(0).view.settings), method);
    }
}

TEST_F(StoredVersions, AHyperbolicDrawingOfTheFirstReleaseCanStillBeNavigated) {
    const Scene scene = buildScene({.source = {frozen("hyperbolic_drawing", 1).string()}}, nullptr, progress);
    EXPECT_TRUE(scene.laidOut->pipeline.asStored);
    ASSERT_FALSE(scene.laidOut->drawing->steps.empty());
    EXPECT_FALSE(scene.laidOut->drawing->steps.front().isUpright);
}

TEST_F(StoredVersions, AFileMayNameRulesThatExist) {
    EXPECT_EQ(viewWith(2, R"("auto_rules": 1)").content.settings.layout.automatic.rules, AutoRules::First);
    EXPECT_THROW(viewWith(2, R"("auto_rules": 0)"), InputError);
    EXPECT_THROW(viewWith(2, R"("auto_rules": 257)"), InputError);
}

TEST_F(StoredVersions, AViewRemembersThatTheFilesClustersWereDropped) {
    const auto graph = folder.write("g.gv", "graph { subgraph cluster_a { x -- y } y -- z }");
    for (const bool keeps : {true, false}) {
        const Scene scene = buildScene({.source = {graph.string(), {.clusters = keeps}}}, nullptr, progress);
        EXPECT_EQ(scene.laidOut->clusters() != nullptr, keeps);
        writeView(folder / "view.json", scene, {});
        const Stored<View> view = readView(folder / "view.json", {}, progress);
        EXPECT_EQ(view.origin.dataset->document.graph.clusters.names.empty(), !keeps);
    }
}

}  // namespace
}  // namespace orrery::test
