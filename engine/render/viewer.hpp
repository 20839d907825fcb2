#pragma once

#include <deque>

#include "engine/render/frame_budget.hpp"
#include "engine/render/viewport.hpp"

namespace orrery::engine {

/// The one path from a FrameSpec to a frame, for the window, pictures, films and benchmarks alike: draw each
/// pane's scene, annotate it, compose(), then present or read the frame from renderer().
class Viewer {
public:
    explicit Viewer(const DeviceOptions& options, FrameTarget target = {});

    /// There is one pane at first. All panes share the frame's budget.
    void setPaneCount(std::size_t count);
    Viewport& pane(std::size_t number = 0) { return panes_[number]; }
    const Viewport& pane(std::size_t number = 0) const { return panes_[number]; }

    /// Draws as much of the scene as fits in the pane's share of the budget.
    void drawQuickly(const FrameSpec& spec, std::size_t number = 0);
    void refine(const FrameSpec& spec, std::size_t number = 0);
    bool isRough() const;
    bool labelsAreSettled() const;

    void compose(glm::uvec2 size, std::span<const ImDrawList* const> panel = {});
    /// Ends a frame of drawQuickly() or refine() that has taken `seconds` in all, and lets the budget learn.
    void endFrame(double seconds);

    Renderer& renderer() { return renderer_; }
    TextAtlas& text() { return text_; }

private:
    double budgetOfAPane() const { return budget_.cost() / static_cast<double>(panes_.size()); }

    Renderer renderer_;
    TextAtlas text_;
    FrameBudget budget_;
    std::deque<Viewport> panes_;
    ProcessorTimes times_;  ///< Of the current frame.
    double waitedBefore_ = 0;
};

}  // namespace orrery::engine
