// What gets a label in a scene.

#include <gtest/gtest.h>

#include "engine/capture/svg.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/film/film.hpp"
#include "engine/labels/names.hpp"
#include "engine/scene/edge_texts.hpp"
#include "tests/engine/annotated.hpp"

namespace orrery::test {
namespace {

/// A star whose nodes have these names, or else "name0" and so on.
std::shared_ptr<const Scene> namedStar(std::uint32_t nodes, const std::vector<std::string>& names = {}) {
    Graph graph = generate("star", nodes);
    for (std::uint32_t node = 0; node < nodes; ++node)
        graph.labels.add(node < names.size() ? names[node] : fmt::format("name{}", node));
    return sceneOf(std::move(graph), {.style = {.legend = false}});
}

DrawList drawListWith(std::vector<ProjectedNode> nodes) {
    DrawList drawList(Projection({}, pictureSize), 1);
    drawList.projectedNodes = std::move(nodes);
    return drawList;
}

ProjectedNode ballAt(std::uint32_t node, glm::vec2 pixel, float radius, float inverseZ = 1,
                     Emphasis emphasis = Emphasis::Plain) {
    return {NodeId{node}, {pixel, inverseZ, radius}, radius, emphasis};
}

TEST(EdgeLabels, ComeFromEveryFormatThatHoldsThem) {
    const std::vector<std::pair<const char*, const char*>> files{
        {"a.gv", R"(digraph { a -> b [label="likes"]; b -> c })"},
        {"a.gv", R"(digraph { a -> b [xlabel=<<b>likes</b>>]; b -> c [label=knows] })"},
        {"a.gml", R"(graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 label "likes" ] ])"},
        {"a.graphml",
         R"(<graphml><key id="d" for="edge" attr.name="Label"/><graph><node id="a"/><node id="b"/>)"
         R"(<edge source="a" target="b"><data key="d">likes</data></edge></graph></graphml>)"},
        {"a.gexf", R"(<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges>)"
                   R"(<edge source="a" target="b" label="likes"/></edges></graph></gexf>)"},
        {"a.net", "*Vertices 2\n*Arcs\n1 2 1 l \"likes\"\n"},
        {"a.net", "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"knows\"\n2 1\n"},
        {"a.json",
         R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "label": "likes"}]})"},
        {"a.csv", "Source,Target,Label\na,b,likes\nb,c,\n"},
        {"a.csv", "source,target,relation\na,b,likes\nb,c,knows\n"},
        {"a.sif", "a\tlikes\tb\nb\tknows\tc\n"},
        {"a.edges", "a b {'label': 'likes'}\nb c {}\n"}};
    for (const auto& [name, text] : files)
        EXPECT_EQ(EdgeTexts(*sceneOfText(text, name)->laidOut, {}).middle(EdgeId{0}), "likes") << text;
}

TEST(EdgeLabels, TakeDotsEscapesAndEnds) {
    const auto scene =
        sceneOfText(R"(digraph { a -> b [label="\E", taillabel="from\n\T", headlabel="to \H"] })", "a.gv");
    Annotated picture(scene);
    picture.drawOpeningView();
    EXPECT_EQ(picture.count("a->b") + picture.count("from a") + picture.count("to b"), 3);
    const auto gapTo = [&](LabelId::Kind kind, std::uint32_t node) {
        return glm::distance(picture.annotator.labels().find({kind, 0})->rect.low,
                             picture.labelOf(node)->rect.low);
    };
    EXPECT_LT(gapTo(LabelId::Kind::EdgeTail, 0), gapTo(LabelId::Kind::EdgeTail, 1));
    EXPECT_LT(gapTo(LabelId::Kind::EdgeHead, 1), gapTo(LabelId::Kind::EdgeHead, 0));
}

