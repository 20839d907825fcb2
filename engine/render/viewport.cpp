#include "engine/render/viewport.hpp"

#include "engine/graphics/splat_picking.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

/// Bounds the vertex buffer of a full picture at a few tens of megabytes.
constexpr double fullSliceCost = 400'000;
/// The eyes are a thirtieth of the distance to the target apart, so the depth looks alike at any scale.
constexpr double halfEyeDistance = 1.0 / 60;

SceneSlot slotNumbered(std::size_t number) {
    return SceneSlot{static_cast<std::uint8_t>(number)};
}

}  // namespace

Viewport::Viewport(Renderer& renderer, TextAtlas& text, std::size_t number)
    : renderer_(renderer),
      eyes_{{{text, slotNumbered(2 * number)}, {text, slotNumbered(2 * number + 1)}}},
      batches_(renderer.device().sumsDensity ? SumCosts::onDevice() : SumCosts()) {}

void Viewport::begin(const FrameSpec& spec, const StillRegion& region) {
    const Scene& scene = spec.transition.scene();
    if (scene.nodeShape) renderer_.setNodeShape(scene.nodeShape);
    stereo_ = spec.stereo();
    tile_ = region.tile.value_or(PixelArea{{}, spec.eyeSize()});
    const ViewContext& context = tracker_.look(spec);
    double shift = stereo_ == Stereo::Off ? 0 : -halfEyeDistance * (1 - spec.camera.flatness);
    for (Eye& eye : eyes()) {
        eye.stream.reset();
        eye.draft = std::make_unique<DrawList>(
            Projection(spec.camera, spec.eyeSize(), std::exchange(shift, -shift)), spec.scale);
        eye.draft->batches = &batches_;
        eye.draft->colors = context.colors;
        renderer_.beginScene(
            eye.slot,
            {.tile = tile_,
             .centre = glm::vec2(spec.eyeSize()) / 2.0F,
             .focal = static_cast<float>(eye.draft->projection().focal()),
             .background = themeOf(scene.style().theme).background,
             .fogStrength = scene.style().fog ? fullFog * static_cast<float>(1 - spec.camera.flatness) : 0,
             .worldToView = eye.draft->projection().rotation(),
             .isClear = region.isClear});
        eye.stream = streamOf(spec, *eye.draft);
    }
    drafting_ = true;
}

void Viewport::show(const FrameSpec& spec) {
    const std::shared_ptr<const Dataset>& dataset = spec.transition.scene().laidOut->dataset;
    if (dataset_.lock() != dataset) annotator_.forget();
    dataset_ = dataset;
    drafting_ = false;
    for (Eye& eye : eyes()) {
        renderer_.finishScene(eye.slot, eye.draft->foreground());
        eye.stream.reset();
        eye.shown = std::move(eye.draft);
    }
    annotator_.survey(spec, *eyes_[0].shown, tracker_.context());
}

void Viewport::submit(Eye& eye) {
    DrawList& draft = *eye.draft;
    if (!draft.density.layers.empty())
        draft.charge(batches_.costs().edgePixel * renderer_.drawDensity(eye.slot, draft.density));
    renderer_.drawSlice(eye.slot, draft.marks());
}

double Viewport::drawQuickly(const FrameSpec& spec, double budget) {
    begin(spec, {});
    const double lastCutoffSize = cutoffSize_;
    double spent = 0;
    for (Eye& eye : eyes()) {
        cutoffSize_ = lastCutoffSize;
        rough_ = !eye.stream->drawApproximation(budget / static_cast<double>(eyes().size()), cutoffSize_);
        submit(eye);
        spent += eye.draft->cost();
    }
    show(spec);
    return spent;
}

bool Viewport::drawSlice(const FrameSpec& spec, double budget) {
    rough_ = false;
    for (Eye& eye : eyes()) {
        if (!eye.stream) continue;
        if (eye.stream->drawMore(budget / static_cast<double>(eyes().size()))) eye.stream.reset();
        submit(eye);
        eye.draft->startSlice();
        rough_ = rough_ || eye.stream;
    }
    if (!rough_) show(spec);
    return !rough_;
}

void Viewport::refine(const FrameSpec& spec, double budget) {
    if (!drafting_) begin(spec, {});
    drawSlice(spec, budget);
}

void Viewport::drawFully(const FrameSpec& spec, const StillRegion& region) {
    begin(spec, region);
    while (!drawSlice(spec, fullSliceCost)) renderer_.endFrame();
}

void Viewport::annotate(const FrameSpec& spec, double seconds, glm::uvec2 corner, Pick hovered,
                        const std::vector<Rect>& taken) {
    corner_ = corner;
    tracker_.advance(seconds);
    const DrawList& left = *eyes_[0].shown;
    for (Eye& eye : eyes()) {
        eye.canvas.start(left.projection().size(), tile_, static_cast<float>(spec.scale));
        const bool isLeft = &eye == eyes_.data();
        isLeft ? annotator_.draw(spec, left, hovered, taken, seconds, eye.canvas)
               : annotator_.drawForOtherEye(spec, left.projection(), *eye.shown, hovered, eye.canvas);
    }
}

void Viewport::placeIn(Composition& composition) {
    composition.isAnaglyph = stereo_ == Stereo::RedCyan;
    glm::uvec2 corner = corner_;
    for (Eye& eye : eyes()) {
        composition.scenes.push_back({eye.slot, corner});
        composition.annotations.push_back(&eye.canvas.listAt(corner));
        corner.x += composition.isAnaglyph ? composition.size.x : tile_.size.x;
    }
}

std::span<const ProjectedNode> Viewport::projectedNodes() const {
    return eyes_[0].shown ? std::span<const ProjectedNode>(eyes_[0].shown->projectedNodes)
                          : std::span<const ProjectedNode>();
}

std::vector<NodeId> Viewport::nodesWithin(const Rect& area) const {
    return eyes_[0].shown ? engine::nodesWithin(*eyes_[0].shown, area) : std::vector<NodeId>();
}

Pick Viewport::pick(glm::vec2 pixel) const {
    if (!eyes_[0].shown) return {};
    const auto width = static_cast<float>(tile_.size.x);
    if (stereo_ == Stereo::SideBySide && pixel.x >= width) pixel.x -= width;
    revealSummedMarks(*eyes_[0].shown, pixel);
    const Pick found = annotator_.pick(*eyes_[0].shown, pixel, eyes_[0].canvas.scale());
    const GroundPatch* patch = eyes_[0].shown->density.ground.patchAt(pixel);
    return found == Pick() && patch && patch->isLeaf ? Pick{patch->node} : found;
}

}  // namespace orrery::engine
