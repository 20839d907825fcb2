#pragma once

#include <memory>
#include <optional>
#include <span>

#include "engine/frame/annotator.hpp"
#include "engine/frame/frame_budget.hpp"
#include "engine/gpu/renderer.hpp"
#include "engine/labels/frame_canvas.hpp"

namespace orrery {

/// The one path from a shot to a frame, for the window, pictures and benchmarks alike:
/// draw the scene, annotate() it, compose(), then present or read the frame from renderer().
class Viewer {
public:
    /// `frameSeconds` is the budget of a moving frame; by default 33 ms on a software device, else
    /// `displaySeconds`.
    explicit Viewer(const DeviceOptions& options, std::optional<double> frameSeconds = {},
                    double displaySeconds = 1.0 / 60);

    /// As much of the scene as fits in the budget.
    void drawQuickly(const Shot& shot);
    /// All of it, the same whatever the device's speed.
    void drawFully(const Shot& shot);
    /// Whether the scene on show lacks detail.
    bool isRough() const { return rough_; }
    /// Draws one budget's worth of the last shot in full detail, out of sight, and shows it once it is whole.
    void refine(const Shot& shot);

    /// For a frame in which the scene begins at `left`. See Annotator::draw() for the rest.
    void annotate(const Shot& shot, double seconds, std::uint32_t left = 0, Pick hovered = {},
                  std::vector<Rect> taken = {});
    void compose(glm::uvec2 size, std::span<const ImDrawList* const> panel = {});
    /// Tells the budget how long the whole of the last quick frame took.
    void learn(double frameSeconds);

    /// Of the scene on show. Empty before the first.
    std::span<const Spot> spots() const;
    Pick pick(glm::vec2 pixel) const;
    const LabelLayout& labels() const { return annotator_.labels(); }
    Renderer& renderer() { return renderer_; }
    TextAtlas& text() { return text_; }

private:
    std::unique_ptr<Sketch> begin(const Shot& shot);
    /// True when the draft is whole.
    bool drawSlice(const Shot& shot, double budget);
    void show(const Shot& shot, std::unique_ptr<Sketch> sketch);

    Renderer renderer_;
    TextAtlas text_;
    FrameCanvas canvas_{text_};
    Annotator annotator_;
    FrameBudget budget_;

    std::unique_ptr<Sketch> shown_;
    std::unique_ptr<Sketch> draft_;
    std::unique_ptr<MarkStream> draftStream_;
    std::weak_ptr<const Dataset> dataset_;
    std::shared_ptr<const TriangleMesh> nodeShape_;
    bool rough_ = false;
    double grain_ = 0;
    double quickCost_ = 0;
    double quickSeconds_ = 0;
    std::uint32_t left_ = 0;
};

}  // namespace orrery
