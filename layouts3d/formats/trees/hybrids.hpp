#pragma once

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// The nodes of a Newick text, parents before children.
struct Occurrences {
    NodeVector<NodeId> parents;
    StringPool names;  ///< The first is empty, for the nodes without a name.
    NodeVector<std::uint32_t> nameOf;
};

/// Extended Newick (Cardona, Rosselló and Valiente, 2008): occurrences with the same tag, such as #H1, are
/// one node. Each of them gets that node's name. A tag that comes once, or on different names, is part of the
/// name. Returns each occurrence's node, numbered as they first occur; nothing for a tree.
NodeVector<NodeId> mergeHybrids(Occurrences& tree, Source& source);

}  // namespace orrery::formats
