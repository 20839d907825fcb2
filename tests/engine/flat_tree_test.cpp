// Phylograms, and the separate zoom of a flat tree's axes.

#include <regex>

#include <gmock/gmock.h>

#include "engine/capture/svg.hpp"
#include "engine/film/film.hpp"
#include "engine/scene/phylogram_index.hpp"
#include "engine/storage/stored.hpp"
#include "tests/engine/phylogenies.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

const PictureFormat treeFormat(4.0 / 3, pictureSize.y);

struct SvgText {
    glm::dvec2 place;
    std::string words;
};

/// A scene as SVG, read back.
struct Figure {
    explicit Figure(const std::shared_ptr<const Scene>& scene, const std::optional<Camera>& camera = {})
        : svg(drawSvg({Transition(scene), camera.value_or(openingView(*scene, treeFormat)), pictureSize})) {
        const std::string tail = svg.text.substr(svg.text.rfind("</g>"));
        const std::regex text(R"re(<text x="([^"]*)" y="([^"]*)"[^>]*>([^<]*)<)re");
        for (std::sregex_iterator found(tail.begin(), tail.end(), text), end; found != end; ++found)
            texts.push_back({{std::stod((*found)[1]), std::stod((*found)[2])}, (*found)[3]});
        // The bar is the first line after the tree.
        if (std::smatch line; std::regex_search(tail, line, std::regex(R"(<path d="M(\S*) [^L]*L(\S*) )")))
            barPixels = std::stod(line[2]) - std::stod(line[1]);
    }

    std::vector<SvgText> startingWith(std::string_view start) const {
        std::vector<SvgText> found;
        std::ranges::copy_if(texts, std::back_inserter(found),
                             [&](const SvgText& each) { return each.words.starts_with(start); });
        return found;
    }

    Svg svg;
    std::vector<SvgText> texts;
    double barPixels = 0;
};

/// Turns the wheel at a pixel, in small steps.
Camera wheeled(const std::shared_ptr<const Scene>& scene, Camera camera, glm::dvec2 cursor, double factor,
               bool withShift = false) {
    constexpr int steps = 40;
    const Transition transition(scene);
    const Gestures gestures{.cursor = cursor, .wheel = 1, .fast = withShift};
    const NavigationStep step{
        transition, {}, Projection(camera, pictureSize), gestures, Navigation::Orbit, {}, 0.02, treeFormat};
    const ZoomTarget target = scene->geometry().aimZoom(camera, step);
    for (int done = 0; done < steps; ++done)
        scene->geometry().zoom(camera, step, target, std::pow(factor, 1.0 / steps));
    return camera;
}

/// The pixels that the node's subtree spans.
glm::dvec2 spanOfFamily(const Scene& scene, NodeId top, const Camera& camera) {
    glm::dvec2 low = pixelOfNode(scene, top, camera);
    glm::dvec2 high = low;
    for (const NodeId node : scene.tree().subtree(top)) {
        const glm::dvec2 pixel = pixelOfNode(scene, node, camera);
        EXPECT_TRUE((Rect{{}, pictureSize}.contains(pixel)));
        low = glm::min(low, pixel);
        high = glm::max(high, pixel);
    }
    return high - low;
}

/// The last inner node with about so many descendants.
NodeId familyOfSize(const Scene& scene, std::uint32_t size) {
    return *std::ranges::find_if(scene.tree().order.rbegin(), scene.tree().order.rend(),
                                 [&](NodeId node) { return scene.tree().size[node] >= size; });
}

std::shared_ptr<const Scene> wideTidyTree(const char* orientation) {
    return sceneOf(generate("balanced-tree", 19'531),
                   {.layout = {.layout = "tidy", .options = {{"orientation", orientation}}}});
}

TEST(PhylogramFigure, NamesEveryTipInFullInOneColumnAtItsRow) {
    const std::string name = "tip <b> & a name that is a good deal longer than any label of a node may be";
    const auto scene = phylogramOf("((tip_a:1,'" + name + "':3)95:2,(tip_c:2,tip_d:0)0.87:1);");
    const Figure figure(scene);
    const std::vector<SvgText> names = figure.startingWith("tip");
    ASSERT_EQ(names.size(), 4);
    EXPECT_EQ(names[1].words, formats::escapedForXml(name));
    const Camera camera = openingView(*scene, treeFormat);
    for (std::size_t row = 0; row < names.size(); ++row) {
        const glm::dvec2 tip = pixelOfNode(*scene, scene->visible->phylogram->tips[row].node, camera);
        EXPECT_NEAR(names[row].place.y, tip.y + 4, 2);
        EXPECT_GT(names[row].place.x, tip.x);
        EXPECT_EQ(names[row].place.x, names[0].place.x);
    }
    EXPECT_EQ(figure.startingWith("95").size(), 1);
    EXPECT_EQ(figure.startingWith("0.87").size(), 1);
}

TEST(PhylogramFigure, TheScaleBarIsTrueAtEveryZoom) {
    const auto scene = phylogramOf("((a:0.03,b:0.01):0.02,c:0.04);", {.style = {.legend = false}});
    const Camera whole = openingView(*scene, treeFormat);
    for (const Camera& camera :
         {whole, wheeled(scene, whole, {400, 300}, 0.03, true), wheeled(scene, whole, {400, 300}, 3)}) {
        const Figure figure(scene, camera);
        const double pixelsALength =
            (pixelOfNode(*scene, NodeId{1}, camera).x - pixelOfNode(*scene, NodeId{0}, camera).x) / 0.02;
        EXPECT_NEAR(figure.barPixels, std::stod(figure.texts.at(0).words) * pixelsALength, 0.05);
        EXPECT_GT(figure.barPixels, 50);
        EXPECT_LE(figure.barPixels, 130);
    }
}

TEST(PhylogramFigure, TheScaleBarMakesWayForThePlaceLine) {
    for (const bool hasPlaceLine : {false, true}) {
        const auto scene = phylogramOf(randomNewick(1000), {.style = {.legend = hasPlaceLine}});
        const Figure figure(scene, wheeled(scene, openingView(*scene, treeFormat), {400, 300}, 0.3, true));
        EXPECT_EQ(figure.startingWith("1 in ").at(0).place.x > 600, hasPlaceLine);
    }
}

TEST(PhylogramFigure, HasNoScaleWhereXIsNoLength) {
    EXPECT_FALSE(phylogramOf("((a,b),c);")->visible->phylogram->unitLength);
    EXPECT_FALSE(phylogramOf(randomNewick(200), {.magnified = true})->visible->phylogram->unitLength);
}

TEST(PhylogramFigure, AFoldedCladeIsATipAndTextCanBeHidden) {
    const std::string tree = "((tip_a:1,tip_b:1)tip_fold:1,(tip_c:1,tip_d:1)97:1);";
    const auto words = [&](const SceneSettings& settings) {
        std::vector<std::string> all;
        for (const SvgText& text : Figure(phylogramOf(tree, settings)).texts) all.push_back(text.words);
        return all;
    };
    using testing::AllOf;
    using testing::Contains;
    using testing::Not;
    EXPECT_THAT(words({.hiding = {.folded = {NodeId{1}}}}),
                AllOf(Contains("tip_fold  +2"), Not(Contains("tip_a"))));
    EXPECT_THAT(words({.style = {.edgeLabels = EdgeLabels::None}}),
                AllOf(Contains("tip_a"), Not(Contains("97"))));
    EXPECT_EQ(words({.style = {.labels = false, .legend = false}}).size(), 1) << "the scale bar";
}

TEST(PhylogramFigure, ALargeTreeTakesFewMarksAndKeepsItsNamesWhilePanned) {
    const auto scene = phylogramOf(randomNewick(30'000));
    const Camera whole = openingView(*scene, treeFormat);
    const Figure figure(scene);
    EXPECT_TRUE(figure.svg.isWhole);
    EXPECT_LT(std::ranges::count(figure.svg.text, '\n'), 12 * pictureSize.y)
        << "it has 120,000 nodes and edges";
    EXPECT_EQ(figure.startingWith("1 in 1,024 tips named").size(), 1);
    EXPECT_EQ(drawListOf(scene, whole, 100).marks().lines.size(),
              drawListOf(scene, whole).marks().lines.size());

    Camera panned = whole;
    panned.target.y -= 0.007 * whole.distance;
    const std::vector<SvgText> before = figure.startingWith("tip_");
    const std::vector<SvgText> after = Figure(scene, panned).startingWith("tip_");
    EXPECT_EQ(before.size(), 30);
    EXPECT_TRUE(std::ranges::equal(before, after, {}, &SvgText::words, &SvgText::words));
}

TEST(PhylogramFigure, ATipIsPickedByItsName) {
    const auto scene = phylogramOf("((first:1,second:3):2,third:1);");
    const Camera camera = openingView(*scene, treeFormat);
    const DrawList drawList = drawListOf(scene, camera);
    Annotated picture(scene);
    picture.draw(drawList);
    const glm::dvec2 onName(pixelOfNode(*scene, NodeId{3}, camera).x + 20,
                            pixelOfNode(*scene, NodeId{2}, camera).y);
    EXPECT_EQ(picture.annotator.pick(drawList, onName, 1).node, NodeId{2});
    EXPECT_EQ(picture.annotator.pick(drawList, pixelOfNode(*scene, NodeId{1}, camera), 1).node, NodeId{1});
}

TEST(SeparateAxes, AFamilyFillsThePictureBothWays) {
    for (const auto& scene :
         {wideTidyTree("down"), wideTidyTree("sideways"), phylogramOf(randomNewick(5000))}) {
        const NodeId family = familyOfSize(*scene, 30);
        const Camera camera = nodeView(*scene, family, openingView(*scene, treeFormat), treeFormat);
        const glm::dvec2 span = spanOfFamily(*scene, family, camera);
        EXPECT_GT(span.x, 250);
        EXPECT_GT(span.y, 250);
        for (const ProjectedNode& drawn : drawListOf(scene, camera).projectedNodes)
            ASSERT_LT(drawn.place.radius, 20);
        EXPECT_LT(glm::distance(wholeView(*scene, camera, treeFormat).stretch,
                                openingView(*scene, treeFormat).stretch),
                  1e-9);
    }
}

TEST(SeparateAxes, TheWheelKeepsLevelsInViewAndItsPointInPlaceAndComesBack) {
    for (const int depth : {0, 1}) {
        const auto scene = wideTidyTree(depth == 0 ? "sideways" : "down");
        const NodeId node = familyOfSize(*scene, 6);
        const NodeId child = scene->tree().children(node).front();
        const Camera whole = openingView(*scene, treeFormat);
        const glm::dvec2 cursor = pixelOfNode(*scene, node, whole);
        const Camera close = wheeled(scene, whole, cursor, 1.0 / 500);
        EXPECT_LT(glm::distance(pixelOfNode(*scene, node, close), cursor), 1e-3);
        const glm::dvec2 branch = glm::abs(pixelOfNode(*scene, child, close) - cursor);
        EXPECT_LT(branch[depth], 160);
        EXPECT_GT(branch[1 - depth], 20);
        const Camera back = wheeled(scene, close, cursor, 500);
        EXPECT_EQ(back.stretch, glm::dvec2(1));
        EXPECT_LT(glm::distance(back.target, whole.target), 1e-6 * whole.distance);

        const Camera deeper = wheeled(scene, close, cursor, 0.5, true);
        const glm::dvec2 longer = glm::abs(pixelOfNode(*scene, child, deeper) - cursor);
        EXPECT_NEAR(longer[depth], 2 * branch[depth], 1e-3);
        EXPECT_NEAR(longer[1 - depth], branch[1 - depth], 1e-3);
    }
}

TEST(SeparateAxes, InAPhylogramTheWheelKeepsTheTipsInViewAndComesBack) {
    const auto scene = phylogramOf(randomNewick(5000));
    const Camera whole = openingView(*scene, treeFormat);
    const NodeId tip = scene->visible->phylogram->tips[3000].node;
    const glm::dvec2 cursor = pixelOfNode(*scene, tip, whole);
    const Camera close = wheeled(scene, whole, cursor, 1.0 / 150);
    EXPECT_NEAR(pixelOfNode(*scene, tip, close).y, cursor.y, 1e-3);
    EXPECT_TRUE((Rect{{}, pictureSize}.contains(pixelOfNode(*scene, tip, close))));
    EXPECT_EQ(Figure(scene, close).startingWith(scene->labelOf(tip)).size(), 1);
    const Camera back = wheeled(scene, close, cursor, 150);
    for (const NodeId node : {NodeId{0}, tip})
        EXPECT_LT(glm::distance(pixelOfNode(*scene, node, back), pixelOfNode(*scene, node, whole)), 1);
}

TEST(SeparateAxes, AFlightHasNoJumpAndKeepsItsGoalInView) {
    for (const auto& scene : {wideTidyTree("down"), phylogramOf(randomNewick(5000))}) {
        const NodeId family = familyOfSize(*scene, 30);
        const Camera whole = openingView(*scene, treeFormat);
        const Flight flight(whole, nodeView(*scene, family, whole, treeFormat));
        glm::dvec2 last = pixelOfNode(*scene, family, whole);
        for (int step = 0; step <= 200; ++step) {
            const glm::dvec2 pixel = pixelOfNode(*scene, family, flight.along(step / 200.0));
            ASSERT_LT(glm::distance(std::exchange(last, pixel), pixel), 20) << step;
            ASSERT_TRUE((Rect{{}, pictureSize}.contains(pixel))) << step;
        }
    }
}

TEST(SeparateAxes, AMorphStartsFromTheStretchedPicture) {
    const Camera from{.target = {5, 7, 0}, .distance = 3, .flatness = 1, .stretch = {1, 0.01}};
    const Camera to{.target = {-2, 1, 0}, .distance = 40, .flatness = 1, .stretch = {4, 1}};
    const glm::dvec3 point(5.5, 60, 0);
    EXPECT_LT(glm::distance(Projection(from, pictureSize).toView(point),
                            Projection(to, pictureSize).toView(carryBetween(from, to)(point))),
              1e-9);
}

TEST(SeparateAxes, AViewStoresTheStretchAndAnOldTourHasNone) {
    const ScratchFolder folder;
    Progress progress;
    const auto scene =
        std::make_shared<const Scene>(buildScene({.source = {"sample:solar-system"}}, nullptr, progress));
    writeView(folder / "view.json", *scene, {.stretch = {0.25, 3}});
    EXPECT_EQ(readView(folder / "view.json", {}, progress).content.camera.stretch, glm::dvec2(0.25, 3));

    for (const int version : {1, 2}) {
        const std::string text = fmt::format(
            R"({{"format": "orrery-tour", "version": {}, "source": {{"path": "sample:solar-system"}},
                 "keyframes": [{{"layout": {{"name": "tidy"}}, "selection": "Mars"}}]}})",
            version);
        const Stored<Tour> read = readTour(folder.write("tour.json", text), {}, {}, progress);
        writeTour(folder / "again.json", read.content, read.origin);
        for (const Tour& tour : {read.content, readTour(folder / "again.json", {}, {}, progress).content})
            EXPECT_EQ(Film(tour, {scene}, treeFormat, progress).at(0).camera.stretch == glm::dvec2(1),
                      version == 1);
    }
}

}  // namespace
}  // namespace orrery::test
