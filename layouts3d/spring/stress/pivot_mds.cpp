#include "layouts3d/spring/stress/pivot_mds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "layouts3d/spring/common/eigenpairs.hpp"

namespace orrery::force {
namespace {

/// The squared distances from nodes to some pivots, centred in both directions.
class CentredSquares {
public:
    CentredSquares(std::span<const Pivot> pivots, std::uint32_t nodes) {
        const std::size_t count = std::min<std::size_t>(pivots.size(), std::clamp(nodes / 8, 8U, 40U));
        for (std::size_t at = 0; at < count; ++at) {
            const auto distances = columns_.emplace_back(pivots[at * pivots.size() / count].distances);
            double sum = 0;
            for (const double distance : distances) sum += distance * distance;
            means_.push_back(sum / nodes);
        }
        row_.resize(count);
    }

    std::size_t width() const { return row_.size(); }

    /// Valid until the next call.
    std::span<const double> row(std::uint32_t node) {
        for (std::size_t at = 0; at < width(); ++at) {
            const double distance = columns_[at][node];
            row_[at] = means_[at] - distance * distance;
        }
        const double mean = std::accumulate(row_.begin(), row_.end(), 0.0) / static_cast<double>(width());
        for (double& entry : row_) entry -= mean;
        return row_;
    }

private:
    std::vector<std::span<const float>> columns_;
    std::vector<double> means_;
    std::vector<double> row_;
};

Matrix innerProducts(CentredSquares& squares, std::uint32_t nodes) {
    constexpr std::uint32_t enoughRows = 4096;
    Matrix products(squares.width(), std::vector<double>(squares.width()));
    for (std::uint32_t node = 0; node < nodes; node += 1 + nodes / enoughRows) {
        const auto row = squares.row(node);
        for (std::size_t a = 0; a < row.size(); ++a)
            for (std::size_t b = 0; b < row.size(); ++b) products[a][b] += row[a] * row[b];
    }
    return products;
}

void scaleToFit(Points& points, std::span<const Pivot> pivots) {
    double drawn = 0;
    double wanted = 0;
    for (const Pivot& a : pivots.first(std::min<std::size_t>(pivots.size(), 64))) {
        for (const Pivot& b : pivots) {
            drawn += glm::distance(points[a.node], points[b.node]);
            wanted += a.distances[b.node];
        }
    }
    if (drawn == 0) return;
    for (glm::vec3& point : points) point *= static_cast<float>(wanted / drawn);
}

}  // namespace

Points pivotMds(std::span<const Pivot> pivots, std::uint32_t nodes, const Setting& setting) {
    CentredSquares squares(pivots, nodes);
    std::vector<Eigenpair> axes = eigenpairs(innerProducts(squares, nodes));
    // A projection grows with the square root of its eigenvalue, and a coordinate should with the fourth
    // root.
    const double greatest = axes.front().value;
    for (Eigenpair& axis : axes) {
        const double scale = axis.value > 1e-9 * greatest ? 1 / std::sqrt(std::sqrt(axis.value)) : 0;
        for (double& entry : axis.vector) entry *= scale;
    }
    Points points(nodes);
    for (std::uint32_t node = 0; node < nodes; ++node) {
        setting.pulse.beatAt(node);
        const auto row = squares.row(node);
        for (int axis = 0; axis < setting.dimensions; ++axis)
            points[node][axis] = static_cast<float>(
                std::inner_product(row.begin(), row.end(), axes[axis].vector.begin(), 0.0));
    }
    scaleToFit(points, pivots);
    return points;
}

}  // namespace orrery::force
