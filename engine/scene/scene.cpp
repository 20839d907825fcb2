#include "engine/scene/scene.hpp"

#include <algorithm>

#include <glm/common.hpp>

#include "engine/scene/viewpoints.hpp"
#include "layouts3d/graph/paths.hpp"

namespace orrery::engine {
namespace {

struct ReadNodeShape {
    std::string path;

    TriangleMesh run(Progress& /*progress*/) const { return readNodeShape(path); }
    bool operator==(const ReadNodeShape&) const = default;
};

struct FindPaint {
    std::shared_ptr<const Subject> subject;
    PaintSettings settings;

    Paint run(Progress& /*progress*/) const { return paintSubject(*subject, settings); }
    bool operator==(const FindPaint&) const = default;
};

struct FindPose {
    std::shared_ptr<const Subject> subject;
    PoseSettings settings;

    Pose run(Progress& progress) const { return poseSubject(*subject, settings, progress); }
    bool operator==(const FindPose&) const = default;
};

struct FindClosedPaint {
    std::shared_ptr<const Subject> subject;
    std::shared_ptr<const Paint> paint;
    std::shared_ptr<const Pose> pose;

    ClosedPaint run(Progress& /*progress*/) const { return paintClosed(*subject, *paint, *pose); }
    bool operator==(const FindClosedPaint&) const = default;
};

std::vector<EdgeId> litPath(const Subject& subject, const Recipe& recipe) {
    if (recipe.pathStart != noNode) return shortestPath(subject.graph(), recipe.selection, recipe.pathStart);
    std::vector<EdgeId> path;
    const Hierarchy& tree = subject.tree();
    for (NodeId node = recipe.selection; subject.isTree() && tree.parent[node] != noNode;
         node = tree.parent[node])
        path.push_back(tree.parentEdge[node]);
    return path;
}

Highlight findHighlight(const Subject& subject, const Pose& pose, const Recipe& recipe) {
    constexpr std::size_t mostLinks = 2000;
    constexpr std::size_t mostFavoured = 40;
    if (recipe.selection == noNode && recipe.litEdges.empty()) return {};
    const Graph& graph = subject.graph();
    const bool followsSelection = recipe.litEdges.empty();
    Highlight highlight{.path = followsSelection ? litPath(subject, recipe) : recipe.litEdges};
    std::erase_if(highlight.path, [&](EdgeId edge) { return indexOf(edge) >= graph.edgeCount(); });
    // What stands for an edge is lit in its place.
    if (pose.contraction) {
        for (EdgeId& edge : highlight.path) edge = pose.contraction->mergedInto[edge];
        std::erase(highlight.path, noEdge);
    }

    const auto offer = [&](EdgeId edge) {
        const NodeId from = pose.shownAs(graph.edges[edge].source);
        const NodeId to = pose.shownAs(graph.edges[edge].target);
        if ((from == recipe.selection || to == recipe.selection) && highlight.links.size() < mostLinks &&
            pose.countOf(edge) > 0)
            highlight.links.push_back(edge);
    };
    const bool showsLinks = recipe.pathStart == noNode && followsSelection;
    if (showsLinks && subject.isTree() && recipe.style.crossLinks != CrossLinks::None) {
        std::ranges::for_each(subject.tree().crossLinks, offer);
    } else if (showsLinks && !subject.isTree()) {
        for (const EdgeId edge : graph.edges.ids()) offer(edge);
    }

    highlight.lit.resize(graph.edgeCount());
    for (const std::span<const EdgeId> edges : {std::span(highlight.path), std::span(highlight.links)}) {
        for (const EdgeId edge : edges) highlight.lit[indexOf(edge)] = true;
        for (const EdgeId edge : edges.first(std::min(edges.size(), mostFavoured)))
            highlight.nodes.insert(highlight.nodes.end(),
                                   {graph.edges[edge].source, graph.edges[edge].target});
    }
    std::ranges::sort(highlight.nodes);
    return highlight;
}

Viewpoint findBearing(const Scene& scene, const Scene* earlier, Progress& progress) {
    const Subject& subject = *scene.subject;
    const bool sameLayout = earlier && earlier->subject->pipeline.whole == subject.pipeline.whole;
    const bool goesOn = earlier && subject.isDraft && earlier->subject->choice() == subject.choice() &&
                        earlier->subject->dataset == subject.dataset;
    if (goesOn || (sameLayout && (earlier->subject->drawing == subject.drawing || subject.step)))
        return earlier->bearing;
    if (subject.look == Look::Hyperbolic || subject.flat) return {};
    return findViewpoints(exhibitOf(scene), {.stance = scene.pose->stance}, progress).front();
}

Scene completeScene(std::shared_ptr<const Subject> subject, const Recipe& recipe, const Scene* earlier,
                    StageRunner& runner) {
    Scene scene{.recipe = recipe, .subject = std::move(subject)};
    if (!recipe.style.nodeMesh.empty()) scene.nodeShape = runner.run(ReadNodeShape{recipe.style.nodeMesh});
    scene.paint = runner.run(FindPaint{scene.subject, PaintSettings(recipe.style)});
    scene.pose = runner.run(FindPose{scene.subject, PoseSettings(recipe)});
    scene.closedPaint = runner.run(FindClosedPaint{scene.subject, scene.paint, scene.pose});
    scene.stages = runner.cache();
    scene.highlight = findHighlight(*scene.subject, *scene.pose, recipe);
    scene.bearing = findBearing(scene, earlier, runner.progress());
    // A frame must not be the first to ask.
    if (!scene.subject->isTree()) scene.subject->dataset->fan();
    return scene;
}

StageRunner runnerAfter(const Scene* earlier, Progress& progress) {
    return StageRunner(progress, earlier ? earlier->stages : StageCache());
}

}  // namespace

std::string_view Scene::labelOf(NodeId node) const {
    const ClusterId cluster = pose->closedAt(node);
    return cluster != noCluster && pose->shows(node) ? subject->clusters()->name(cluster)
                                                     : graph().label(node);
}

Color Scene::colorOf(NodeId node) const {
    const ClusterId cluster = pose->closedAt(node);
    return cluster == noCluster ? paint->nodeColors[node] : closedPaint->colors[cluster];
}

double Scene::radiusOf(NodeId node, double layoutRadius) const {
    return pose->closedAt(node) == noCluster ? paint->radius(node, layoutRadius) : layoutRadius;
}

std::optional<DetailTree::Box> Scene::gridBounds() const {
    if (subject->flat) return std::nullopt;
    const auto& metrics = subject->metrics;
    if (metrics && metrics->volume > 0)
        return DetailTree::Box{glm::dvec3(metrics->low) - 0.5,
                               glm::dvec3(metrics->low + metrics->sides) - 0.5};
    const auto cells = pose->detail.cells();
    if (!subject->step || cells.empty()) return std::nullopt;
    return DetailTree::Box{glm::round(cells.front().reach.low) - 0.5,
                           glm::round(cells.front().reach.high) + 0.5};
}

Recipe spelledOut(const Scene& scene) {
    Recipe recipe = scene.recipe;
    if (scene.subject->pipeline.asStored) return recipe;
    const LayoutChoice& choice = scene.subject->choice();
    recipe.layout.layout = choice.name;
    recipe.layout.seed = choice.seed;
    recipe.layout.options = choice.options;
    return recipe;
}

Scene stageSubject(std::shared_ptr<const Subject> subject, const Recipe& recipe, const Scene* earlier,
                   Progress& progress) {
    StageRunner runner = runnerAfter(earlier, progress);
    return completeScene(std::move(subject), recipe, earlier, runner);
}

Scene buildScene(const Recipe& recipe, const Scene* earlier, Progress& progress) {
    const bool sameSource = earlier && earlier->recipe.source == recipe.source;
    return buildScene(recipe, sameSource ? earlier->subject->dataset : loadDataset(recipe.source, progress),
                      progress, earlier);
}

Scene buildScene(const Recipe& recipe, const std::shared_ptr<const Dataset>& dataset, Progress& progress,
                 const Scene* earlier, const DraftWatcher* watcher) {
    StageRunner runner = runnerAfter(earlier, progress);
    return completeScene(makeSubject(dataset, recipe, runner, watcher), recipe, earlier, runner);
}

}  // namespace orrery::engine
