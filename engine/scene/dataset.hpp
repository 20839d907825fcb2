#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "engine/scene/view.hpp"

namespace orrery::engine {

/// A graph that has been read, or a part of one, with what can be known before any layout.
class Dataset {
public:
    Dataset(std::string name, Document read);
    Dataset(std::shared_ptr<const Dataset> wholeGraph, Part part);

    /// Both take noNode too. A node outside the part has noNode for its number in it.
    NodeId inWhole(NodeId node) const { return !whole || node == noNode ? node : wholeNodes_[indexOf(node)]; }
    NodeId fromWhole(NodeId node) const;

    // These are worked out on first use, from any thread.
    const Adjacency& adjacency() const { return index.adjacency(); }
    /// The node with this id; noNode if there is none.
    NodeId withId(std::string_view id) const;
    /// Where each edge lies among those that join the same two nodes, from -1 to 1, as seen from the
    /// lower-numbered one. Empty if no two do.
    const EdgeVector<float>& fan() const;

    std::string title;
    Document document;
    NodeVector<std::uint32_t> degrees;
    GraphIndex index{document.graph};
    std::shared_ptr<const Dataset> whole;  ///< Null unless this is a part.
    PartAnchors anchors;                   ///< With their numbers in the whole.

private:
    std::vector<NodeId> wholeNodes_;
    mutable std::once_flag idsMade_;
    mutable StringTable ids_;
    mutable std::once_flag fanMade_;
    mutable EdgeVector<float> fan_;
};

/// The graph that this is a part of, or else this one.
inline const std::shared_ptr<const Dataset>& wholeOf(const std::shared_ptr<const Dataset>& dataset) {
    return dataset->whole ? dataset->whole : dataset;
}

/// Reads a source, which may be a built-in sample.
std::shared_ptr<const Dataset> loadDataset(const Source& source, Progress& progress);

}  // namespace orrery::engine
