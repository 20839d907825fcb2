#include "engine/frame/viewer.hpp"

#include "layouts3d/core/stopwatch.hpp"

namespace orrery {
namespace {

constexpr double softwareFrameSeconds = 0.033;

}  // namespace

Viewer::Viewer(const DeviceOptions& options, std::optional<double> frameSeconds, double displaySeconds)
    : renderer_(options),
      budget_(frameSeconds.value_or(renderer_.isSoftware() ? softwareFrameSeconds : displaySeconds)) {
    setPaneCount(1);
}

void Viewer::setPaneCount(std::size_t count) {
    while (panes_.size() < count) panes_.emplace_back(renderer_, text_, panes_.size());
    while (panes_.size() > count) panes_.pop_back();
}

void Viewer::drawQuickly(const Shot& shot, std::size_t number) {
    const Stopwatch watch;
    quickCost_ += pane(number).drawQuickly(shot, budgetOfAPane());
    quickSeconds_ += watch.seconds();
}

void Viewer::refine(const Shot& shot, std::size_t number) {
    pane(number).refine(shot, 1.5 * budgetOfAPane());
}

bool Viewer::isRough() const {
    return std::ranges::any_of(panes_, &Viewport::isRough);
}

bool Viewer::labelsAreSettled() const {
    return std::ranges::all_of(panes_, [](const Viewport& each) { return each.labels().isSettled(); });
}

void Viewer::learn(double frameSeconds) {
    budget_.learn(quickCost_, quickSeconds_, frameSeconds - quickSeconds_);
    quickCost_ = quickSeconds_ = 0;
}

void Viewer::compose(glm::uvec2 size, std::span<const ImDrawList* const> panel) {
    Composition composition{.size = size, .panel = panel};
    for (Viewport& each : panes_) each.placeIn(composition);
    renderer_.compose(composition);
}

}  // namespace orrery
