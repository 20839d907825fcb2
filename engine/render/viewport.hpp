#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "engine/gpu/renderer.hpp"
#include "engine/labels/frame_canvas.hpp"
#include "engine/render/annotator.hpp"

namespace orrery::engine {

/// How a still picture differs from a frame of the window.
struct StillRegion {
    std::optional<PixelArea> tile;  ///< Only this part of each eye's picture.
    bool isClear = false;           ///< The background is left transparent.
};

/// One scene on show, for one eye or two: its pictures on the device, its labels, and what is where in it.
class Viewport {
public:
    /// Takes the renderer's slots 2 × `number` and the next.
    Viewport(Renderer& renderer, TextAtlas& text, std::size_t number);

    /// Draws as much of the scene as fits in `budget`. Returns the cost of what it drew.
    double drawQuickly(const FrameSpec& spec, double budget);
    /// Draws the scene in full detail. The result does not depend on the device's speed.
    void drawFully(const FrameSpec& spec, const StillRegion& region = {});
    /// Whether the scene on show lacks detail.
    bool isRough() const { return rough_; }
    /// Whether the colours are on their way to others, so that the same view must be drawn again.
    bool isRecoloring() const { return tracker_.isChanging(); }
    /// Gives the next frame the colours of its own view at once.
    void forgetColors() { tracker_ = {}; }
    /// Draws some more of the last frame in full detail, out of sight, and shows it once it is whole.
    void refine(const FrameSpec& spec, double budget);

    /// Draws the labels and overlays, for a frame in which the scene begins at `corner`. See
    /// Annotator::draw().
    void annotate(const FrameSpec& spec, double seconds, glm::uvec2 corner = {}, Pick hovered = {},
                  const std::vector<Rect>& taken = {});
    /// Adds what was last drawn and annotated.
    void placeIn(Composition& composition);

    /// The nodes of the scene on show, as the left eye sees them; of those that are summed, only the
    /// weightiest. Empty before the first frame.
    std::span<const ProjectedNode> projectedNodes() const;
    /// All of them in an area, however small. A node may come twice.
    std::vector<NodeId> nodesWithin(const Rect& area) const;
    Pick pick(glm::vec2 pixel) const;
    const LabelLayout& labels() const { return annotator_.labels(); }

private:
    struct Eye {
        Eye(TextAtlas& text, SceneSlot number) : slot(number), canvas(text) {}

        SceneSlot slot;
        FrameCanvas canvas;
        std::unique_ptr<DrawList> shown;
        std::unique_ptr<DrawList> draft;
        std::unique_ptr<MarkStream> stream;  ///< Null once the draft is whole.
    };

    std::span<Eye> eyes() { return std::span(eyes_).first(stereo_ == Stereo::Off ? 1 : 2); }
    void begin(const FrameSpec& spec, const StillRegion& region);
    /// Draws the next slice for each eye. Returns true once the drafts are whole.
    bool drawSlice(const FrameSpec& spec, double budget);
    void submit(Eye& eye);
    void show(const FrameSpec& spec);

    Renderer& renderer_;
    std::array<Eye, 2> eyes_;
    BatchCache batches_;
    ViewTracker tracker_;
    Annotator annotator_;
    std::weak_ptr<const Dataset> dataset_;
    Stereo stereo_ = Stereo::Off;
    PixelArea tile_;
    glm::uvec2 corner_{};
    bool rough_ = false;
    bool drafting_ = false;
    double cutoffSize_ = 0;
};

}  // namespace orrery::engine
