#include "engine/film/film.hpp"

#include <algorithm>
#include <cmath>

#include "engine/camera/flight.hpp"
#include "engine/scene/contracted_drawing.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/renumbering.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/metrics/survey.hpp"

namespace orrery::engine {
namespace {

constexpr double captionFadeSeconds = 0.35;

std::vector<std::pair<std::string, std::string>> measureRows(const Scene& scene, Progress& progress) {
    const ContractedDrawing contracted(scene, *scene.visible->placed);
    const Survey survey = surveyDrawing(contracted.graph(), contracted.drawing(), {.view = false}, progress);
    std::vector<std::pair<std::string, std::string>> rows{
        {"Nodes", withCommas(contracted.graph().nodeCount())},
        {"Edges", withCommas(contracted.graph().edgeCount())}};
    if (scene.laidOut->layout) rows.insert(rows.begin(), {"Layout", scene.laidOut->choice().name});
    for (const Metric metric :
         {Metric::Volume, Metric::Bends, Metric::Crossings, Metric::Stress, Metric::Neighbourhood})
        if (const auto& reading = survey[metric]) rows.emplace_back(infoOf(metric).title, toText(*reading));
    return rows;
}

/// From 0 to 1, at rest at an end unless the camera passes through it.
double paced(double share, bool leavesAtSpeed, bool arrivesAtSpeed) {
    return eased(share) + (leavesAtSpeed ? share * (1 - share) * (1 - share) : 0) -
           (arrivesAtSpeed ? share * share * (1 - share) : 0);
}

}  // namespace

Camera orbited(Camera camera, double degrees) {
    const double angle = glm::radians(degrees);
    if (camera.flatness < 1) {
        camera.yaw += angle;
    } else {
        camera.target += 0.012 * camera.distance *
                         (std::sin(angle) * camera.right() + (1 - std::cos(angle)) * camera.up() / 2.0);
        camera.distance *= 1 - 0.04 * (1 - std::cos(angle));
    }
    return camera;
}

Film::Film(Tour tour, std::vector<std::shared_ptr<const Scene>> known, const PictureFormat& format,
           Progress& progress)
    : tour_(std::move(tour)), format_(format) {
    for (const Keyframe& keyframe : tour_.keyframes) {
        // A tour often comes back to a layout, which need not run again.
        const LayoutRequest& layout = keyframe.settings.layout;
        const auto same = std::ranges::find_if(known.rbegin(), known.rend(), [&](const auto& scene) {
            return scene->settings.part == keyframe.settings.part &&
                   (scene->settings.layout == layout || spelledOut(*scene).layout == layout);
        });
        addStop(keyframe, same == known.rend() ? *known.back() : **same, progress);
        known.push_back(stops_.back().scene);
    }
}

void Film::addStop(const Keyframe& keyframe, const Scene& earlier, Progress& progress) {
    const Stop* last = stops_.empty() ? nullptr : &stops_.back();
    Stop stop{
        .scene = last && last->scene->settings == keyframe.settings
                     ? last->scene
                     : std::make_shared<const Scene>(
                           buildScene(keyframe.settings, earlier.laidOut->dataset, progress, &earlier)),
        .arrival = last ? last->arrival + tour_.keyframes[stops_.size() - 1].hold + keyframe.travel : 0};
    const Scene& scene = *stop.scene;
    scene.prepareForFrames();
    const NodeId selection =
        keyframe.settings.selection == noNode ? noNode : scene.visible->shownAs(keyframe.settings.selection);
    stop.camera = keyframe.camera ? *keyframe.camera : openingView(scene, format_);
    const bool keepsAspect = !tour_.stretchesTrees && scene.laidOut->traits.depthAxis == DepthAxis::Levels;
    if (!keyframe.camera && selection != noNode)
        stop.camera = (keepsAspect ? euclideanGeometry() : scene.geometry())
                          .nodeView(scene, selection, stop.camera, format_);
    if (tour_.showsMeasures)
        stop.measures =
            last && last->scene->visible == scene.visible ? last->measures : measureRows(scene, progress);
    if (keyframe.play != Playback::None)
        stop.player = std::make_shared<LayoutPlayer>(stop.scene, keyframe.play, progress);
    stops_.push_back(std::move(stop));
}

Camera Film::heldCamera(std::size_t keyframe, double share) const {
    return orbited(stops_[keyframe].camera,
                   tour_.keyframes[keyframe].orbit * (tour_.loops ? share : eased(share)));
}

Film::Frame Film::holding(std::size_t keyframe, double share) {
    const Stop& stop = stops_[keyframe];
    Frame frame{Transition(stop.scene), heldCamera(keyframe, share)};
    if (stop.player) frame.transition = stop.player->at(share, stop.camera, format_, frame.camera);
    return frame;
}

bool Film::passesThrough(std::size_t keyframe) const {
    if (keyframe == 0 || keyframe + 1 == stops_.size() || tour_.keyframes[keyframe].hold > 0) return false;
    const auto drawingAt = [&](std::size_t at) { return stops_[at].scene->laidOut->drawing; };
    return drawingAt(keyframe - 1) == drawingAt(keyframe) && drawingAt(keyframe + 1) == drawingAt(keyframe);
}

Camera Film::travellingCamera(std::size_t keyframe, const Camera& from, const Camera& to,
                              double seconds) const {
    const double start = stops_[keyframe].arrival - tour_.keyframes[keyframe].travel;
    const Scene& scene = *stops_[keyframe].scene;
    const bool sameSpace = &scene.geometry() == &stops_[keyframe - 1].scene->geometry();
    const Geometry& geometry = sameSpace ? scene.geometry() : euclideanGeometry();
    const bool leavesAtSpeed = passesThrough(keyframe - 1);
    const bool arrivesAtSpeed = passesThrough(keyframe);
    // A spline cannot carry the focus along.
    if (geometry.traits.navigatesByFocus || (!leavesAtSpeed && !arrivesAtSpeed)) {
        const double share = (seconds - start) / tour_.keyframes[keyframe].travel;
        return geometry.flight(scene, from, to).along(paced(share, leavesAtSpeed, arrivesAtSpeed));
    }
    std::optional<TimedCamera> before;
    std::optional<TimedCamera> after;
    if (leavesAtSpeed) before = {start - tour_.keyframes[keyframe - 1].travel, heldCamera(keyframe - 2, 1)};
    if (arrivesAtSpeed) after = {stops_[keyframe + 1].arrival, stops_[keyframe + 1].camera};
    return alongSpline(before, {start, from}, {stops_[keyframe].arrival, to}, after, seconds);
}

Film::Frame Film::travelling(std::size_t keyframe, double seconds) {
    const Frame last = holding(keyframe - 1, 1);
    Frame frame = holding(keyframe, 0);
    const std::shared_ptr<const Scene> earlier = last.transition.sharedScene();
    const std::shared_ptr<const Scene> scene = frame.transition.sharedScene();
    Camera from = last.camera;
    Similarity carry;
    // Two layouts share no coordinates, so the morph does the moving and the camera only turns.
    if (earlier->laidOut->drawing != scene->laidOut->drawing && canMorph(*earlier, *scene)) {
        from = frame.camera;
        from.turnLike(last.camera);
        from = cameraCarriedOver(*earlier, last.camera, *scene).value_or(from);
        carry = carryBetween(last.camera, from);
    }
    const double share = 1 - (stops_[keyframe].arrival - seconds) / tour_.keyframes[keyframe].travel;
    if (canMorph(*earlier, *scene)) {
        frame.transition = Transition(scene, earlier, carry);
        frame.transition.morphBetween(last.camera, frame.camera);
        frame.transition.setProgress(eased(share));
    }
    frame.transition.shiftFocusFrom(earlier, glm::smoothstep(0.0, 0.6, share));
    frame.camera = travellingCamera(keyframe, from, frame.camera, seconds);
    return frame;
}

/// A caption comes in for the last part of the way, and goes soon after the camera leaves.
Titles Film::titlesAt(std::size_t keyframe, double seconds) const {
    const double titleSeconds = std::min(2.4, 0.2 * tour_.seconds());
    Titles titles{.title = {tour_.title, 1 - glm::smoothstep(0.6 * titleSeconds, titleSeconds, seconds)},
                  .subtitle = tour_.subtitle};
    const Keyframe& next = tour_.keyframes[keyframe];
    const double early = stops_[keyframe].arrival - seconds;
    const bool leaving = keyframe > 0 && early > 0.6 * next.travel;
    const std::size_t shown = leaving ? keyframe - 1 : keyframe;
    const bool goesOn = keyframe == 0 || tour_.keyframes[keyframe - 1].caption == next.caption;
    const double fade = std::min(captionFadeSeconds, 0.4 * next.travel) + 1e-9;
    titles.caption = {tour_.keyframes[shown].caption,
                      goesOn ? 1 : eased(std::abs(early - 0.6 * next.travel) / fade)};
    if (!tour_.title.empty()) titles.caption.opacity *= 1 - titles.title.opacity;
    titles.measures = stops_[shown].measures;
    return titles;
}

Film::Frame Film::at(double seconds) {
    const auto next = std::ranges::upper_bound(stops_, seconds, {}, &Stop::arrival);
    std::size_t keyframe = std::max<std::ptrdiff_t>(next - stops_.begin() - 1, 0);
    const double held = seconds - stops_[keyframe].arrival;
    const double hold = tour_.keyframes[keyframe].hold;
    const bool travels = next != stops_.end() && held > hold;
    keyframe += travels ? 1 : 0;
    Frame frame = travels ? travelling(keyframe, seconds)
                          : holding(keyframe, hold > 0 ? std::clamp(held / hold, 0.0, 1.0) : 1);
    frame.keyframe = keyframe;
    frame.titles = titlesAt(keyframe, seconds);
    return frame;
}

}  // namespace orrery::engine
