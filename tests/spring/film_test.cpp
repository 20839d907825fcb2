#include "tests/spring/measures.hpp"

namespace orrery::test {
namespace {

/// Takes a picture at every fortieth of the way, and may cancel the layout at the first.
class Film final : public Spectator {
public:
    Film() { progress.setSpectator(this); }

    bool wants(double share) override {
        shares.push_back(share);
        return share >= next_;
    }
    void show(Drawing drawing, double share) override {
        pictures.push_back(std::move(drawing));
        next_ = std::min(share + 0.025, 1.0);
        if (cancels) progress.cancel();
    }

    Drawing shoot(const Graph& graph, const char* layout) {
        return layOut(graph, findHierarchy(graph), {layout}, progress);
    }

    Progress progress;
    bool cancels = false;
    std::vector<double> shares;
    std::vector<Drawing> pictures;

private:
    double next_ = 0;
};

double meanShift(const Drawing& a, const Drawing& b) {
    double sum = 0;
    for (const NodeId node : a.positions.ids()) sum += glm::distance(a.positions[node], b.positions[node]);
    return sum / static_cast<double>(a.positions.size());
}

class Watched : public testing::TestWithParam<const char*> {
protected:
    Graph graph = unionOf({generate("tree", 40), generate("cycle", 9), generate("chain", 2)}, 2);
    Film film;
};

TEST_P(Watched, ShowsAFilmThatEndsInTheUnwatchedResult) {
    const Drawing result = film.shoot(graph, GetParam());
    EXPECT_EQ(result.positions, drawn(graph, GetParam()).positions);
    EXPECT_TRUE(std::ranges::is_sorted(film.shares));
    EXPECT_EQ(film.shares.back(), 1);
    ASSERT_GT(film.pictures.size(), 10U);

    const double size = ballAround(result).radius;
    const Drawing* last = &film.pictures.front();
    for (const Drawing& picture : film.pictures) {
        ASSERT_EQ(picture.positions.size(), graph.nodeCount());
        ASSERT_EQ(picture.radii.size(), graph.nodeCount());
        EXPECT_EQ(isFlat(picture), isFlat(result));
        EXPECT_LT(std::abs(std::log(ballAround(picture).radius / size)), std::log(3));
        EXPECT_LT(meanShift(picture, *std::exchange(last, &picture)), 0.25 * size);
    }
    EXPECT_LT(meanShift(*last, result), 0.02 * size);
}

TEST_P(Watched, StopsAtTheNextStepWhenCancelled) {
    film.cancels = true;
    EXPECT_THROW(film.shoot(graph, GetParam()), Cancelled);
    EXPECT_EQ(film.shares.size(), 1U);
}

INSTANTIATE_TEST_SUITE_P(Force, Watched, forceLayouts(), layoutTestName);

}  // namespace
}  // namespace orrery::test
