#include "layouts3d/spring/finish/overlaps.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/common/box_tree.hpp"

namespace orrery::force {
namespace {

// Distances between two spheres, as multiples of the sum of their radii.
constexpr float touching = 1.02F;
constexpr float comfortable = 1.3F;
constexpr float watched = 1.55F;  // A push may bring them together.

constexpr int sweepsInRound = 12;

struct SpherePair {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
};

float clearance(const Figure& figure, SpherePair pair) {
    return glm::distance(figure.points[pair.a], figure.points[pair.b]) /
           (figure.radii[pair.a] + figure.radii[pair.b]);
}

/// Finds the spheres whose clearance is below a limit.
class Closeness {
public:
    Closeness(const Figure& figure, float limit, const Pulse& pulse)
        : points_(figure.points),
          reaches_(scaled(figure.radii, limit)),
          tree_(points_, 16, pulse, reaches_),
          pulse_(pulse) {}

    std::uint32_t leafCount() const { return tree_.leafCount(); }

    /// Calls found(leaf, {a, b}) for each sphere a and those close to it, until that returns false for a. The
    /// calls for one leaf, and so for one a, come in a fixed order from one thread.
    template <class Found>
    void visit(const Found& found) const {
        parallelChunks(
            0, leafCount(),
            [&](std::uint32_t from, std::uint32_t to) {
                std::vector<std::uint32_t> cells;
                for (std::uint32_t leaf = from; leaf < to; ++leaf) {
                    if (leaf % 256 == 0) pulse_.beat();
                    listLeavesMeeting(tree_.box(tree_.firstLeaf() + leaf), cells);
                    for (const std::uint32_t a : tree_.members(tree_.firstLeaf() + leaf))
                        visitAround(a, cells, [&](std::uint32_t b) { return found(leaf, SpherePair{a, b}); });
                }
            },
            256);
    }

private:
    static std::vector<float> scaled(std::vector<float> values, float factor) {
        for (float& value : values) value *= factor;
        return values;
    }

    void listLeavesMeeting(const Box& box, std::vector<std::uint32_t>& cells) const {
        cells.clear();
        tree_.walk([&](std::uint32_t cell) {
            const bool meets = tree_.box(cell).meets(box);
            if (meets && tree_.isLeaf(cell)) cells.push_back(cell);
            return meets;
        });
    }

    template <class Found>
    void visitAround(std::uint32_t a, std::span<const std::uint32_t> cells, const Found& found) const {
        const Box own{points_[a] - reaches_[a], points_[a] + reaches_[a]};
        for (const std::uint32_t cell : cells) {
            if (!tree_.box(cell).meets(own)) continue;
            for (const std::uint32_t b : tree_.members(cell)) {
                const float reach = reaches_[a] + reaches_[b];
                if (squared(points_[a] - points_[b]) < reach * reach && a != b && !found(b)) return;
            }
        }
    }

    const Points& points_;
    std::vector<float> reaches_;
    BoxTree tree_;
    const Pulse& pulse_;
};

/// Each is listed by its smaller sphere, and only so many by one, which keeps the list linear in a pile.
std::vector<SpherePair> watchedPairs(const Figure& figure, const Pulse& pulse) {
    constexpr std::uint8_t mostBySphere = 24;
    const Closeness closeness(figure, watched, pulse);
    std::vector<std::vector<SpherePair>> byLeaf(closeness.leafCount());
    std::vector<std::uint8_t> counts(figure.points.size());
    closeness.visit([&](std::uint32_t leaf, SpherePair pair) {
        if (std::pair(figure.radii[pair.a], pair.a) > std::pair(figure.radii[pair.b], pair.b)) return true;
        byLeaf[leaf].push_back(pair);
        return ++counts[pair.a] < mostBySphere;
    });
    std::vector<SpherePair> pairs;
    for (const auto& some : byLeaf) pairs.insert(pairs.end(), some.begin(), some.end());
    return pairs;
}

bool anyTouch(const Figure& figure, std::span<const SpherePair> pairs) {
    return std::ranges::any_of(pairs, [&](SpherePair pair) { return clearance(figure, pair) < touching; });
}

/// The smaller sphere gives way more.
void pushApart(Figure& figure, SpherePair pair, Random& random, int dimensions) {
    const float a = figure.radii[pair.a];
    const float b = figure.radii[pair.b];
    const float wanted = comfortable * (a + b);
    const glm::vec3 apart = figure.points[pair.a] - figure.points[pair.b];
    if (squared(apart) >= wanted * wanted) return;
    const float distance = glm::length(apart);
    const glm::vec3 direction =
        distance > 1e-4F * wanted ? apart / distance : randomDirection(random, dimensions);
    const glm::vec3 push = direction * ((wanted - distance) / (a * a + b * b));
    figure.points[pair.a] += push * (b * b);
    figure.points[pair.b] -= push * (a * a);
}

/// Returns false, and moves nothing, if no spheres touch. `hemmedIn` is told of pairs that still do
/// afterwards.
template <class HemmedIn>
bool pushRound(Figure& figure, int sweeps, Random& random, const Setting& setting, const HemmedIn& hemmedIn) {
    const auto pairs = watchedPairs(figure, setting.pulse);
    if (!anyTouch(figure, pairs)) return false;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        setting.pulse.beat();
        for (const SpherePair pair : pairs) pushApart(figure, pair, random, setting.dimensions);
    }
    for (const SpherePair pair : pairs)
        if (clearance(figure, pair) < touching) hemmedIn(pair);
    return true;
}

/// Sums over some spheres.
struct Crowd {
    double count = 0;
    glm::dvec3 places{};
    double squaredPlaces = 0;
    double squaredRadii = 0;

