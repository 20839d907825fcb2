#include "engine/render/viewport.hpp"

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
    : renderer_(renderer), eyes_{{{text, slotNumbered(2 * number)}, {text, slotNumbered(2 * number + 1)}}} {}

void Viewport::begin(const Shot& shot, const Exposure& exposure) {
    const Scene& scene = shot.figure.scene();
    if (scene.nodeShape) renderer_.setNodeShape(scene.nodeShape);
    stereo_ = shot.stereo();
    tile_ = exposure.tile.value_or(PixelArea{{}, shot.eyeSize()});
    double shift = stereo_ == Stereo::Off ? 0 : -halfEyeDistance * (1 - shot.camera.flatness);
    for (Eye& eye : eyes()) {
        eye.stream.reset();
        eye.draft = std::make_unique<Sketch>(Lens(shot.camera, shot.eyeSize(), std::exchange(shift, -shift)),
                                             shot.scale);
        renderer_.beginScene(
            eye.slot,
            {.tile = tile_,
             .centre = glm::vec2(shot.eyeSize()) / 2.0F,
             .focal = static_cast<float>(eye.draft->lens().focal()),
             .background = themeOf(scene.style().theme).background,
             .fogStrength = scene.style().fog ? fullFog * static_cast<float>(1 - shot.camera.flatness) : 0,
             .worldToView = eye.draft->lens().rotation(),
             .isClear = exposure.isClear});
        eye.stream = streamOf(shot, *eye.draft);
    }
    drafting_ = true;
}

void Viewport::show(const Shot& shot) {
    const std::shared_ptr<const Dataset>& dataset = shot.figure.scene().subject->dataset;
    if (dataset_.lock() != dataset) annotator_.forget();
    dataset_ = dataset;
    drafting_ = false;
    for (Eye& eye : eyes()) {
        renderer_.finishScene(eye.slot);
        eye.stream.reset();
        eye.shown = std::move(eye.draft);
    }
    annotator_.survey(shot, *eyes_[0].shown);
}

double Viewport::drawQuickly(const Shot& shot, double budget) {
    begin(shot, {});
    const double lastGrain = grain_;
    double spent = 0;
    for (Eye& eye : eyes()) {
        grain_ = lastGrain;
        rough_ = !eye.stream->drawLikeness(budget / static_cast<double>(eyes().size()), grain_);
        renderer_.drawSlice(eye.slot, eye.draft->marks());
        spent += eye.draft->cost();
    }
    show(shot);
    return spent;
}

bool Viewport::drawSlice(const Shot& shot, double budget) {
    rough_ = false;
    for (Eye& eye : eyes()) {
        if (!eye.stream) continue;
        if (eye.stream->drawMore(budget / static_cast<double>(eyes().size()))) eye.stream.reset();
        renderer_.drawSlice(eye.slot, eye.draft->marks());
        eye.draft->startSlice();
        rough_ = rough_ || eye.stream;
    }
    if (!rough_) show(shot);
    return !rough_;
}

void Viewport::refine(const Shot& shot, double budget) {
    if (!drafting_) begin(shot, {});
    drawSlice(shot, budget);
}

void Viewport::drawFully(const Shot& shot, const Exposure& exposure) {
    begin(shot, exposure);
    while (!drawSlice(shot, fullSliceCost)) renderer_.endFrame();
}

void Viewport::annotate(const Shot& shot, double seconds, glm::uvec2 corner, Pick hovered,
                        const std::vector<Rect>& taken) {
    corner_ = corner;
    const Sketch& left = *eyes_[0].shown;
    for (Eye& eye : eyes()) {
        eye.canvas.start(left.lens().size(), tile_, static_cast<float>(shot.scale));
        const bool isLeft = &eye == eyes_.data();
        isLeft ? annotator_.draw(shot, left, hovered, taken, seconds, eye.canvas)
               : annotator_.drawForOtherEye(shot, left.lens(), *eye.shown, hovered, eye.canvas);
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

std::span<const Spot> Viewport::spots() const {
    return eyes_[0].shown ? std::span<const Spot>(eyes_[0].shown->spots) : std::span<const Spot>();
}

Pick Viewport::pick(glm::vec2 pixel) const {
    if (!eyes_[0].shown) return {};
    const auto width = static_cast<float>(tile_.size.x);
    if (stereo_ == Stereo::SideBySide && pixel.x >= width) pixel.x -= width;
    return annotator_.pick(*eyes_[0].shown, pixel, eyes_[0].canvas.scale());
}

}  // namespace orrery::engine
