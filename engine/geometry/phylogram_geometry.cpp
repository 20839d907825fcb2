#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/geometry/flat_tree_geometry.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/margins.hpp"
#include "engine/scene/name_column.hpp"
#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/trees/length_spacing.hpp"

namespace orrery::engine {
namespace {

/// In points: the most that framing and that zooming set rows apart.
constexpr double widestFramedPitch = 30;
constexpr double widestZoomedPitch = 70;

struct Interval {
    double low = 0;
    double high = 0;

    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
};

/// The least share of the tree's depth that a picture spans. Closer than that, branches of length 0 would
/// open.
double leastDepthShare(const Scene& scene) {
    return 400 * leastBranchShare(scene.tree());
}

/// The part of a picture that is left for the branches, beside the legend, the names and the scale bar.
class PlotArea {
public:
    PlotArea(const Scene& scene, const PhylogramIndex& index, const PictureFormat& format)
        : scene_(scene), index_(index), size_(format.aspect * format.height, format.height) {
        margin_ = std::min(24.0, 0.05 * std::min(size_.x, size_.y));
        const std::optional<Rect> legend = legendArea(scene, size_);
        left_ = legend ? legend->high.x + 0.7 * margin_ : margin_;
        down_ = {std::min(format.toolbarHeight, size_.y / 2) + 0.8 * margin_, size_.y - 2.1 * margin_};
    }

    /// The distance at which these rows fill it.
    double distanceFor(Interval rows) const {
        const double pitch = std::min(down_.length() / (rows.length() / index_.pitch + 1), widestFramedPitch);
        return index_.pitch / pitch * size_.y / (2 * halfViewSlope);
    }
    void fitRows(Camera& camera, Interval rows) const {
        camera.distance = distanceFor(rows);
        camera.target.y = rows.middle() + (down_.middle() - size_.y / 2) / pointsAUnit(camera);
        camera.target.z = 0;
        camera.stretch.y = 1;
    }
    /// The room for names depends on the rows, so those come first.
    void fitDepths(Camera& camera, Interval depths) const {
        const double least = leastDepthShare(scene_) * (index_.right - index_.left);
        const double length = least > 0 ? std::max(depths.length(), least) : index_.pitch;
        const Interval room = across(camera);
        const double points = room.length() / length;
        camera.stretch.x = points / pointsAUnit(camera);
        camera.target.x = depths.high - (room.high - size_.x / 2) / points;
    }

    Interval rowsSeenBy(const Camera& camera) const {
        const auto at = [&](double y) { return camera.target.y - (y - size_.y / 2) / pointsAUnit(camera); };
        return {at(down_.high), at(down_.low)};
    }
    Interval depthsSeenBy(const Camera& camera) const {
        const auto at = [&](double x) {
            return camera.target.x + (x - size_.x / 2) / (pointsAUnit(camera) * camera.stretch.x);
        };
        return {at(across(camera).low), at(across(camera).high)};
    }

private:
    double pointsAUnit(const Camera& camera) const { return size_.y / (2 * halfViewSlope * camera.distance); }
    Interval across(const Camera& camera) const {
        // A map of the whole is smaller than this, and has no names.
        constexpr double narrowestNamed = 160;
        const double names = size_.x < narrowestNamed
                                 ? 0
                                 : roomForNames(scene_, index_, index_.pitch * pointsAUnit(camera), size_.x);
        const double right = size_.x - std::max(names, margin_);
        return {std::min(left_, 0.6 * right), right};
    }

    const Scene& scene_;
    const PhylogramIndex& index_;
    glm::dvec2 size_;
    double margin_ = 0;
    double left_ = 0;
    Interval down_;
};

Interval allRowsOf(const PhylogramIndex& index) {
    return {index.tips.back().y, index.tips.front().y};
}

/// From where most of the clades that lie within the rows begin, to their farthest tip. Empty if there is
/// none.
std::optional<Interval> depthsOfClades(const Scene& scene, const PhylogramIndex& index, Interval rows) {
    double tips = 0;
    double sum = 0;
    double squares = 0;
    double farthest = std::numeric_limits<double>::lowest();
    index.walk(rows.high, rows.low, [&](std::uint32_t number) {
        const PhylogramIndex::Clade& clade = index.clades[number];
        if (index.topOf(clade) > rows.high || index.bottomOf(clade) < rows.low) return number + 1;
        const double start = clade.tipCount() > 1 ? ballOf(scene, clade.node).centre.x : clade.stemStart;
        tips += clade.tipCount();
        sum += start * clade.tipCount();
        squares += start * start * clade.tipCount();
        farthest = std::max(farthest, clade.farthest);
        return clade.end;
    });
    if (tips == 0) return std::nullopt;
    const double mean = sum / tips;
    return Interval{mean - 0.5 * std::sqrt(std::max(squares / tips - mean * mean, 0.0)), farthest};
}

/// Frames some rows from `start` on. All tips in the picture stay left of their names.
Camera rowsView(const Scene& scene, const PhylogramIndex& index, Interval rows, double start, Camera camera,
                const PictureFormat& format) {
    const PlotArea area(scene, index, format);
    area.fitRows(camera, rows);
    const double end =
        depthsOfClades(scene, index, area.rowsSeenBy(camera)).value_or(Interval{start, start}).high;
    area.fitDepths(camera, {std::max(start - 0.06 * (end - start), index.left), end});
    return camera;
}

/// The plane of a phylogram. Rows and depths are fitted to the picture separately, in the whole view too.
/// With closed clusters there is no index, and it is treated as any flat tree.
class PhylogramGeometry final : public FlatTreeGeometry {
public:
    Camera wholeView(const Scene& scene, const Camera& camera, const PictureFormat& format) const override {
        const PhylogramIndex* index = indexFor(scene, camera);
        if (!index) return FlatTreeGeometry::wholeView(scene, camera, format);
        return rowsView(scene, *index, allRowsOf(*index), index->left, camera, format);
    }

