#pragma once

#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The sphere of directions as a heat map of the viewpoint search's measure, with the best views and the
/// present one marked. A click flies there.
class DirectionMap {
public:
    void draw(Ui& ui);

private:
    /// For each corner of the map's cells, the share of directions that score lower.
    AsyncResult<std::vector<float>> ranks_;
};

}  // namespace orrery::engine::gui
