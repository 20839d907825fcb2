#pragma once

#include <memory>
#include <set>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The cluster tree as an indented list, the largest first, with each cluster's switches. It opens and
/// scrolls to the cluster of the selection.
class ClusterList {
public:
    void draw(Ui& ui);

private:
    /// True if the selection has moved to another cluster.
    bool follow(const Scene& scene);
    void relist(const ClusterTree& tree);
    void drawLine(Ui& ui, ClusterId cluster);

    std::weak_ptr<const ClusterTree> listed_;
    std::set<ClusterId> expanded_;
    std::vector<ClusterId> lines_;
    ClusterId followed_ = noCluster;
    bool stale_ = true;
};

}  // namespace orrery::engine::gui