    /// A clade of few tips is shown with its nearest relatives.
    Camera nodeView(const Scene& scene, NodeId node, const Camera& camera,
                    const PictureFormat& format) const override {
        constexpr std::uint32_t fewTips = 16;
        const PhylogramIndex* index = indexFor(scene, camera);
        if (!index || !scene.visible->shows(node))
            return FlatTreeGeometry::nodeView(scene, node, camera, format);
        const auto cladeOf = [&](NodeId top) { return index->clades[index->cladeOf[top]]; };
        const auto& parent = scene.tree().parent;
        while (parent[node] != noNode && scene.visible->shows(parent[node]) &&
               cladeOf(parent[node]).tipCount() <= fewTips)
            node = parent[node];
        const PhylogramIndex::Clade clade = cladeOf(node);
        const double start = clade.tipCount() > 1 ? ballOf(scene, node).centre.x : clade.stemStart;
        return rowsView(scene, *index, {index->bottomOf(clade), index->topOf(clade)}, start, camera, format);
    }

    std::optional<Camera> groupView(const Scene& scene, std::span<const NodeId> nodes, const Camera& camera,
                                    double aspect) const override {
        const PhylogramIndex* index = indexFor(scene, camera);
        if (!index) return FlatTreeGeometry::groupView(scene, nodes, camera, aspect);
        const std::vector<Ball> balls = ballsOf(scene, nodes);
        if (balls.size() < 2) return std::nullopt;
        BoundingBox<double> box;
        for (const Ball& ball : balls) box.cover(ball.centre);
        return rowsView(scene, *index, {box.low.y, box.high.y}, box.low.x, camera, aspect);
    }

    ZoomTarget aimZoom(Camera& camera, const NavigationStep& step) const override {
        ZoomTarget target = FlatTreeGeometry::aimZoom(camera, step);
        // A flat camera's range is a third of its distance.
        if (const PhylogramIndex* index = indexFor(step.transition.scene(), camera))
            target.nearest = index->pitch / widestZoomedPitch * step.format.height / (2 * halfViewSlope) / 3;
        return target;
    }

    /// The wheel zooms the rows. The depths ease toward those of the clades in the picture.
    void zoom(Camera& camera, const NavigationStep& step, const ZoomTarget& target,
              double factor) const override {
        const Scene& scene = step.transition.scene();
        const PhylogramIndex* index = indexFor(scene, camera);
        if (!index) {
            FlatTreeGeometry::zoom(camera, step, target, factor);
            return;
        }
        const PlotArea area(scene, *index, step.format);
        const Interval before = area.depthsSeenBy(camera);
        if (target.isDepthOnly) {
            const double share = before.length() / std::max(index->right - index->left, index->pitch);
            const double allowed =
                std::clamp(factor, std::min(leastDepthShare(scene) / share, 1.0), std::max(4 / share, 1.0));
            // Over the names, the tips stay in place.
            camera.zoomToward({std::min(target.point.x, before.high), target.point.y, 0}, 1,
                              camera.stretch / glm::dvec2(allowed, 1));
            return;
        }
        const double wayOut = std::log(area.distanceFor(allRowsOf(*index)) / camera.distance);
        const double zoomed = std::log(factor);
        camera.zoomToward(target.point, factor);
        // Farther out than the whole view, the picture only shrinks.
        if (std::max(wayOut, wayOut - zoomed) < 1e-9) return;
        Interval goal = depthsOfClades(scene, *index, area.rowsSeenBy(camera)).value_or(before);
        goal.low = std::max(goal.low - 0.5 * goal.length(), index->left);
        const double share = zoomed > 0 && zoomed >= wayOut ? 1 : 1 - std::exp(-3 * std::abs(zoomed));
        area.fitDepths(camera,
                       {std::lerp(before.low, goal.low, share), std::lerp(before.high, goal.high, share)});
    }

private:
    static const PhylogramIndex* indexFor(const Scene& scene, Camera camera) {
        camera.fisheye.reset();
        return Projection(camera, {1, 1}).isFrontal() ? scene.visible->phylogram.get() : nullptr;
    }
};

}  // namespace

const Geometry& phylogramGeometry() {
    static const PhylogramGeometry geometry;
    return geometry;
}

}  // namespace orrery::engine
