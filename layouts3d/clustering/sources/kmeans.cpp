// Lloyd, "Least squares quantization in PCM" (1982), started by Arthur and Vassilvitskii's k-means++ (2007).

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>

#include "layouts3d/clustering/point_tree.hpp"
#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::clustering {
namespace {

using Points = std::span<const glm::dvec3>;

/// All points, or so many that every mean can expect a few. It bounds the work of seeding.
std::vector<glm::dvec3> sampleOf(Points points, std::uint32_t parts, Random& random) {
    std::vector<glm::dvec3> sample(points.begin(), points.end());
    const auto count = static_cast<std::uint32_t>(points.size());
    const std::uint32_t wanted = std::min(count, std::max(16384U, 3 * parts));
    for (std::uint32_t at = 0; at < wanted; ++at)
        std::swap(sample[at], sample[at + random.below(count - at)]);
    sample.resize(wanted);
    return sample;
}

/// Each next mean is drawn with odds of its squared distance from the others. Of a few draws, the one that
/// lowers the sum of those most is kept.
std::vector<glm::dvec3> seedMeans(Points points, std::uint32_t parts, Random& random, Progress& progress) {
    const int draws = parts > 256 ? 1 : 2 + static_cast<int>(std::log(parts));
    std::vector<glm::dvec3> means{points.front()};
    std::vector<double> nearest(points.size(), std::numeric_limits<double>::infinity());
    std::vector<double> oddsSoFar(points.size());
    const auto nearestWith = [&](const glm::dvec3& mean, std::size_t at) {
        return std::min(nearest[at], PointTree::squared(points[at] - mean));
    };
    while (means.size() < parts) {
        progress.report(findingClusters, means.size(), parts);
        for (std::size_t at = 0; at < points.size(); ++at) nearest[at] = nearestWith(means.back(), at);
        std::partial_sum(nearest.begin(), nearest.end(), oddsSoFar.begin());
        if (oddsSoFar.back() == 0) break;
        means.emplace_back();
        double leastSum = 0;
        for (int draw = 0; draw < draws; ++draw) {
            const double lot = oddsSoFar.back() * (1 - random.unit());
            const glm::dvec3 trial = points[std::ranges::lower_bound(oddsSoFar, lot) - oddsSoFar.begin()];
            double sum = 0;
            for (std::size_t at = 0; draws > 1 && at < points.size(); ++at) sum += nearestWith(trial, at);
            if (draw > 0 && sum >= leastSum) continue;
            leastSum = sum;
            means.back() = trial;
        }
    }
    return means;
}

/// Returns how many points changed their mean.
std::uint32_t assignToNearest(Points points, Points means, std::vector<std::uint32_t>& meanOf) {
    const PointTree index(means);
    std::atomic<std::uint32_t> changes = 0;
    parallelChunks(
        0, static_cast<std::uint32_t>(points.size()), [&](std::uint32_t first, std::uint32_t last) {
            std::uint32_t changed = 0;
            for (std::uint32_t at = first; at < last; ++at) {
                const std::uint32_t before = meanOf[at];
                double least = PointTree::squared(means[before] - points[at]);
                index.search(
                    points[at], [&](std::uint32_t /*cell*/, double squared) { return squared < least; },
                    [&](std::uint32_t mean, double squared) {
                        if (squared >= least) return;
                        least = squared;
                        meanOf[at] = mean;
                    });
                changed += meanOf[at] != before ? 1 : 0;
            }
            changes += changed;
        });
    return changes;
}

void moveToMiddles(Points points, std::span<const std::uint32_t> meanOf, std::span<glm::dvec3> means) {
    std::vector<glm::dvec3> sums(means.size(), glm::dvec3(0));
    std::vector<double> counts(means.size());
    for (std::size_t at = 0; at < points.size(); ++at) {
        sums[meanOf[at]] += points[at];
        ++counts[meanOf[at]];
    }
    for (std::size_t mean = 0; mean < means.size(); ++mean)
        if (counts[mean] > 0) means[mean] = sums[mean] / counts[mean];
}

/// Until fewer than one point in a thousand changes its mean.
std::vector<std::uint32_t> lloyd(Points points, std::span<glm::dvec3> means, std::uint32_t mostRounds,
                                 Progress& progress) {
    std::vector<std::uint32_t> meanOf(points.size());
    assignToNearest(points, means, meanOf);
    for (std::uint32_t round = 0; round < mostRounds; ++round) {
        progress.report(findingClusters, round, mostRounds);
        moveToMiddles(points, meanOf, means);
        if (assignToNearest(points, means, meanOf) <= points.size() / 1000) break;
    }
    return meanOf;
}

}  // namespace

Partition kmeans(Points points, std::uint32_t parts, std::uint64_t seed, Progress& progress) {
    if (points.empty()) return {};
    Random random(seed);
    const std::vector<glm::dvec3> sample = sampleOf(points, parts, random);
    std::vector<glm::dvec3> means = seedMeans(sample, parts, random, progress);
    // The sample brings the means close, so that few rounds over all points are left.
    lloyd(sample, means, 100, progress);
    return {lloyd(points, means, 10, progress), static_cast<std::uint32_t>(means.size())};
}

}  // namespace orrery::clustering
