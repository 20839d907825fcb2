#pragma once

#include <memory>

#include "engine/graphics/marks.hpp"
#include "engine/labels/canvas.hpp"

struct ImDrawListSharedData;

namespace orrery::engine {

/// A canvas that fills a Dear ImGui draw list. It needs no ImGui context, so pictures without a panel use it
/// too.
class FrameCanvas final : public Canvas {
public:
    explicit FrameCanvas(TextAtlas& atlas);
    ~FrameCanvas() override;
    FrameCanvas(const FrameCanvas&) = delete;
    FrameCanvas& operator=(const FrameCanvas&) = delete;

    /// Empties the canvas, of which only `part` will be shown.
    void start(glm::vec2 size, const PixelArea& part, float scale);
    /// The drawing, moved so that that part lies at `corner` of the frame, and cut to it.
    const ImDrawList& listAt(glm::vec2 corner);

    float scale() const override { return scale_; }
    glm::vec2 size() const override { return size_; }
    void text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) override;
    void disc(glm::vec2 centre, float radius, Color color) override;
    void ring(glm::vec2 centre, float radius, float thickness, Color color) override;
    void line(glm::vec2 from, glm::vec2 to, float thickness, Color color) override;
    void card(const Rect& rect, float rounding, Color color) override;

private:
    TextAtlas& atlas() override { return atlas_; }

    TextAtlas& atlas_;
    std::unique_ptr<ImDrawListSharedData> shared_;
    std::unique_ptr<ImDrawList> list_;
    glm::vec2 size_{};
    Rect part_;
    glm::vec2 shift_{};
    float scale_ = 1;
};

}  // namespace orrery::engine
