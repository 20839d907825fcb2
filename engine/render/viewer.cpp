#include "engine/render/viewer.hpp"

#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine {

Viewer::Viewer(const DeviceOptions& options, FrameTarget target) : renderer_(options), budget_(target) {
    setPaneCount(1);
}

void Viewer::setPaneCount(std::size_t count) {
    while (panes_.size() < count) panes_.emplace_back(renderer_, text_, panes_.size());
    while (panes_.size() > count) panes_.pop_back();
}

void Viewer::drawQuickly(const FrameSpec& spec, std::size_t number) {
    const Stopwatch watch;
    const double waited = renderer_.secondsWaited();
    times_.cost += pane(number).drawQuickly(spec, budgetOfAPane());
    times_.scene.elapsed += watch.seconds();
    times_.scene.waiting += renderer_.secondsWaited() - waited;
}

void Viewer::refine(const FrameSpec& spec, std::size_t number) {
    pane(number).refine(spec, budgetOfAPane());
}

bool Viewer::isRough() const {
    return std::ranges::any_of(panes_, &Viewport::isRough);
}

bool Viewer::labelsAreSettled() const {
    return std::ranges::all_of(panes_, [](const Viewport& each) { return each.labels().isSettled(); });
}

void Viewer::endFrame(double seconds) {
    times_.whole = {seconds, renderer_.secondsWaited() - waitedBefore_};
    times_.frame = renderer_.endFrame();
    waitedBefore_ = renderer_.secondsWaited();
    if (times_.cost > 0) budget_.note(times_);
    times_ = {};
    for (const DeviceTimes& finished : renderer_.takeTimes()) budget_.learn(finished);
}

void Viewer::compose(glm::uvec2 size, std::span<const ImDrawList* const> panel) {
    Composition composition{.size = size, .panel = panel};
    for (Viewport& each : panes_) each.placeIn(composition);
    renderer_.compose(composition);
}

}  // namespace orrery::engine
