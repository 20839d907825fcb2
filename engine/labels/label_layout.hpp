#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/graphics/rect.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::engine {

enum class Side : std::uint8_t { Right, Left, Above, Below };

/// A node on screen that may get a label.
struct LabelCandidate {
    NodeId node;
    glm::vec2 centre;
    float radius;
    float score;
    Side preferred = Side::Right;
    float inverseZ = 1;
    bool isLandmark = false;  ///< Its label may cover other nodes.
    bool urgent = false;      ///< Its label shows without fading in, and displaces others.
};

struct PlacedLabel {
    NodeId node;
    Rect rect;
    Side side;
    float opacity = 0;
    float inverseZ = 1;
    bool wanted = true;  ///< False while it fades out.
};

struct LabelArea {
    glm::vec2 size;
    float scale = 1;
    std::vector<Rect> taken;  ///< The areas that the legend and other overlays cover.
    std::function<glm::vec2(NodeId)> measure;
    /// Whether the area holds nodes about as near as this 1 / z, or nearer.
    std::function<bool(const Rect&, float)> coversNodes;
    std::function<std::string_view(NodeId)> name;
    std::vector<std::string_view> written;  ///< Names that the picture has already; they use up room too.
};

/// Places labels greedily by score, each beside its node. No two overlap in any frame: a label that must go
/// keeps its place until it has faded, and the one that replaces it waits.
class LabelLayout {
public:
    /// Moves `seconds` on from the last call; infinity settles at once and forgets what was shown before.
    void update(std::vector<LabelCandidate> candidates, const LabelArea& area, double seconds);

    std::span<const PlacedLabel> labels() const { return labels_; }
    /// Null if the node has no label at present.
    const PlacedLabel* find(NodeId node) const;
    bool isSettled() const { return settled_; }

private:
    std::vector<PlacedLabel> choose(std::span<const LabelCandidate> candidates, const LabelArea& area) const;

    std::vector<PlacedLabel> labels_;  ///< By node.
    bool settled_ = true;
};

}  // namespace orrery::engine
