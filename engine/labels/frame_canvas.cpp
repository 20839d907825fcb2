#include "engine/labels/frame_canvas.hpp"

#include <utility>

#include <imgui.h>
#include <imgui_internal.h>

#include "engine/compat/imgui.hpp"

namespace orrery::engine {
namespace {

ImVec2 at(glm::vec2 point) {
    return {point.x, point.y};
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

void FrameCanvas::start(glm::vec2 size, const PixelArea& part, float scale) {
    part_ = {part.corner, part.corner + glm::ivec2(part.size)};
    size_ = size;
    shift_ = {};
    scale_ = scale;
    shared_->TexUvWhitePixel = {atlas_.solidUv().x, atlas_.solidUv().y};
    imgui::restart(*list_, imgui::textureId(&atlas_.texture()));
    list_->PushClipRect({0, 0}, at(size));
}

const ImDrawList& FrameCanvas::listAt(glm::vec2 corner) {
    const glm::vec2 wanted = corner - part_.low;
    const glm::vec2 move = wanted - std::exchange(shift_, wanted);
    const glm::vec2 end = corner + part_.high - part_.low;
    for (ImDrawVert& vertex : list_->VtxBuffer) vertex.pos = {vertex.pos.x + move.x, vertex.pos.y + move.y};
    for (ImDrawCmd& command : list_->CmdBuffer) command.ClipRect = {corner.x, corner.y, end.x, end.y};
    return *list_;
}

void FrameCanvas::text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) {
    // The text of a whole poster would not fit in the atlas.
    if (Rect{topLeft, topLeft + line.size()}.grown(glm::vec2(line.size().y)).overlaps(part_))
        atlas_.draw(*list_, topLeft, line, color, halo);
}

void FrameCanvas::disc(glm::vec2 centre, float radius, Color color) {
    list_->AddCircleFilled(at(centre), radius, color.packed());
}

void FrameCanvas::ring(glm::vec2 centre, float radius, float thickness, Color color) {
    list_->AddCircle(at(centre), radius + 0.5F, color.packed(), 0, thickness);
}

void FrameCanvas::line(glm::vec2 from, glm::vec2 to, float thickness, Color color) {
    list_->AddLine(at(from - 0.5F), at(to - 0.5F), color.packed(), thickness);
}

void FrameCanvas::card(const Rect& rect, float rounding, Color color) {
    list_->AddRectFilled(at(rect.low), at(rect.high), color.packed(), rounding);
}

}  // namespace orrery::engine
