#include "engine/panel/node_menu.hpp"

#include <fmt/format.h>

#include "engine/app/desktop.hpp"
#include "engine/app/edits.hpp"
#include "engine/app/navigation.hpp"
#include "engine/panel/node_links.hpp"
#include "layouts3d/query/lineage.hpp"

namespace orrery::engine::gui {
namespace {

void copyText(AppState& app, const std::string& text) {
    ImGui::SetClipboardText(text.c_str());
    app.fileTasks.announce(fmt::format("Copied {:.400}", text));
}

/// Lists the actions that suit a node of the whole graph.
class NodeActions {
public:
    NodeActions(const Scene& scene, NodeId node)
        : scene_(scene),
          scope_(scene.laidOut->wholeScope()),
          node_(node),
          own_(scene.laidOut->dataset->fromWhole(node)) {}

    std::vector<NodeMenu::Action> list() && {
        addMove("Fly to", "F", goTo);
        if (scene_.laidOut->isTree() && scope_.tree.size[node_] > 1)
            addMove("Show only this branch", "Enter", enterSubtree);
        if (!scene_.laidOut->isTree() || !scope_.tree.crossLinks.empty()) addReach();
        addPaths();
        actions_.emplace_back();
        if (own_ != noNode) scene_.laidOut->isTree() ? addTreeEdits() : addNetworkEdits();
        if (actions_.back().run) actions_.emplace_back();
        addOutside();
        return std::move(actions_);
    }

private:
    void addMove(std::string name, std::string_view keys, const std::function<void(Session&, NodeId)>& move) {
        actions_.push_back(
            {std::move(name), keys, [move, node = node_](AppState& app) { move(app.session(), node); }});
    }

    /// `edit` is given the node's number in the part.
    void addEdit(std::string name, std::string_view keys, const std::function<void(Session&, NodeId)>& edit) {
        actions_.push_back(
            {std::move(name), keys, [edit, own = own_](AppState& app) { edit(app.session(), own); }});
    }

    void addReach() {
        const auto reach = [](Follow follow) {
            return [follow](Session& session, NodeId node) { showReach(session, node, follow, 1); };
        };
        addMove("Show what it reaches", {}, reach(Follow::Outgoing));
        if (scope_.graph().directed) addMove("Show what reaches it", {}, reach(Follow::Incoming));
        addMove(scene_.settings.part.walk.empty() ? "Walk from here" : "Walk on to here",
                scene_.laidOut->isTree() ? "" : "Enter", walkTo);
    }

    void addPaths() {
        const NodeId selection = selectionInWhole(scene_);
        if (selection != noNode && selection != node_)
            addMove("Path from the selection", "Shift-click", goAlongPathTo);
        if (own_ != noNode)
            actions_.push_back(
                {"Path from here to…", {}, [own = own_](AppState& app) { askForPathEnd(app, own); }});
    }

    void addTreeEdits() {
        if (scene_.tree().size[own_] > 1)
            addEdit(
                scene_.settings.hiding.folded.contains(own_) ? "Unfold" : "Fold", "Space",
                [](Session& session, NodeId node) { toggleFold(session.settings(), session.scene(), node); });
        if (scene_.laidOut->kind == DrawingKind::ConeTree)
            addEdit("Turn to the front", "T", &Session::turnToFront);
        if (scene_.tree().parent[own_] == noNode) return;
        addEdit("Hang the tree from here", {}, [](Session& session, NodeId node) {
            LayoutRequest request = session.scene().settings.layout;
            request.root = session.scene().graph().id(node);
            session.setLayout(std::move(request));
        });
    }

    void addNetworkEdits() {
        if (const auto& clusters = scene_.laidOut->clusters();
            clusters && clusters->clusterOf(own_) != noCluster)
            addEdit(scene_.visible->closedAt(own_) == noCluster ? "Close its cluster" : "Open the cluster",
                    "C", [](Session& session, NodeId node) {
                        toggleClusterAt(session.settings(), session.scene(), node);
                    });
        if (own_ == scene_.settings.selection)
            addEdit("Group the selection", "Ctrl G",
                    [](Session& session, NodeId) { groupSelection(session.settings(), session.scene()); });
        if (scene_.settings.pins.contains(own_))
            addEdit("Unpin", "Delete",
                    [](Session& session, NodeId node) { session.settings().pins.erase(node); });
    }

    void addOutside() {
        const Graph& graph = scope_.graph();
        const auto addCopy = [&](const char* name, std::string_view text) {
            actions_.push_back(
                {name, {}, [copied = std::string(text)](AppState& app) { copyText(app, copied); }});
        };
        const auto addOpen = [&](const char* name, const std::string& target) {
            actions_.push_back({name, {}, [target](AppState&) { openOnDesktop(target); }});
        };
        if (scene_.laidOut->isTree())
            actions_.push_back(
                {"Copy path", "Ctrl C", [node = node_](AppState& app) { copyPath(app, node); }});
        if (!graph.label(node_).empty()) addCopy("Copy name", graph.label(node_));
        if (graph.id(node_) != graph.label(node_) && !hasPathAsId(graph, node_))
            addCopy("Copy id", graph.id(node_));
        if (const auto folder = folderOf(scope_.document, node_)) addOpen("Show in folder", folder->string());
        if (const auto address = addressOf(graph, node_)) addOpen("Open in the browser", *address);
    }

    const Scene& scene_;
    QueryScope scope_;
    NodeId node_;
    NodeId own_;
    std::vector<NodeMenu::Action> actions_;
};

}  // namespace

void copyPath(AppState& app, NodeId node) {
    const LaidOutGraph& laidOut = *app.session().scene().laidOut;
    const QueryScope scope = laidOut.wholeScope();
    copyText(app, laidOut.isTree() ? pathOf(scope.graph(), scope.tree, node)
                                   : std::string(scope.graph().id(node)));
}

void askForPathEnd(AppState& app, NodeId start) {
    app.session().select(start);
    app.session().awaitsPathEnd = app.wantsSearch = app.showsPanel = true;
}

void NodeMenu::draw(Ui& ui) {
    if (const NodeId node = std::exchange(ui.app.menuWantedFor, noNode);
        node != noNode && indexOf(node) < ui.scene().laidOut->whole()->document.graph.nodeCount()) {
        actions_ = NodeActions(ui.scene(), node).list();
        title_ = nameInWhole(ui, node);
        madeFor_ = ui.scene().laidOut;
        ImGui::OpenPopup("node");
    }
    if (!ui.beginMenu("node", 260)) return;
    ImGui::Indent(7 * ui.scale);
    ui.text(title_, ui.theme.text, 13, Weight::Bold);
    ImGui::Unindent(7 * ui.scale);
    const auto madeFor = madeFor_.lock();
    const bool isStale = !madeFor || madeFor->dataset != ui.scene().laidOut->dataset;
    bool closes = isStale || pressed(ImGuiKey_Escape);
    for (int at = 0; const Action& action : actions_) {
        if (!action.run) {
            ImGui::Dummy({0, 0});
            ImGui::Separator();
        } else if (ui.row(at++, {action.name, action.keys}) && !isStale) {
            closes = true;
            try {
                action.run(ui.app);
            } catch (const Error& error) {
                ui.app.workspace.error = error.what();
            }
        }
    }
    if (closes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace orrery::engine::gui
