#include <gmock/gmock.h>

#include "engine/storage/stored.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;

using testing::HasSubstr;

class Store : public testing::Test {
protected:
    Scene sceneOfFile(SceneSettings settings) {
        settings.source = {graph.string(), {.directed = false}};
        return buildScene(settings, nullptr, progress);
    }

    std::string faultOf(const std::string& keyframes) {
        const auto path = folder.write("bad.json",
                                       "{\"format\": \"orrery-tour\", \"version\": 1,\n\"source\": "
                                       "{\"path\": \"g.txt\"},\n\"keyframes\": " +
                                           keyframes + "}");
        try {
            readTour(path, {}, {}, progress);
        } catch (const InputError& error) {
            return error.what();
        }
        return "none";
    }

    static std::filesystem::path sample(const char* name) {
        return std::filesystem::path(ORRERY_SOURCE_DIR "/tests/stored") / name;
    }

    ScratchFolder folder;
    std::filesystem::path graph =
        std::filesystem::canonical(folder.write("g.txt", "a b\nb c\nc a\nc d\nd e\ne f\nf d\n"));
    std::filesystem::path stored = graph.parent_path() / "stored.json";
    Progress progress;
};

SceneSettings everythingSet() {
    return {.layout = {"stress",
                       7,
                       {{"weights", false}},
                       "c",
                       {},
                       {.source = ClusterSource::Leiden,
                        .resolution = 0.5,
                        .groups = {{"pair", {NodeId{0}, NodeId{1}}}}}},
            .hiding = {{NodeId{3}}, Vicinity{NodeId{2}, 3}, ValueFilter{{Measure::Kind::Degree}, 1, 9}},
            .clusters = {2, {ClusterKey{1}}, {ClusterKey{9}}, ClusterKey{0}},
            .turn = {NodeId{1}, {0.1, 0, 1.0 / 3}},
            .pins = {{NodeId{4}, {0.1, 1e-9, -3}}},
            .magnified = true,
            .style = {.theme = ThemeName::Light,
                      .colorBy = {Measure::Kind::Cluster},
                      .stereo = Stereo::RedCyan,
                      .bundling = 0.5,
                      .hulls = false,
                      .grid = true,
                      .edgeLabels = EdgeLabels::All,
                      .edgeLabelBy = {Measure::Kind::Depth}},
            .selection = NodeId{5},
            .pathStart = NodeId{0},
            .marked = {NodeId{2}},
            .litEdges = {EdgeId{3}}};
}

TEST_F(Store, AViewComesBackAsItWas) {
    const Scene scene = sceneOfFile(everythingSet());
    Camera camera{.target = {1.0 / 3, 2, 3},
                  .distance = 0.7,
                  .vantage = {NodeId{2}, translationTo(pointAt({0, 1, 0}, 0.3))},
                  .flatness = 1};
    camera.basis = glm::angleAxis(0.4, glm::dvec3(0, 0, 1));
    writeView(stored, scene, camera);
    EXPECT_EQ(storedKindOf(stored), StoredKind::View);
    EXPECT_FALSE(storedKindOf(graph));
    const Stored<View> read = readView(stored, {}, progress);
    EXPECT_TRUE(read.content.settings == spelledOut(scene));
    EXPECT_EQ(read.content.camera, camera);
    EXPECT_THAT(read.notices, testing::IsEmpty());
}

TEST_F(Store, AViewSaysWhenItsSourceHasChangedMovedOrGone) {
    writeView(stored, sceneOfFile({.selection = NodeId{5}, .marked = {NodeId{0}}}), {});
    folder.write("g.txt", "x f\nf c\n");
    const Stored<View> changedSince = readView(stored, {}, progress);
    EXPECT_EQ(changedSince.content.settings.selection, NodeId{1}) << "nodes are found by their ids";
    EXPECT_THAT(changedSince.notices,
                testing::ElementsAre(HasSubstr("has changed"), HasSubstr("lacks 1 node")));

    const std::filesystem::path elsewhere = graph.parent_path() / "elsewhere";
    std::filesystem::create_directory(elsewhere);
    for (const auto& path : {graph, stored}) std::filesystem::rename(path, elsewhere / path.filename());
    EXPECT_THAT(readView(elsewhere / "stored.json", {}, progress).notices.front(), HasSubstr("has moved"));
    std::filesystem::remove(elsewhere / "g.txt");
    EXPECT_THAT([&] { readView(elsewhere / "stored.json", {}, progress); },
                testing::ThrowsMessage<InputError>(HasSubstr("has moved or is gone")));
}

