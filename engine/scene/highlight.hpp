#pragma once

#include <memory>
#include <vector>

#include "engine/scene/visible_geometry.hpp"
#include "layouts3d/graph/reach.hpp"

namespace orrery::engine {

/// What is lit because of the selection, and what stays in focus while the rest recedes.
struct Highlight {
    /// Past this many, neither the links nor the path's ends are listed.
    static constexpr std::size_t mostListed = 50'000;

    std::vector<EdgeId> path;   ///< From the selection up to its root, or to the path's start.
    Connection connection;      ///< From the path's start to the selection, if there is a start.
    NodeId summit = noNode;     ///< In a tree, the common ancestor of the two.
    std::vector<EdgeId> links;  ///< The selection's other edges, unless a path to a start is lit.
    /// How many edges of the graph the links stand for, the unlisted ones included.
    std::size_t outgoing = 0;
    std::size_t incoming = 0;
    std::vector<bool> lit;      ///< By edge, whether it is one of these. Empty without a selection.
    std::vector<NodeId> nodes;  ///< The first ends of all these, ascending. Their labels are favoured.
    std::vector<NodeId> ends;   ///< The selection and the nodes on show at all their ends, ascending.
    /// By node, whether it is one of the ends or of the selection's family: in a tree its descendants, or a
    /// leaf's siblings. Null if nothing recedes.
    std::shared_ptr<const std::vector<bool>> inFocus;
    bool hasFamily = false;
    /// Copies share it, and no other highlight has it. Null if nothing is lit.
    std::shared_ptr<const void> identity;

    /// Leaves only the ends in focus.
    void letAllRecede(std::uint32_t nodeCount);

    bool lights(EdgeId edge) const { return !lit.empty() && lit[indexOf(edge)]; }
    bool keeps(NodeId node) const { return !inFocus || (*inFocus)[indexOf(node)]; }
    bool keeps(EdgeId edge, Edge joined) const {
        return !inFocus || lights(edge) || (hasFamily && keeps(joined.source) && keeps(joined.target));
    }
};

Highlight findHighlight(const LaidOutGraph& laidOut, const VisibleGeometry& visible,
                        const SceneSettings& settings);

}  // namespace orrery::engine
