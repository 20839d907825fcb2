#pragma once

#include "engine/panel/direction_map.hpp"
#include "engine/panel/widgets.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/viewpoint/clutter.hpp"

namespace orrery::engine::gui {

/// Viewpoints, the flat view's fisheye and magnification, stereo, and the drawing's measures.
class ViewTab {
public:
    /// Returns what the user wants a file dialog for.
    std::optional<FilePurpose> draw(Ui& ui);

private:
    void drawViewpoints(Ui& ui);
    void drawMeasures(Ui& ui);
    void drawViewCounts(Ui& ui);

    DirectionMap map_;
    AsyncResult<Survey> survey_;
    AsyncResult<ViewCounts> counts_;
};

}  // namespace orrery::engine::gui
