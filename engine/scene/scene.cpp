#include "engine/scene/scene.hpp"

#include <algorithm>

#include <glm/common.hpp>

#include "layouts3d/graph/paths.hpp"

namespace orrery {
namespace {

template <class T>
std::shared_ptr<const T> shared(T value) {
    return std::make_shared<const T>(std::move(value));
}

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
    if (recipe.selection == noNode) return {};
    const Graph& graph = subject.graph();
    Highlight highlight{.path = litPath(subject, recipe)};

    const auto offer = [&](EdgeId edge) {
        const NodeId from = pose.shownAs(graph.edges[edge].source);
        const NodeId to = pose.shownAs(graph.edges[edge].target);
        if ((from == recipe.selection || to == recipe.selection) && highlight.links.size() < mostLinks)
            highlight.links.push_back(edge);
    };
    const bool showsLinks = recipe.pathStart == noNode;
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

Scene build(const Recipe& recipe, std::shared_ptr<const Dataset> dataset, const Scene* earlier,
            Progress& progress) {
    Scene scene{.recipe = recipe};
    const Recipe old = earlier ? earlier->recipe : Recipe();
    const Style& style = recipe.style;
    const bool sameLayout = earlier && earlier->subject->dataset == dataset && old.layout == recipe.layout;
    const bool sameSubject =
        sameLayout && old.compaction == recipe.compaction && old.splitStep == recipe.splitStep;
    const bool samePose = sameSubject && old.hiding == recipe.hiding && old.turn == recipe.turn &&
                          old.style.crossLinks == style.crossLinks;
    const bool samePaint = sameSubject && old.style.theme == style.theme &&
                           old.style.palette == style.palette && old.style.colorBy == style.colorBy &&
                           old.style.sizeBy == style.sizeBy;

    if (!style.nodeMesh.empty())
        scene.nodeShape = earlier && old.style.nodeMesh == style.nodeMesh
                              ? earlier->nodeShape
                              : shared(readNodeShape(style.nodeMesh));
    scene.subject = sameSubject
                        ? earlier->subject
                        : shared(makeSubject(std::move(dataset), recipe,
                                             sameLayout ? earlier->subject.get() : nullptr, progress));
    scene.paint = samePaint ? earlier->paint : shared(paintSubject(*scene.subject, style));
    scene.pose = samePose ? earlier->pose : shared(poseSubject(*scene.subject, recipe, progress));
    scene.highlight = findHighlight(*scene.subject, *scene.pose, recipe);
    return scene;
}

}  // namespace

std::optional<DetailTree::Box> Scene::gridBounds() const {
    const auto& metrics = subject->metrics;
    if (metrics && metrics->volume > 0)
        return DetailTree::Box{glm::dvec3(metrics->low) - 0.5,
                               glm::dvec3(metrics->low + metrics->sides) - 0.5};
    const auto cells = pose->detail.cells();
    if (!subject->step || cells.empty()) return std::nullopt;
    return DetailTree::Box{glm::round(cells.front().reach.low) - 0.5,
                           glm::round(cells.front().reach.high) + 0.5};
}

Scene buildScene(const Recipe& recipe, const Scene* earlier, Progress& progress) {
    const bool sameSource = earlier && earlier->recipe.source == recipe.source;
    return build(recipe,
                 sameSource ? earlier->subject->dataset : shared(loadDataset(recipe.source, progress)),
                 earlier, progress);
}

Scene buildScene(const Recipe& recipe, std::shared_ptr<const Dataset> dataset, Progress& progress) {
    return build(recipe, std::move(dataset), nullptr, progress);
}

}  // namespace orrery