TEST(EdgeLabels, ShowAnyAttributeInFlatAndSpatialSvg) {
    for (const char* layout : {"layered", "stress", "cone", "hyperbolic"}) {
        const auto svgWith = [&](const Style& style) {
            const Transition transition(sceneOfText("from,to,label,cost\na,b,x<y,2.5\na,c,two,7\n", "a.csv",
                                                    {.layout = {.layout = layout}, .style = style}));
            return drawSvg({transition, openingView(transition.scene(), 4.0 / 3), pictureSize}, {}).text;
        };
        EXPECT_NE(svgWith({}).find(formats::escapedForXml("x<y") + "</text>"), std::string::npos) << layout;
        EXPECT_NE(svgWith({.edgeLabelBy = Measure::named("cost")}).find(">2.5</text>"), std::string::npos)
            << layout;
    }
    const auto tree =
        sceneOfText("((a:0.25,b:2)x:3,c:4)r;", "a.nwk", {.style = {.edgeLabelBy = Measure::named("length")}});
    Annotated picture(tree);
    picture.drawOpeningView();
    EXPECT_EQ(picture.count("0.25"), 1) << "a node's value goes on the edge from its parent";
}

TEST(EdgeLabels, AreTheSelectionsOnALargeGraph) {
    std::string table = "from,to,label\n";
    for (int node = 0; node < 22; ++node)
        for (int other = 0; other < node; ++other) table += fmt::format("k{},k{},e\n", node, other);
    const auto scene = sceneOfText(table, "a.csv", {.layout = {.layout = "circular"}});
    const auto labelledEdges = [&](NodeId selection, EdgeLabels which) {
        SceneSettings settings = scene->settings;
        settings.selection = selection;
        settings.style.edgeLabels = which;
        Annotated picture(changed(*scene, settings));
        picture.drawOpeningView();
        std::vector<Edge> edges;
        for (const PlacedLabel& label : picture.labels())
            if (label.id.edge() != noEdge) edges.push_back(scene->graph().edges[label.id.edge()]);
        return edges;
    };
    EXPECT_TRUE(labelledEdges(noNode, EdgeLabels::Auto).empty());
    EXPECT_TRUE(labelledEdges(NodeId{3}, EdgeLabels::None).empty());
    EXPECT_GT(labelledEdges(noNode, EdgeLabels::All).size(), 150);
    const std::vector<Edge> own = labelledEdges(NodeId{3}, EdgeLabels::Auto);
    EXPECT_EQ(own.size(), 21);
    for (const Edge& edge : own) EXPECT_TRUE(edge.source == NodeId{3} || edge.target == NodeId{3});
}

TEST(NodeLabels, NameEveryDotThatHasRoomAndCoverNone) {
    std::vector<ProjectedNode> nodes;
    nodes.reserve(200);
    for (std::uint32_t node = 0; node < 200; ++node)
        nodes.push_back(ballAt(node, glm::uvec2(20 + 75 * (node % 10), 20 + 29 * (node / 10)), 1.5F));
    Annotated picture(namedStar(200));
    picture.draw(drawListWith(nodes));
    EXPECT_EQ(picture.labels().size(), 200);
    for (const PlacedLabel& label : picture.labels())
        for (const ProjectedNode& node : nodes) ASSERT_FALSE(label.rect.contains(node.place.pixel));
}

TEST(NodeLabels, LeaveOutWhatIsHiddenUnlessItIsInFocus) {
    Annotated picture(namedStar(4));
    const auto namesFarNode = [&](Emphasis emphasis, const std::vector<ProjectedNode>& others,
                                  float tubeRadius) {
        DrawList drawList = drawListWith(others);
        drawList.projectedNodes.push_back(ballAt(0, {400, 300}, 5, 0.8F, emphasis));
        drawList.edgeSegments.push_back(
            {EdgeId{0}, {{400, 200}, 1, tubeRadius}, {{400, 400}, 1, tubeRadius}});
        picture.draw(drawList);
        return picture.labelOf(0) != nullptr;
    };
    const std::vector<ProjectedNode> pair{ballAt(1, {397, 300}, 5), ballAt(2, {403, 300}, 5)};
    EXPECT_TRUE(namesFarNode(Emphasis::Plain, {}, 0.5F));
    EXPECT_TRUE(namesFarNode(Emphasis::Plain, {ballAt(1, {400, 300}, 6, 0.7F)}, 0.5F));
    EXPECT_FALSE(namesFarNode(Emphasis::Plain, pair, 0.5F));
    EXPECT_FALSE(namesFarNode(Emphasis::Plain, {}, 6));
    EXPECT_TRUE(namesFarNode(Emphasis::InFocus, {ballAt(1, {400, 300}, 90, 1, Emphasis::Receded)}, 6));
}

