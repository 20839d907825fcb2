#pragma once

#include <future>
#include <memory>
#include <vector>

#include "engine/scene/closed_appearance.hpp"
#include "engine/scene/highlight.hpp"
#include "engine/scene/region_contents.hpp"
#include "engine/scene/searches.hpp"
#include "layouts3d/formats/model.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery::engine {

/// All that is needed to draw some SceneSettings. It never changes, so threads and successive scenes share
/// its parts.
struct Scene {
    SceneSettings settings;
    std::shared_ptr<const LaidOutGraph> laidOut;
    std::shared_ptr<const VisibleGeometry> visible;
    std::shared_ptr<const Appearance> appearance;
    std::shared_ptr<const ClosedAppearance> closedAppearance;
    std::shared_ptr<const RegionContents> regionContents;
    std::shared_ptr<const TriangleMesh> nodeShape;  ///< Null for spheres.
    std::vector<LitSearch> searches;
    Highlight highlight;
    std::shared_future<Viewpoint> viewpointSearch;  ///< Deferred: it runs on first use.
    /// The results of its stages, for the next scene to reuse.
    StageCache stages;

    const Graph& graph() const { return laidOut->graph(); }
    const Hierarchy& tree() const { return laidOut->tree(); }
    const Geometry& geometry() const { return *laidOut->geometry; }
    const Style& style() const { return settings.style; }
    Legend legend() const;
    /// The best view of the drawing as it was first shown. The first call may take a fifth of a second.
    const Viewpoint& bestViewpoint() const { return viewpointSearch.get(); }
    /// Computes what is otherwise left until first use, so that no frame has to wait for it.
    void prepareForFrames() const;

    /// The label of a node on show, or the name of the closed cluster that it stands for.
    std::string_view labelOf(NodeId node) const;
    /// The last of the searches that the node matches, or null.
    const LitSearch* searchMatching(NodeId node) const;
    /// The matches of all searches: in the graph, and among a node's descendants in a tree.
    std::uint32_t matchCount() const;
    std::uint32_t matchesBelow(NodeId node) const;
    /// Whether nothing is in focus but matches, so that the nodes' own colours do not show.
    bool showsOnlyMatches() const { return matchCount() > 0 && highlight.ends.empty(); }
    /// `table` may be null.
    Color colorOf(NodeId node, const ColorTable* table = nullptr) const;
    /// Whether a ViewTracker spreads the colours anew over what is in view.
    bool colorsFollowView() const {
        return !appearance->colorKeys.empty() && !style().fixedColors && !visible->contraction;
    }
    ColorKey colorKeyOf(NodeId node) const {
        return appearance->colorKeys.empty() ? noColorKey : appearance->colorKeys[node];
    }
    double radiusOf(NodeId node, double layoutRadius) const;
    /// The box of an orthogonal drawing: half a unit outside its outermost grid points, so that each side is
    /// as long as its count of them.
    std::optional<DetailTree::Box> gridBounds() const;
};

/// Whether a node is worth a label for the matches below it: it is folded, or they part ways there.
bool showsMatchCount(const Scene& scene, NodeId node);

/// The scene's settings with `auto` and every default spelt out, so that a later release draws it the same
/// way.
SceneSettings spelledOut(const Scene& scene);

/// Reads the source, lays it out and finds its visible geometry and appearance. Reuses each stage of
/// `earlier` whose inputs are the same.
Scene buildScene(const SceneSettings& settings, const Scene* earlier, Progress& progress);

/// Builds a scene of a graph that is in memory; the settings' source is not read, and `dataset` may be any
/// part of the graph. `watcher` may be null.
Scene buildScene(const SceneSettings& settings, const std::shared_ptr<const Dataset>& dataset,
                 Progress& progress, const Scene* earlier = nullptr, const DraftWatcher* watcher = nullptr);

/// The same with some of its stages at hand.
Scene buildScene(const SceneSettings& settings, const std::shared_ptr<const Dataset>& dataset,
                 Progress& progress, StageCache known);

/// Builds a scene of a finished layout, which need not be the one that the settings name.
Scene buildSceneOf(std::shared_ptr<const LaidOutGraph> laidOut, const SceneSettings& settings,
                   const Scene* earlier, Progress& progress);

}  // namespace orrery::engine
