#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Puts the path of a node of the whole graph on the clipboard, and says so.
void copyPath(AppState& app, NodeId node);

/// Has the next node that is picked end a path from this one, which is of the part on show.
void askForPathEnd(AppState& app, NodeId start);

/// All that can be done with a node, at the cursor.
class NodeMenu {
public:
    /// It opens when AppState::menuWantedFor names a node.
    void draw(Ui& ui);

    struct Action {
        std::string name;
        std::string_view keys;
        std::function<void(AppState&)> run;  ///< Null for a line between groups.
    };

private:
    std::vector<Action> actions_;
    std::string title_;
    std::weak_ptr<const LaidOutGraph> madeFor_;
};

}  // namespace orrery::engine::gui
