#pragma once

#include <algorithm>
#include <cmath>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/searches.hpp"

namespace orrery::engine {

/// Past this many for each search, the dots are larger and lie farther apart.
inline constexpr std::size_t mostMatchDots = 6000;
/// Microseconds.
inline constexpr double costOfMatchVisit = 0.1;

/// Draws the dots of one search.
class MatchDots {
public:
    MatchDots(const LitSearch& search, std::size_t layer, DrawList& drawList)
        : color_(search.color),
          drawList_(drawList),
          growth_(1.05 + 0.03 * static_cast<double>(layer)),
          radius_(std::clamp(6.5 * std::pow(search.counts->total + 1.0, -0.13), 1.7, 4.5)) {}

    /// In points.
    double radius() const { return radius_; }
    std::size_t count() const { return count_; }

    /// `spread` is how far, in points, the matches lie that this one stands for.
    void draw(NodeId node, const Ball& ball, double presence, double spread) {
        ++count_;
        const double size =
            drawList_.apparentSize(ball.centre, drawList_.projection().shownRadius(ball.radius));
        if (size > radius_) {
            // A little larger than the node's own sphere, and than that of an earlier search.
            drawList_.ball(node, {ball.centre, growth_ * ball.radius}, radius_, color_);
        } else if (size > 0 && drawList_.projection().sees(drawList_.projection().toView(ball.centre), 0)) {
            drawList_.disc(node, ball.centre, std::clamp(0.8 * spread, radius_, 2 * radius_),
                           color_.faded(presence));
        }
    }

private:
    Color color_;
    DrawList& drawList_;
    double growth_;
    double radius_;
    std::size_t count_ = 0;
};

}  // namespace orrery::engine
