#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery {

/// A small map of the whole drawing that marks where the camera is. A click on it flies there.
class Overview {
public:
    /// Shows only while the camera sees a part of the whole. Returns the area covered.
    std::optional<Rect> draw(Ui& ui, glm::vec2 lowerRight);

private:
    void chart(const Scene& scene);
    void drawCamera(Ui& ui, const Lens& lens, glm::vec2 corner) const;

    std::weak_ptr<const Pose> charted_;
    Camera whole_;
    std::vector<NodeId> nodes_;
};

}  // namespace orrery
