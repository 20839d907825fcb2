#include "engine/labels/frame_canvas.hpp"

#include <imgui.h>
#include <imgui_internal.h>

namespace orrery {
namespace {

ImVec2 at(const Rect& area, glm::vec2 point) {
    return {area.low.x + point.x, area.low.y + point.y};
}

}  // namespace

FrameCanvas::FrameCanvas(TextAtlas& atlas)
    : atlas_(atlas),
      shared_(std::make_unique<ImDrawListSharedData>()),
      list_(std::make_unique<ImDrawList>(shared_.get())) {
    shared_->InitialFlags =
        ImDrawListFlags_AntiAliasedLines | ImDrawListFlags_AntiAliasedFill | ImDrawListFlags_AllowVtxOffset;
    shared_->SetCircleTessellationMaxError(0.15F);
}

FrameCanvas::~FrameCanvas() = default;

void FrameCanvas::start(const Rect& area, float scale) {
    area_ = area;
    scale_ = scale;
    shared_->TexUvWhitePixel = {atlas_.solidUv().x, atlas_.solidUv().y};
    list_->_ResetForNewFrame();
    list_->PushTextureID(&atlas_.texture());
    list_->PushClipRect(at(area, {}), at(area, size()));
}

void FrameCanvas::text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) {
    atlas_.draw(*list_, area_.low + topLeft, line, color, halo);
}

void FrameCanvas::disc(glm::vec2 centre, float radius, Color color) {
    list_->AddCircleFilled(at(area_, centre), radius, color.packed());
}

void FrameCanvas::ring(glm::vec2 centre, float radius, float thickness, Color color) {
    list_->AddCircle(at(area_, centre), radius + 0.5F, color.packed(), 0, thickness);
}

void FrameCanvas::line(glm::vec2 from, glm::vec2 to, float thickness, Color color) {
    list_->AddLine(at(area_, from - 0.5F), at(area_, to - 0.5F), color.packed(), thickness);
}

void FrameCanvas::card(const Rect& rect, float rounding, Color color) {
    list_->AddRectFilled(at(area_, rect.low), at(area_, rect.high), color.packed(), rounding);
}

}  // namespace orrery