TEST_F(Store, ATourComesBackThoughItsKeyframesInherit) {
    const Scene full = sceneOfFile(everythingSet());
    const Scene plain = sceneOfFile({});
    const Tour tour{"Title",
                    "",
                    true,
                    false,
                    {{spelledOut(full), Camera(), 2, 0, 30, Playback::Iterations, "é \"one\""},
                     {plain.settings, {}, 0.5, 3},
                     {spelledOut(full)},
                     {spelledOut(full)}}};
    writeTour(stored, tour, {full.settings.source, full.laidOut->dataset});
    EXPECT_TRUE(readTour(stored, {}, {}, progress).content == tour) << contentsOf(stored);
}

TEST_F(Store, AGuessedEncodingIsSaid) {
    const auto path =
        folder.write("latin.json", R"({"format": "orrery-tour", "version": 1, "source": {"path": "g.txt"},)"
                                   R"("keyframes": [{}], "title": "Le caf)"
                                   "\xe9 du march\xe9\"}");
    const Stored<Tour> read = readTour(path, {}, {}, progress);
    EXPECT_EQ(read.content.title, "Le café du marché");
    EXPECT_THAT(read.notices, testing::Contains(HasSubstr("latin.json is not UTF-8")));
}

TEST_F(Store, MistakesInATourNameTheirLineAndWhatIsAllowed) {
    EXPECT_THAT(faultOf("[{},\n{\"holt\": 1}]"),
                testing::AllOf(HasSubstr("bad.json:4: keyframes[1].holt"), HasSubstr("hold")));
    EXPECT_THAT(faultOf("[{\"style\": {\n\n\"theme\": \"pink\"}}]"),
                HasSubstr(":5: keyframes[0].style.theme must be dark or light"));
    EXPECT_THAT(faultOf("[{\"hold\": -1}]"), HasSubstr("from 0 to 3600"));
    EXPECT_THAT(faultOf("[{\"layout\": {\"name\": \"cnoe\"}}]"), HasSubstr("cone"));
    EXPECT_THAT(faultOf("[{\"camera\": {\"target\": [1, 2]}}]"), HasSubstr("3 numbers"));
    EXPECT_THAT(faultOf("[]"), HasSubstr("at least one"));
    EXPECT_THAT(faultOf("[{}\n{}]"), HasSubstr("bad.json:4: "));
    EXPECT_THAT(faultOf(std::string(100'000, '[')), HasSubstr("nests"));
    EXPECT_EQ(faultOf("[{} // a comment\n]"), "none");
}

TEST_F(Store, EveryCutOffFileIsRefused) {
    const std::string whole = contentsOf(sample("tour_v1.json"));
    for (std::size_t size = 0; size + 2 < whole.size(); size += 7)
        EXPECT_THROW(readTour(folder.write("cut.json", whole.substr(0, size)), {}, {}, progress), InputError);
}

TEST_F(Store, OpensTheFrozenSamples) {
    const Stored<View> view = readView(sample("view_v1.json"), {}, progress);
    EXPECT_EQ(view.origin.dataset->document.graph.label(view.content.settings.selection), "Titan");
    EXPECT_EQ(view.content.settings.layout.layout, "cone");
    EXPECT_THAT(view.notices, testing::IsEmpty());

    const Tour tour = readTour(sample("tour_v1.json"), {}, {}, progress).content;
    ASSERT_EQ(tour.keyframes.size(), 4);
    EXPECT_EQ(tour.keyframes[2].settings.layout.layout, "radial");
    EXPECT_EQ(tour.keyframes[3].settings.style.theme, ThemeName::Light);
    EXPECT_EQ(tour.seconds(), 12);

    const Comparison comparison = readComparison(sample("comparison_v1.json"), progress).content;
    ASSERT_EQ(comparison.panes.size(), 2);
    EXPECT_EQ(comparison.runs.size(), 3);
    EXPECT_EQ(comparison.runs[0].survey.value_or(Survey())[Metric::Volume], Reading{36});
}

}  // namespace
}  // namespace orrery::test
