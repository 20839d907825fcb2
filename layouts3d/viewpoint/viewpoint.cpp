#include "layouts3d/viewpoint/viewpoint.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/viewpoint/scoring.hpp"

namespace orrery {
namespace {

constexpr std::size_t mostViewpoints = 6;
/// Views nearer to one another than about 26° are the same view.
constexpr double sameViewCosine = 0.9;
constexpr std::size_t climbers = 3;
constexpr std::size_t probesAStep = 4;

std::vector<double> scoreAll(const ViewScorer& scorer, std::span<const glm::dvec3> directions, double floor,
                             Progress& progress) {
    std::vector<double> scores(directions.size());
    parallelChunks(
        0, static_cast<std::uint32_t>(directions.size()),
        [&](std::uint32_t from, std::uint32_t to) {
            progress.report("Choosing a view", 0);
            for (std::uint32_t at = from; at < to; ++at) scores[at] = scorer.score(directions[at], floor);
        },
        2);
    return scores;
}

/// Every direction tried so far.
class DirectionSearch {
public:
    DirectionSearch(const ViewScorer& scorer, Progress& progress) : scorer_(scorer), progress_(progress) {}

    void sample(std::size_t count) {
        // A few come first, so that the separations have a floor to stop at.
        const std::vector<glm::dvec3> first = downwardDirections(count / 16);
        tryAll(first);
        tryAll(downwardDirections(count - first.size()));
    }

    /// Probes a ring around each of the best few, and halves the rings every other step.
    void refine(std::size_t steps, double angle) {
        for (std::size_t step = 0; step < steps; ++step, angle *= 0.7) {
            std::vector<glm::dvec3> probes;
            for (const Viewpoint& leader : leaders(climbers)) {
                const glm::dmat3 frame = anyFrameAlong(leader.direction);
                for (std::size_t probe = 0; probe < probesAStep; ++probe) {
                    const double turn = 2 * std::numbers::pi * static_cast<double>(probe) / probesAStep +
                                        0.7 * static_cast<double>(step);
                    probes.push_back(glm::normalize(
                        frame * glm::dvec3(angle * std::cos(turn), angle * std::sin(turn), 1)));
                }
            }
            tryAll(probes);
        }
    }

    /// The best that are distinct views, in order.
    std::vector<Viewpoint> leaders(std::size_t most) const {
        std::vector<Viewpoint> chosen;
        for (const Viewpoint& view : tried_) {
            const auto isSame = [&](const Viewpoint& other) {
                return std::abs(glm::dot(view.direction, other.direction)) > sameViewCosine;
            };
            if (chosen.size() < most && std::ranges::none_of(chosen, isSame)) chosen.push_back(view);
        }
        return chosen;
    }

private:
    void tryAll(std::span<const glm::dvec3> directions) {
        const double floor = tried_.empty() ? 0 : 0.6 * tried_.front().score;
        const std::vector<double> scores = scoreAll(scorer_, directions, floor, progress_);
        for (std::size_t at = 0; at < scores.size(); ++at)
            tried_.push_back({.direction = scorer_.facing(directions[at]), .score = scores[at]});
        // Of equal views, the one that looks along the drawing's thinnest side shows the most.
        std::ranges::sort(tried_, std::greater(), [&](const Viewpoint& view) {
            return std::pair(view.score, std::abs(glm::dot(view.direction, scorer_.shape().axes[2])));
        });
    }

