#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/graphics/rect.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::engine {

/// What a label names.
struct LabelId {
    enum class Kind : std::uint8_t { Node, Cluster, Region, Edge, EdgeTail, EdgeHead };

    Kind kind = Kind::Node;
    std::uint32_t index = 0;

    static LabelId of(NodeId node) { return {Kind::Node, indexOf(node)}; }
    static LabelId of(ClusterId cluster) { return {Kind::Cluster, indexOf(cluster)}; }
    static LabelId ofRegion(NodeId top) { return {Kind::Region, indexOf(top)}; }

    bool isArea() const { return kind == Kind::Cluster || kind == Kind::Region; }

    // Each gives the id that means none for a label of another kind.
    NodeId node() const { return kind == Kind::Node ? NodeId{index} : noNode; }
    ClusterId cluster() const { return kind == Kind::Cluster ? ClusterId{index} : noCluster; }
    NodeId region() const { return kind == Kind::Region ? NodeId{index} : noNode; }
    EdgeId edge() const { return kind >= Kind::Edge ? EdgeId{index} : noEdge; }

    auto operator<=>(const LabelId&) const = default;
};

/// Labels of a higher priority are placed first, whatever their scores.
enum class LabelPriority : std::uint8_t {
    Receded,
    MadeUp,
    Edge,
    Named,
    Cluster,
    EdgeInFocus,
    InFocus,
    Hovered,
    Selected,  ///< It shows without fading in.
};

/// Centre is on the thing itself. An edge has a left and a right as one goes along it.
enum class Side : std::uint8_t { Right, Left, Above, Below, Centre };

/// Something on screen that may get a label. Lengths are in pixels.
struct LabelCandidate {
    LabelId id;
    glm::vec2 centre{};
    float radius = 0;  ///< Of a node, or of an edge's tube.
    float score = 0;
    LabelPriority priority = LabelPriority::Named;
    Side preferred = Side::Right;
    float share = 0.5F;  ///< How far along its edge the label would best lie.
    float inverseZ = 1;
    bool isLandmark = false;        ///< Its label may cover other nodes if it has no other place.
    bool isHidden = false;          ///< It is listed only so that its label follows it while fading.
    std::string_view name;          ///< For telling repeats. Empty if they do not matter.
    std::vector<glm::vec2> points;  ///< An edge's route, or a cluster's outline.
    bool isCalledOut = false;       ///< It gets a leader line out of a crowd, across other nodes.
    bool isOneOfMany = false;       ///< It keeps well away from other text, whatever its priority.
};

/// Where a label lies in relation to what it names, so that it can move with it.
struct LabelPosition {
    Side side = Side::Right;
    /// At a node, x runs from -1 to 1 along the side. On an edge, x is the share of its length. In a cluster,
    /// both run from -1 to 1 across it.
    glm::vec2 slide{};
    float leader = 0;  ///< How many points farther from its node it stands, joined to it by a line.
};

/// What a label would lie on.
struct Obstruction {
    float nodes = 0;            ///< Each counts 1, or less if it is mere background.
    float clutter = 0;          ///< From 0 to about 2, for edges under it and other nodes beside it.
    bool isMisleading = false;  ///< It lies so squarely on another node that it would pass for that one's.
};

/// The picture that labels are placed in.
struct LabelArea {
    glm::vec2 size;
    float scale = 1;
    /// The nodes in the picture, over the number that it could name. Past 1, labels get fewer and airier.
    float crowding = 0;
    std::vector<Rect> taken;                    ///< The areas that the legend and other overlays cover.
    std::function<glm::vec2(LabelId)> measure;  ///< The letters, without the air above and below a line.
    std::function<Obstruction(const LabelCandidate&, const Rect&)> obstruction;
};

}  // namespace orrery::engine
