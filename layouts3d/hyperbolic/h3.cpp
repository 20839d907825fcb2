#include "layouts3d/hyperbolic/h3.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include <glm/geometric.hpp>

#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/hyperbolic/half_space.hpp"

namespace orrery {
namespace {

using std::numbers::pi;

/// Without a floor a chain of only children would shrink at every level. In leaf radii.
constexpr double leastHemisphere = 2.6;
constexpr double lowestLatitude = 0.48 * pi;
constexpr std::uint32_t nodesAReport = 1 << 16;

/// Puts one family on its hemisphere.
class HemispherePacker {
public:
    HemispherePacker(const H3Options& options, const NodeVector<float>& radii,
                     NodeVector<HyperbolicStep>& steps)
        : options_(options), radii_(radii), steps_(steps) {}

    /// Returns the hemisphere's radius.
    double place(std::span<const NodeId> children) {
        discs_.clear();
        double area = 0;
        for (const NodeId child : children) {
            // cosh r - 1 and tanh r from one exponential.
            const double e =
                radii_[child] == lastRadius_ ? lastExponential_ : std::exp(double{radii_[child]});
            lastRadius_ = radii_[child];
            lastExponential_ = e;
            area += (e + 1 / e) / 2 - 1;
            discs_.push_back({child, (e * e - 1) / (e * e + 1)});
        }
        std::ranges::sort(discs_, [](const Disc& a, const Disc& b) {
            return a.tanh != b.tanh ? a.tanh > b.tanh : a.node < b.node;
        });

        double sinhRadius = std::max(std::sqrt(options_.slack * area), leastHemisphere * options_.leafRadius);
        while (!fillBands(sinhRadius)) sinhRadius *= 1.08;
        const auto radius = static_cast<float>(std::asinh(sinhRadius));
        writeSteps(radius);
        return radius;
    }

private:
    struct Disc {
        NodeId node;
        double tanh;
        double halfWidth = 0;
    };
    struct Band {
        std::size_t end;
        double latitude;  ///< The angle from the pole.
        double spare;
    };

    /// False if the bands reach past the equator.
    bool fillBands(double sinhRadius) {
        bands_.clear();
        double covered = std::atan(discs_.front().tanh / sinhRadius);
        for (std::size_t next = 1; next < discs_.size();) {
            const double halfHeight = std::atan(discs_[next].tanh / sinhRadius);
            Band band{.latitude = covered + halfHeight, .spare = pi};
            if (band.latitude > pi / 2) return false;
            const double girth = sinhRadius * std::sin(band.latitude);
            for (const std::size_t first = next; next < discs_.size(); ++next) {
                Disc& disc = discs_[next];
                const bool likePrevious = next > first && disc.tanh == discs_[next - 1].tanh;
                disc.halfWidth = likePrevious ? discs_[next - 1].halfWidth : std::atan(disc.tanh / girth);
                if (disc.halfWidth > band.spare) break;
                band.spare -= disc.halfWidth;
            }
            band.end = next;
            bands_.push_back(band);
            covered += 2 * halfHeight;
        }
        return true;
    }

    void writeSteps(float radius) {
        steps_[discs_.front().node] = {{1, 0, 0}, radius};
        // Each family starts at its own longitude, so that side branches of a long trunk do not line up.
        double longitude = std::fmod(indexOf(discs_.front().node) * std::numbers::phi, 1) * 2 * pi;
        // Bands that leave part of the hemisphere bare are moved apart.
        const double spread =
            bands_.empty()
                ? 1
                : std::max(1.0, lowestLatitude / (bands_.back().latitude + bands_.front().latitude / 3));
        std::size_t next = 1;
        for (const Band& band : bands_) {
            const double share = band.spare / static_cast<double>(band.end - next);
            const double along = std::cos(spread * band.latitude);
            const double girth = std::sin(spread * band.latitude);
            for (; next < band.end; ++next) {
                const double half = discs_[next].halfWidth + share;
                const double middle = longitude + half;
                steps_[discs_[next].node] = {
                    glm::dvec3(along, girth * std::cos(middle), girth * std::sin(middle)), radius};
                longitude += 2 * half;
            }
        }
    }

    const H3Options& options_;
    const NodeVector<float>& radii_;
    NodeVector<HyperbolicStep>& steps_;
    std::vector<Disc> discs_;
    std::vector<Band> bands_;
    float lastRadius_ = 0;
    double lastExponential_ = 1;
};

}  // namespace

NodeVector<HyperbolicStep> layOutH3(const Hierarchy& tree, const H3Options& options, Progress& progress) {
    const std::size_t count = tree.order.size();
    auto steps = filled<NodeVector<HyperbolicStep>>(count);
    NodeVector<float> radii(count, static_cast<float>(options.leafRadius));
    HemispherePacker packer(options, radii, steps);
    for (std::size_t rank = count; rank-- > 0;) {
        if (rank % nodesAReport == 0) progress.report("Sizing hemispheres", count - rank, count);
        if (tree.childStarts[rank] == tree.childStarts[rank + 1]) continue;
        radii[tree.order[rank]] = static_cast<float>(packer.place(tree.children(tree.order[rank])));
    }
    if (tree.roots().size() > 1) packer.place(tree.roots());
    return steps;
}

Isometry intoParent(const HyperbolicStep& step) {
    const glm::dvec3 to = glm::normalize(glm::dvec3(step.direction));
    const double e = std::exp(double{step.distance});
    const double cosh = (e + 1 / e) / 2;
    const double sinh = (e - 1 / e) / 2;
    if (step.isUpright) return uprightFrameAt({sinh * to, cosh});
    // The shortest turn from the x axis to the step's direction, after a translation along x.
    const double k = 1 / (1 + to.x);
    return {glm::dvec4(cosh * to, sinh), glm::dvec4(-to.y, 1 - k * to.y * to.y, -k * to.y * to.z, 0),
            glm::dvec4(-to.z, -k * to.y * to.z, 1 - k * to.z * to.z, 0), glm::dvec4(sinh * to, cosh)};
}

}  // namespace orrery