TEST(NodeLabels, GoToTheFocusAndToFewThatHaveReceded) {
    std::vector<ProjectedNode> nodes;
    nodes.reserve(100);
    for (std::uint32_t node = 0; node < 100; ++node)
        nodes.push_back(ballAt(node, glm::uvec2(200 + 30 * (node % 10), 150 + 30 * (node / 10)),
                               node % 7 == 0 ? 3 : 9, 1,
                               node % 7 == 0 ? Emphasis::InFocus : Emphasis::Receded));
    Annotated picture(namedStar(100));
    picture.draw(drawListWith(nodes));
    for (std::uint32_t node = 0; node < 100; node += 7) EXPECT_TRUE(picture.labelOf(node)) << node;
    EXPECT_LE(std::ranges::count(picture.labels(), LabelPriority::Receded, &PlacedLabel::priority), 6);
}

TEST(NodeLabels, KeepOffAHeapOfRelationsAndCallOutTheMostImportant) {
    std::vector<ProjectedNode> nodes;
    nodes.reserve(300);
    for (std::uint32_t node = 0; node < 300; ++node) {
        const float turn = 2.4F * static_cast<float>(node);
        const glm::vec2 offset =
            2.9F * std::sqrt(static_cast<float>(node)) * glm::vec2(std::cos(turn), std::sin(turn));
        nodes.push_back(
            ballAt(node, glm::vec2(400, 300) + offset, node == 40 ? 3.4F : 2.5F, 1, Emphasis::InFocus));
    }
    Annotated picture(namedStar(300));
    picture.draw(drawListWith(nodes));
    ASSERT_TRUE(picture.labelOf(40));
    EXPECT_GT(picture.labelOf(40)->position.leader, 0);
    EXPECT_LT(picture.labels().size(), 16);
    for (const PlacedLabel& label : picture.labels())
        for (const ProjectedNode& node : nodes) ASSERT_FALSE(label.rect.contains(node.place.pixel));
}

TEST(NodeLabels, LieOnALargeNodeInACrowd) {
    std::vector<ProjectedNode> nodes{ballAt(0, {600, 300}, 40)};
    for (std::uint32_t node = 1; node < 600; ++node)
        nodes.push_back(ballAt(node, glm::uvec2(20 + 8 * (node % 30), 200 + 8 * (node / 30)), 3));
    Annotated picture(namedStar(600));
    picture.draw(drawListWith(nodes));
    ASSERT_TRUE(picture.labelOf(0));
    EXPECT_TRUE(picture.labelOf(0)->rect.contains({600, 300}));
}

TEST(NodeLabels, PutRealNamesBeforeMadeUpOnes) {
    for (const char* name : {"NODE_0000012", "n7", "Inner3", "42", "550e8400-e29b-41d4-a716-446655440000"})
        EXPECT_TRUE(isMadeUp(name)) << name;
    for (const char* name : {"", "node", "libc6", "BRCA1", "V8375", "4.2 BSD", "node-gyp", "Apollo 11"})
        EXPECT_FALSE(isMadeUp(name)) << name;
    // A row with no room for all, in which the larger nodes have the made-up names.
    std::vector<std::string> names;
    std::vector<ProjectedNode> nodes;
    for (std::uint32_t node = 0; node < 40; ++node) {
        names.push_back(fmt::format("{}_{:07}", node % 2 == 0 ? "NODE" : "Taxon", node));
        nodes.push_back(ballAt(node, glm::uvec2(10, 100 + 9 * node), node % 2 == 0 ? 4 : 3));
    }
    Annotated picture(namedStar(40, names));
    picture.draw(drawListWith(nodes));
    EXPECT_LT(picture.labels().size(), 30);
    for (std::uint32_t node = 1; node < 40; node += 2) EXPECT_TRUE(picture.labelOf(node)) << node;
}

