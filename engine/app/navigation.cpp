#include "engine/app/navigation.hpp"

#include <fmt/format.h>

namespace orrery::engine::gui {
namespace {

std::string idInWhole(const Session& session, NodeId node) {
    return std::string(session.scene().laidOut->whole()->document.graph.id(node));
}

NodeId numberInPart(const Session& session, NodeId node) {
    return session.scene().laidOut->dataset->fromWhole(node);
}

}  // namespace

NodeId selectionInWhole(const Scene& scene) {
    return scene.laidOut->dataset->inWhole(scene.settings.selection);
}

void goTo(Session& session, NodeId node) {
    if (numberInPart(session, node) != noNode) {
        session.visit(numberInPart(session, node));
    } else if (!session.scene().settings.part.walk.empty()) {
        walkTo(session, node);
    } else {
        session.showPart({}, {.selection = node, .flies = true});
    }
}

void goAlongPathTo(Session& session, NodeId node) {
    if (numberInPart(session, node) != noNode) {
        session.visitPathTo(numberInPart(session, node));
        return;
    }
    const Scene& scene = session.scene();
    const NodeId start = scene.laidOut->dataset->inWhole(scene.settings.pathStart);
    session.showPart({}, {node, start == noNode ? selectionInWhole(scene) : start, true});
}

void pickFromList(Session& session, NodeId node, bool asPathEnd) {
    asPathEnd || session.awaitsPathEnd ? goAlongPathTo(session, node) : goTo(session, node);
}

void enterSubtree(Session& session, NodeId top) {
    const PartRequest& now = session.scene().settings.part;
    // Among isolated matches, a branch is entered for the matches in it.
    const bool keepsQuery = !now.followsEdges() && numberInPart(session, top) != noNode;
    session.showPart({.where = keepsQuery ? now.where : "", .under = idInWhole(session, top)});
}

void showReach(Session& session, NodeId node, Follow follow, std::optional<std::uint32_t> steps) {
    PartRequest part{.steps = steps};
    (follow == Follow::Incoming ? part.to : part.from) = idInWhole(session, node);
    // Farther nodes would recede behind the selection's neighbours.
    session.showPart(std::move(part), {.selection = steps == 1 ? node : noNode});
}

void showPath(Session& session, NodeId from, NodeId to) {
    session.showPart({.from = idInWhole(session, from), .to = idInWhole(session, to)}, {to, from});
}

void walkTo(Session& session, NodeId node) {
    PartRequest part{.walk = session.scene().settings.part.walk};
    if (part.walk.empty() || part.walk.back() != idInWhole(session, node))
        part.walk.push_back(idInWhole(session, node));
    if (part.walk.size() > PartRequest::longestWalk) part.walk.erase(part.walk.begin());
    session.showPart(std::move(part), {.selection = node, .flies = true});
}

void walkBackTo(Session& session, std::size_t focus) {
    const Scene& scene = session.scene();
    PartRequest part = scene.settings.part;
    part.walk.resize(focus + 1);
    session.showPart(std::move(part),
                     {.selection = scene.laidOut->dataset->anchors.walk[focus], .flies = true});
}

void isolateMatches(Session& session, const std::string& query) {
    PartRequest part = session.scene().settings.part;
    part.where = part.where.empty() ? query : fmt::format("({}) and ({})", part.where, query);
    session.showPart(std::move(part));
}

bool showsBranches(const Scene& scene) {
    return scene.laidOut->isTree() && !scene.settings.part.followsEdges();
}

void drillDown(Session& session, NodeId node) {
    const Scene& scene = session.scene();
    if (!showsBranches(scene)) {
        walkTo(session, node);
    } else if (const NodeId own = numberInPart(session, node); own != noNode && scene.tree().size[own] > 1) {
        enterSubtree(session, node);
    }
}

void drillUp(Session& session) {
    const LaidOutGraph& laidOut = *session.scene().laidOut;
    const PartAnchors& anchors = laidOut.dataset->anchors;
    const Hierarchy& tree = laidOut.wholeScope().tree;
    PartRequest part = session.scene().settings.part;
    const NodeId parent = anchors.under == noNode ? noNode : tree.parent[anchors.under];
    if (!part.where.empty()) {
        part.where.clear();
        session.showPart(std::move(part));
    } else if (part.walk.size() > 1) {
        walkBackTo(session, part.walk.size() - 2);
    } else if (parent != noNode && tree.size[parent] < tree.order.size()) {
        enterSubtree(session, parent);
    } else {
        showEverything(session);
    }
}

void showEverything(Session& session) {
    if (!session.scene().settings.part.isWhole())
        session.showPart({}, {.selection = selectionInWhole(session.scene())});
}

}  // namespace orrery::engine::gui