    void add(const Crowd& other) {
        *this = {count + other.count, places + other.places, squaredPlaces + other.squaredPlaces,
                 squaredRadii + other.squaredRadii};
    }
    glm::dvec3 centre() const { return places / count; }
    /// The mean squared distance from the centre.
    double spread() const { return std::max(0.0, squaredPlaces / count - glm::dot(centre(), centre())); }
    /// The same if they were packed into a ball.
    double packedSpread(int dimensions) const {
        return dimensions == 2 ? squaredRadii : squaredRadii / std::cbrt(count);
    }
};

/// Blows up, each at once, the piles that pushing pair by pair would take far too long to flatten.
void loosenPiles(Figure& figure, Random& random, const Setting& setting) {
    constexpr std::uint32_t smallestPile = 16;
    if (figure.points.size() < smallestPile) return;
    const BoxTree tree(figure.points, smallestPile, setting.pulse);
    std::vector<Crowd> crowds(2 * tree.firstLeaf());
    for (std::uint32_t at = 0; at < tree.order().size(); ++at) {
        const glm::dvec3 place = figure.points[tree.order()[at]];
        const double radius = figure.radii[tree.order()[at]];
        crowds[tree.firstLeaf() + at / smallestPile].add({1, place, glm::dot(place, place), radius * radius});
    }
    for (std::size_t cell = crowds.size() - 1; cell > 1; --cell) crowds[cell / 2].add(crowds[cell]);
    tree.walk([&](std::uint32_t cell) {
        const Crowd& crowd = crowds[cell];
        if (crowd.count < smallestPile) return false;
        const double packed = crowd.packedSpread(setting.dimensions);
        if (crowd.spread() > 0.5 * packed) return true;
        // The jitter gives coincident spheres a direction.
        const double jitter = 0.1 * std::sqrt(crowd.squaredRadii / crowd.count);
        const double scale = std::sqrt(1.5 * packed / (crowd.spread() + jitter * jitter / 2));
        for (const std::uint32_t node : tree.members(cell)) {
            const glm::dvec3 offset = glm::dvec3(figure.points[node]) - crowd.centre() +
                                      jitter * glm::dvec3(randomInBall(random, setting.dimensions));
            figure.points[node] = crowd.centre() + scale * offset;
        }
        return false;
    });
}

void shrinkToFit(Figure& figure, const Pulse& pulse) {
    std::vector<float> radii = figure.radii;
    Closeness(figure, touching, pulse).visit([&](std::uint32_t, SpherePair pair) {
        const float fitting = figure.radii[pair.a] * clearance(figure, pair) / touching;
        radii[pair.a] = std::clamp(fitting, std::numeric_limits<float>::min(), radii[pair.a]);
        return true;
    });
    figure.radii = std::move(radii);
}

}  // namespace

void separateSpheres(Figure& figure, const Setting& setting) {
    const int rounds = figure.points.size() > 200'000 ? 6 : 14;
    constexpr float shrinking = 0.92F;
    Random random(setting.seed);
    for (int round = 0; round < rounds; ++round) {
        // Long pushes bring spheres together that nobody watches, so the last rounds make only short ones.
        const int left = rounds - round;
        const int sweeps = std::min(left * (left + 1) / 2, sweepsInRound);
        if (round % 2 == 0 && left > 3) loosenPiles(figure, random, setting);
        std::vector<float> radii = figure.radii;
        const auto shrink = [&](SpherePair pair) {
            for (const std::uint32_t node : {pair.a, pair.b}) radii[node] = shrinking * figure.radii[node];
        };
        if (!pushRound(figure, sweeps, random, setting, shrink)) break;
        figure.radii = std::move(radii);
    }
    shrinkToFit(figure, setting.pulse);
}

void separateRigidSpheres(Figure& figure, const Setting& setting) {
    Random random(setting.seed);
    // The spreading starts late and speeds up, so the loop ends whatever the start.
    for (int round = 0; pushRound(figure, sweepsInRound, random, setting, [](SpherePair) {}); ++round) {
        const float spreading = 1 + 0.003F * static_cast<float>(std::max(0, round - 10));
        for (glm::vec3& point : figure.points) point *= spreading;
    }
}

}  // namespace orrery::force