    const ViewScorer& scorer_;
    Progress& progress_;
    std::vector<Viewpoint> tried_;
};

/// The upward direction with which the drawing can be largest in the picture.
glm::dvec3 fillingUp(const Specimen& specimen, const glm::dvec3& direction, double aspect) {
    constexpr int turns = 60;
    const Specimen seen = specimen.seenAlong(direction);
    glm::vec2 bestUp(0, 1);
    double least = std::numeric_limits<double>::max();
    for (int turn = 0; turn < turns; ++turn) {
        const double angle = std::numbers::pi * std::remainder(static_cast<double>(turn) / turns, 1);
        const glm::vec2 up(std::sin(angle), std::cos(angle));
        glm::vec2 low(2);
        glm::vec2 high(-2);
        for (const auto& [place, radius] : seen.nodes) {
            const glm::vec2 turned(place.x * up.y - place.y * up.x, place.x * up.x + place.y * up.y);
            low = glm::min(low, turned - radius);
            high = glm::max(high, turned + radius);
        }
        // A little of the area, so that a long thing lies level rather than along the picture's diagonal.
        const glm::dvec2 sides = glm::dvec2(high - low) / glm::dvec2(aspect, 1);
        const double size = std::max(sides.x, sides.y) + 0.35 * std::min(sides.x, sides.y);
        if (size < least) std::tie(least, bestUp) = std::pair(size, up);
    }
    return anyFrameAlong(direction) * glm::dvec3(bestUp, 0);
}

bool liesInXY(const Specimen& specimen) {
    return std::ranges::all_of(specimen.nodes,
                               [](const Specimen::Node& node) { return node.place.z == 0; }) &&
           std::ranges::all_of(specimen.segments, [](const Specimen::Segment& piece) {
               return piece.from.z == 0 && piece.to.z == 0;
           });
}

std::vector<Viewpoint> searchSphere(const ViewScorer& scorer, Progress& progress) {
    const std::size_t steps =
        std::clamp<std::size_t>(scorer.affordable() / (4 * climbers * probesAStep), 4, 9);
    const std::size_t samples = scorer.affordable() - steps * climbers * probesAStep;
    DirectionSearch search(scorer, progress);
    search.sample(samples);
    search.refine(steps, 1.4 / std::sqrt(static_cast<double>(samples)));
    std::vector<Viewpoint> views = search.leaders(mostViewpoints);
    for (Viewpoint& view : views) view.score = scorer.score(view.direction);
    std::ranges::sort(std::span(views).subspan(1), std::greater(), &Viewpoint::score);
    return views;
}

}  // namespace

Stance stanceOf(const Drawing& drawing) {
    return traitsOf(drawing.layout).stance;
}

std::vector<Viewpoint> findViewpoints(const Exhibit& exhibit, const ViewpointOptions& options,
                                      Progress& progress) {
    const ViewScorer scorer(exhibit, options);
    const auto only = [&](const glm::dvec3& direction) {
        return std::vector<Viewpoint>{{.direction = direction, .score = scorer.score(direction)}};
    };
    // Whoever drew it in x and y chose which way is up. A chain of cones is flat only by chance.
    const LayoutInfo* layout = findLayout(exhibit.drawing.layout.name);
    const bool asDrawn = liesInXY(scorer.specimen()) &&
                         (!layout || layout->dimensions == 2 || layout->kind == LayoutKind::Force);
    const bool flat =
        options.stance == Stance::Free && scorer.shape().spread[2] < 1e-4 * scorer.shape().spread[0];
    std::vector<Viewpoint> views;
    if (asDrawn || flat) {
        views = only(asDrawn ? glm::dvec3(0, 0, -1) : scorer.facing(scorer.shape().axes[2]));
    } else {
        views = searchSphere(scorer, progress);
        if (const auto front = traitsOf(exhibit.drawing.layout).front;
            front && options.measure == ViewMeasure::Balanced) {
            std::erase_if(views, [&](const Viewpoint& view) {
                return std::abs(glm::dot(view.direction, *front)) > sameViewCosine;
            });
            views.insert(views.begin(), only(glm::normalize(*front)).front());
            views.resize(std::min(views.size(), mostViewpoints));
        }
    }
    for (Viewpoint& view : views) {
        view.estimated = scorer.isEstimate();
        view.up = options.stance == Stance::Free && !asDrawn
                      ? glm::normalize(fillingUp(scorer.specimen(), view.direction, options.aspect))
                      : anyFrameAlong(view.direction)[1];
    }
    return views;
}

std::vector<double> scoreDirections(const Exhibit& exhibit, const ViewpointOptions& options,
                                    std::span<const glm::dvec3> directions, Progress& progress) {
    return scoreAll(ViewScorer(exhibit, options), directions, 0, progress);
}

std::vector<glm::dvec3> downwardDirections(std::size_t count) {
    std::vector<glm::dvec3> directions;
    for (std::size_t at = 0; at < count; ++at) {
        const double down = (static_cast<double>(at) + 0.5) / static_cast<double>(count);
        const double turn = 0.4 + 2 * std::numbers::pi * static_cast<double>(at) / std::numbers::phi;
        const double level = std::sqrt(1 - down * down);
        directions.emplace_back(level * std::sin(turn), -down, -level * std::cos(turn));
    }
    return directions;
}

}  // namespace orrery
