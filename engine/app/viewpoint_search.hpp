#pragma once

#include <vector>

#include "engine/app/session.hpp"
#include "engine/tasks/async_result.hpp"

namespace orrery::engine::gui {

/// Looks for good views of the scene on show, in the background, and flies to them.
class ViewpointSearch {
public:
    ViewMeasure measure = ViewMeasure::Balanced;

    static bool suits(const Scene& scene);

    /// Flies to the best view, or from one good view to the next, as soon as they are known.
    void flyToNext() { wantsFlight_ = true; }
    void update(Session& session);
    /// The good views, the best first. Null until they are known.
    const std::vector<Viewpoint>* views(const Session& session);

private:
    AsyncResult<std::vector<Viewpoint>> views_;
    bool wantsFlight_ = false;
};

}  // namespace orrery::engine::gui
