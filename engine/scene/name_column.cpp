#include "engine/scene/name_column.hpp"

#include <algorithm>
#include <cmath>

namespace orrery::engine {
namespace {

// In points.
constexpr double closestNamedRows = 7;
constexpr double thinnedNameSize = 10;
constexpr double thinnedNamePitch = 13;
constexpr double largestNameSize = 13;

constexpr double smallestLongNameSize = 7;
/// Of the picture's width.
constexpr double widestColumn = 0.55;

/// Long names are set smaller, to fit their column.
double nameSizeFor(const PhylogramIndex& index, double pitch, double pictureWidth) {
    const double fitting =
        std::max(std::floor(widestColumn * pictureWidth / index.nameWidth), smallestLongNameSize);
    return std::min({pitch < closestNamedRows ? thinnedNameSize : pitch / 1.12, largestNameSize, fitting});
}

}  // namespace

double roomForNames(const Scene& scene, const PhylogramIndex& index, double pitch, double pictureWidth) {
    if (!scene.style().labels || index.nameWidth == 0) return 0;
    // Smaller names get no less room, or the column would jump when they are thinned.
    const double size = std::max(nameSizeFor(index, pitch, pictureWidth), thinnedNameSize);
    return std::min(index.nameWidth * size, widestColumn * pictureWidth) + 2 * NameColumn::gap;
}

std::optional<NameColumn> nameColumnOf(const Scene& scene, const PhylogramIndex& index,
                                       const DrawList& drawList) {
    const Projection& projection = drawList.projection();
    const double scale = drawList.scale();
    const double pitch = index.pitch * projection.pixelsAUnit().y / scale;
    const double room = roomForNames(scene, index, pitch, projection.size().x / scale);
    if (room == 0) return std::nullopt;
    const double farthest = projection.toPixel(projection.toView({index.right, 0, 0})).x;
    return NameColumn{
        .left = std::min(farthest, projection.size().x - room * scale) + NameColumn::gap * scale,
        .points = static_cast<float>(nameSizeFor(index, pitch, projection.size().x / scale)),
        .stride = pitch < closestNamedRows ? std::exp2(std::ceil(std::log2(thinnedNamePitch / pitch))) : 1};
}

}  // namespace orrery::engine