TEST(ClusterLabels, LieOnACrowdedClusterAndAreNotRepeatedByItsHub) {
    constexpr std::uint32_t count = 900;
    Graph graph = generate("star", count);
    for (std::uint32_t node = 0; node < count; ++node) graph.labels.add(node == 0 ? "hub" : "leaf");
    graph.clusters.names.add("");
    graph.clusters.parent.push_back(noCluster);
    graph.clusters.ofNode.assign(count, ClusterId{0});
    Annotated picture(sceneOf(std::move(graph), {.style = {.legend = false}}));
    DrawList drawList = drawListWith({ballAt(0, {310, 190}, 6)});
    for (std::uint32_t node = 1; node < count; ++node)
        drawList.projectedNodes.push_back(
            ballAt(node, glm::uvec2(310 + 6 * (node % 30), 210 + 6 * (node / 30)), 1));
    picture.draw(drawList);
    EXPECT_TRUE(picture.labelOf(0));

    drawList.outlines.push_back({ClusterId{0}, {{300, 180}, {500, 180}, {500, 400}, {300, 400}}});
    picture.draw(drawList);
    EXPECT_EQ(picture.count("hub"), 1);
    const PlacedLabel* name = picture.annotator.labels().find(LabelId::of(ClusterId{0}));
    ASSERT_TRUE(name);
    EXPECT_TRUE(name->rect.contains({400, 290}));
}

TEST(FilmLabels, NeitherJumpNorBlinkWhileTheCameraOrbits) {
    const auto scene = sceneOf(generate("tree", 70), {.style = {.legend = false}});
    Annotated picture(scene);
    Camera camera = openingView(*scene, 4.0 / 3);
    picture.draw(drawListOf(scene, camera));
    std::map<LabelId, int> lastSeen;
    for (int frame = 0; frame < 90; ++frame) {
        const LabelLayout before = picture.annotator.labels();
        camera.orbit({0.012 * std::min(frame / 20.0, 1.0), 0});
        picture.draw(drawListOf(scene, camera), 1.0 / 30);
        for (const PlacedLabel& earlier : before.labels()) {
            if (earlier.opacity == 0) continue;
            const PlacedLabel* now = picture.annotator.labels().find(earlier.id);
            EXPECT_NEAR(now ? now->opacity : 0, earlier.opacity, 0.16) << frame;
            EXPECT_TRUE(!now || glm::distance(now->rect.low, earlier.rect.low) < 9) << frame;
            const int absence = frame - lastSeen.try_emplace(earlier.id, frame).first->second;
            EXPECT_TRUE(absence <= 1 || absence > 25) << frame;
            lastSeen[earlier.id] = frame;
        }
    }
    EXPECT_GT(picture.labels().size(), 30);
}

TEST(FilmLabels, SeldomFlashOrVanishOnATour) {
    Graph graph = generate("tree", 400);
    for (std::uint32_t node = 0; node < 400; ++node) graph.labels.add(fmt::format("name{}", node));
    const auto scene =
        sceneOf(std::move(graph), {.layout = {.layout = "spring"}, .style = {.legend = false}});
    Progress progress;
    Film film(automaticTour(*scene, 4.0 / 3, {}, progress), {scene}, 4.0 / 3, progress);
    constexpr int fps = 30;
    Annotated picture(scene);
    std::map<LabelId, int> framesShown;
    std::vector<int> lives;
    int abrupt = 0;
    for (int frame = 0; frame < film.tour().seconds() * fps; ++frame) {
        const LabelLayout before = picture.annotator.labels();
        picture.draw(drawListOf(scene, film.at(1.0 * frame / fps).camera), 1.0 / fps);
        for (const PlacedLabel& earlier : before.labels()) {
            if (earlier.opacity == 0) continue;
            ++framesShown[earlier.id];
            if (const PlacedLabel* now = picture.annotator.labels().find(earlier.id); now && now->opacity > 0)
                continue;
            lives.push_back(std::exchange(framesShown[earlier.id], 0));
            abrupt += earlier.opacity > 0.35F ? 1 : 0;
        }
    }
    const auto brief = std::ranges::count_if(lives, [](int frames) { return frames < fps / 2; });
    EXPECT_GT(lives.size(), 150);
    EXPECT_LT(20 * brief, std::ssize(lives));
    EXPECT_LT(100 * abrupt, std::ssize(lives));
}

}  // namespace
}  // namespace orrery::test
