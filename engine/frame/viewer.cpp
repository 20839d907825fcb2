#include "engine/frame/viewer.hpp"

#include "engine/scene/theme.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery {
namespace {

constexpr double softwareFrameSeconds = 0.033;
/// Bounds the vertex buffer of a full picture at a few tens of megabytes.
constexpr double fullSliceCost = 400'000;

std::vector<ShapeCorner> cornersOf(const TriangleMesh& mesh) {
    std::vector<ShapeCorner> corners;
    corners.reserve(mesh.indices.size());
    for (const std::uint32_t index : mesh.indices)
        corners.push_back({mesh.positions[index], mesh.normals[index]});
    return corners;
}

}  // namespace

Viewer::Viewer(const DeviceOptions& options, std::optional<double> frameSeconds, double displaySeconds)
    : renderer_(options),
      budget_(frameSeconds.value_or(renderer_.isSoftware() ? softwareFrameSeconds : displaySeconds)) {}

std::unique_ptr<Sketch> Viewer::begin(const Shot& shot) {
    const Scene& scene = shot.figure.scene();
    if (scene.nodeShape && scene.nodeShape != nodeShape_) renderer_.setNodeShape(cornersOf(*scene.nodeShape));
    nodeShape_ = scene.nodeShape;
    draftStream_.reset();

    auto sketch = std::make_unique<Sketch>(Lens(shot.camera, shot.size), shot.scale);
    renderer_.beginScene({.size = shot.size,
                          .focal = static_cast<float>(sketch->lens().focal()),
                          .background = themeOf(scene.style().theme).background,
                          .fogStrength = scene.style().fog ? fullFog : 0,
                          .worldToView = sketch->lens().rotation()});
    return sketch;
}

void Viewer::show(const Shot& shot, std::unique_ptr<Sketch> sketch) {
    const std::shared_ptr<const Dataset>& dataset = shot.figure.scene().subject->dataset;
    if (dataset_.lock() != dataset) annotator_.forget();
    dataset_ = dataset;
    renderer_.finishScene();
    shown_ = std::move(sketch);
    annotator_.survey(shot, *shown_);
}

void Viewer::drawQuickly(const Shot& shot) {
    const Stopwatch watch;
    std::unique_ptr<Sketch> sketch = begin(shot);
    rough_ = !streamOf(shot, *sketch)->drawLikeness(budget_.cost(), grain_);
    renderer_.drawSlice(sketch->marks());
    quickCost_ = sketch->cost();
    show(shot, std::move(sketch));
    quickSeconds_ = watch.seconds();
}

void Viewer::learn(double frameSeconds) {
    budget_.learn(quickCost_, quickSeconds_, frameSeconds - quickSeconds_);
}

bool Viewer::drawSlice(const Shot& shot, double budget) {
    if (!draftStream_) {
        draft_ = begin(shot);
        draftStream_ = streamOf(shot, *draft_);
    }
    rough_ = !draftStream_->drawMore(budget);
    renderer_.drawSlice(draft_->marks());
    draft_->startSlice();
    if (rough_) return false;
    draftStream_.reset();
    show(shot, std::move(draft_));
    return true;
}

void Viewer::refine(const Shot& shot) {
    drawSlice(shot, 1.5 * budget_.cost());
}

void Viewer::drawFully(const Shot& shot) {
    draftStream_.reset();
    while (!drawSlice(shot, fullSliceCost)) {
    }
}

void Viewer::annotate(const Shot& shot, double seconds, std::uint32_t left, Pick hovered,
                      std::vector<Rect> taken) {
    left_ = left;
    const glm::vec2 corner(left, 0);
    canvas_.start({corner, corner + glm::vec2(shot.size)}, static_cast<float>(shot.scale));
    annotator_.draw(shot, *shown_, hovered, std::move(taken), seconds, canvas_);
}

void Viewer::compose(glm::uvec2 size, std::span<const ImDrawList* const> panel) {
    std::vector<const ImDrawList*> lists{&canvas_.list()};
    lists.insert(lists.end(), panel.begin(), panel.end());
    renderer_.compose(size, left_, lists);
}

std::span<const Spot> Viewer::spots() const {
    return shown_ ? std::span<const Spot>(shown_->spots) : std::span<const Spot>();
}

Pick Viewer::pick(glm::vec2 pixel) const {
    return shown_ ? annotator_.pick(*shown_, pixel, canvas_.scale()) : Pick();
}

}  // namespace orrery
