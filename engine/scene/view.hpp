#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/camera/camera.hpp"
#include "engine/scene/cluster_view.hpp"
#include "engine/scene/style.hpp"
#include "layouts3d/orthogonal/compaction.hpp"
#include "layouts3d/pipeline/arrange.hpp"
#include "layouts3d/query/part.hpp"
#include "layouts3d/spring/pins.hpp"

namespace orrery::engine {

struct Source {
    std::string path;  ///< A file, a folder, "-", or "sample:NAME".
    ReadOptions options;
    std::uint32_t reading = 0;  ///< Changing this has the same path read again.

    bool operator==(const Source&) const = default;
};

/// Only the nodes within some steps of one.
struct Vicinity {
    NodeId centre = noNode;
    std::uint32_t steps = 2;

    bool operator==(const Vicinity&) const = default;
};

/// Only the nodes whose measure is in a range or, if it is text, contains a word.
struct ValueFilter {
    Measure measure;
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
    std::string word;

    bool operator==(const ValueFilter&) const = default;
};

struct Hiding {
    std::set<NodeId> folded;
    std::optional<Vicinity> vicinity;
    std::optional<ValueFilter> filter;
    std::string query;  ///< Only the nodes that match it, if it is not empty.

    bool operator==(const Hiding&) const = default;
};

/// The cones on a node's path, turned to bring it to one side.
struct Turn {
    NodeId node = noNode;
    glm::dvec3 front{};

    bool operator==(const Turn&) const = default;
};

/// A query whose matches stay lit.
struct Search {
    static constexpr std::uint32_t mostKept = 6;

    std::string query;
    std::uint32_t color = 0;  ///< Below mostKept.

    bool operator==(const Search&) const = default;
};

/// Everything but the camera that decides a picture. buildScene() makes a Scene of it. Its nodes and edges
/// have the numbers that they have in the part.
struct SceneSettings {
    Source source;
    PartRequest part;
    LayoutRequest layout;
    std::optional<Compaction> compaction;    ///< Applied to an orthogonal drawing afterwards.
    std::optional<std::uint32_t> splitStep;  ///< Shows this step of a Split&Push run instead of its result.
    Hiding hiding;
    ClusterView clusters;
    Turn turn;
    Pins pins;
    bool magnified = false;  ///< Magnifies the densest region of a flat drawing.
    Style style;
    NodeId selection = noNode;
    NodeId pathStart = noNode;  ///< The shortest path from here to the selection is lit.
    std::set<NodeId> marked;    ///< Selected as well, to be made a cluster.
    std::vector<EdgeId> litEdges;
    bool pathFollowsArrows = true;  ///< Where it can.
    std::vector<Search> searches;
    std::string search;  ///< One more, which is being edited.

    bool operator==(const SceneSettings&) const = default;
};

/// All that decides a picture, as one plain value. The panel edits it and flags build it.
struct View {
    SceneSettings settings;
    Camera camera;

    bool operator==(const View&) const = default;
};

}  // namespace orrery::engine
