#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

/// Whether its label is neither empty nor made up.
bool hasRealName(const LaidOutGraph& laidOut, NodeId node);

/// Finds the words that tell most about a branch of a tree. Every call takes the graph that it was made for.
class BranchNames {
public:
    BranchNames() = default;
    explicit BranchNames(const LaidOutGraph& laidOut);

    /// Whether the node has a real name that few other branches have, unlike "src" or "unclassified".
    bool isTelling(const LaidOutGraph& laidOut, NodeId node) const;
    /// Of the nodes that are nearly all of this branch, the first with a telling name, or else the last with
    /// a real one. noNode if there is none.
    NodeId namesakeOf(const LaidOutGraph& laidOut, NodeId top) const;
    /// The node below that a branch without a namesake is called after, as in a phylogeny. Otherwise noNode.
    NodeId exampleOf(const LaidOutGraph& laidOut, NodeId top) const;
    /// What a branch is called after this example.
    static std::string nameAfter(const LaidOutGraph& laidOut, NodeId example);
    /// The namesake's label, or else the name after its example.
    std::string nameOf(const LaidOutGraph& laidOut, NodeId top) const;
    /// The same, after the nearest telling ancestor if the name is a common one.
    std::string fullNameOf(const LaidOutGraph& laidOut, NodeId top) const;

private:
    std::unordered_map<std::string_view, std::uint32_t> uses_;
};

}  // namespace orrery::engine
