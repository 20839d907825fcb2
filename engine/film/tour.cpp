#include "engine/film/tour.hpp"

namespace orrery::engine {

double Tour::arrival(std::size_t keyframe) const {
    double time = 0;
    for (std::size_t at = 1; at <= keyframe; ++at) time += keyframes[at - 1].hold + keyframes[at].travel;
    return time;
}

void Tour::stretchTo(double wantedSeconds) {
    if (keyframes.empty()) return;
    if (seconds() == 0) keyframes.back().hold = 1;
    const double factor = wantedSeconds / seconds();
    for (Keyframe& keyframe : keyframes) {
        if (&keyframe != &keyframes.front()) keyframe.travel *= factor;
        keyframe.hold *= factor;
    }
}

}  // namespace orrery::engine
