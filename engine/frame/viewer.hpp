#pragma once

#include <deque>

#include "engine/frame/frame_budget.hpp"
#include "engine/frame/viewport.hpp"

namespace orrery {

/// The one path from shots to a frame, for the window, pictures, films and benchmarks alike: draw each pane's
/// scene, annotate it, compose(), then present or read the frame from renderer().
class Viewer {
public:
    /// `frameSeconds` is the budget of a moving frame; by default 33 ms on a software device, else
    /// `displaySeconds`.
    explicit Viewer(const DeviceOptions& options, std::optional<double> frameSeconds = {},
                    double displaySeconds = 1.0 / 60);

    /// There is one at first. They share the budget.
    void setPaneCount(std::size_t count);
    Viewport& pane(std::size_t number = 0) { return panes_[number]; }
    const Viewport& pane(std::size_t number = 0) const { return panes_[number]; }

    /// As much of the scene as fits in the pane's share of the budget.
    void drawQuickly(const Shot& shot, std::size_t number = 0);
    void refine(const Shot& shot, std::size_t number = 0);
    bool isRough() const;
    bool labelsAreSettled() const;

    void compose(glm::uvec2 size, std::span<const ImDrawList* const> panel = {});
    /// Tells the budget how long the whole of the last quick frame took.
    void learn(double frameSeconds);

    Renderer& renderer() { return renderer_; }
    TextAtlas& text() { return text_; }

private:
    double budgetOfAPane() const { return budget_.cost() / static_cast<double>(panes_.size()); }

    Renderer renderer_;
    TextAtlas text_;
    FrameBudget budget_;
    std::deque<Viewport> panes_;
    double quickCost_ = 0;
    double quickSeconds_ = 0;
};

}  // namespace orrery
