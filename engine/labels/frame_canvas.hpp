#pragma once

#include <memory>

#include "engine/labels/canvas.hpp"

struct ImDrawListSharedData;

namespace orrery {

/// A canvas that fills a Dear ImGui draw list. It needs no ImGui context, so pictures without a panel use it
/// too.
class FrameCanvas final : public Canvas {
public:
    explicit FrameCanvas(TextAtlas& atlas);
    ~FrameCanvas() override;
    FrameCanvas(const FrameCanvas&) = delete;
    FrameCanvas& operator=(const FrameCanvas&) = delete;

    /// Empties the canvas, which covers `area` of the frame.
    void start(const Rect& area, float scale);
    const ImDrawList& list() const { return *list_; }

    float scale() const override { return scale_; }
    glm::vec2 size() const override { return area_.high - area_.low; }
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
    Rect area_;
    float scale_ = 1;
};

}  // namespace orrery
