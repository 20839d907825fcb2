#pragma once

#include <set>
#include <unordered_map>

#include "engine/app/session.hpp"

namespace orrery::engine::gui {

/// Opens closed clusters as the camera nears them, and closes them again as it leaves.
class ProximityOpener {
public:
    bool isOn = false;

    /// It needs a drawing in which nothing else moves when a cluster opens.
    static bool suits(const LaidOutGraph& laidOut);
    void update(Session& session);

private:
    /// The cluster's radius over its distance from the eye; 0 out of the picture.
    double nearness(const Session& session, ClusterId cluster);

    std::weak_ptr<const LaidOutGraph> measured_;
    std::unordered_map<ClusterId, Ball> extents_;
    std::set<ClusterId> opened_;
    Camera seenFrom_;
};

}  // namespace orrery::engine::gui
