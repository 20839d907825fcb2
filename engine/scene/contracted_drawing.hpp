#pragma once

#include <optional>

#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// A scene's graph and drawing as files and measures take them: closed clusters are nodes of their own, and
/// pins count. What is only folded, filtered or hidden is still there.
class ContractedDrawing {
public:
    /// `drawing` is VisibleGeometry::placed, or one with the same nodes. Both arguments must outlive this.
    ContractedDrawing(const Scene& scene, const Drawing& drawing);

    const Graph& graph() const { return visible_ ? visible_->graph : whole_; }
    const Drawing& drawing() const { return visible_ ? closed_ : drawing_; }
    bool isWhole() const { return !visible_; }
    NodeId ownNode(NodeId whole) const { return visible_ ? visible_->ofNode[whole] : whole; }
    EdgeId wholeEdge(EdgeId edge) const { return visible_ ? visible_->wholeEdge[edge] : edge; }

private:
    const Graph& whole_;
    const Drawing& drawing_;
    std::shared_ptr<const VisibleGraph> visible_;
    Drawing closed_;
};

}  // namespace orrery::engine
