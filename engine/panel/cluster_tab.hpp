#pragma once

#include "engine/panel/cluster_list.hpp"

namespace orrery::engine::gui {

/// Where clusters come from, how they are shown, and their list.
class ClusterTab {
public:
    void draw(Ui& ui);

private:
    ClusterList list_;
};

}  // namespace orrery::engine::gui
