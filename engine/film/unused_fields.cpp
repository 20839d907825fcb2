#include "engine/film/unused_fields.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/scene/layout_usage.hpp"

namespace orrery::engine {

Scenes scenesOf(const Film& film) {
    Scenes scenes;
    for (std::size_t at = 0; at < film.tour().keyframes.size(); ++at) scenes.push_back(film.sceneOf(at));
    return scenes;
}

std::vector<Unused> unusedFields(const Film& film, const SceneSettings& base) {
    const Tour& tour = film.tour();
    std::vector<Unused> unused = unusedSettings(scenesOf(film), base);
    if (!tour.subtitle.empty() && tour.title.empty()) unused.push_back({"subtitle", "the tour has no title"});
    if (const double travel = tour.keyframes.front().travel; travel != 0 && travel != Keyframe().travel)
        unused.push_back({"keyframes[0].travel", "no keyframe comes before it"});
    for (std::size_t at = 0; at < tour.keyframes.size(); ++at) {
        const Keyframe& keyframe = tour.keyframes[at];
        if (keyframe.hold == 0 && keyframe.play != Playback::None)
            unused.push_back({fmt::format("keyframes[{}].play", at), "it plays during the hold, which is 0"});
        if (keyframe.camera)
            std::ranges::move(
                unusedInCamera(*film.sceneOf(at), *keyframe.camera, fmt::format("keyframes[{}].camera", at)),
                std::back_inserter(unused));
    }
    return unused;
}

Tour withoutUnusedParts(const Film& film) {
    Tour tour = film.tour();
    for (std::size_t at = 0; at < tour.keyframes.size(); ++at)
        dropUnusedParts(tour.keyframes[at].settings.layout, *film.sceneOf(at)->laidOut);
    return tour;
}

}  // namespace orrery::engine
