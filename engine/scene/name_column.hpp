#pragma once

#include <optional>

#include "engine/scene/phylogram_index.hpp"

namespace orrery::engine {

/// Where a phylogram's tips are named. Framing, the branches and the text all go by it, so it rests on
/// estimates and not on the fonts.
struct NameColumn {
    /// In points, between the farthest tip and the names.
    static constexpr double gap = 9;

    double left = 0;  ///< In pixels.
    float points = 0;
    double stride = 1;  ///< One row in so many is named. It is a power of two.
};

/// The points that the names take at the right of a picture of this width, if rows are `pitch` points apart.
/// It is 0 if there are no names.
double roomForNames(const Scene& scene, const PhylogramIndex& index, double pitch, double pictureWidth);

/// The column follows the farthest tip, but stays in the picture. Empty if there are no names.
std::optional<NameColumn> nameColumnOf(const Scene& scene, const PhylogramIndex& index,
                                       const DrawList& drawList);

}  // namespace orrery::engine
