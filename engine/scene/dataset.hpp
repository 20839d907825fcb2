#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "engine/scene/view.hpp"
#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/graph/search.hpp"

namespace orrery::engine {

/// A graph that has been read, with what can be known before any layout.
class Dataset {
public:
    Dataset(std::string name, Document read);

    // These are worked out on first use, from any thread.
    const Adjacency& adjacency() const;
    /// The node with this id; noNode if there is none.
    NodeId withId(std::string_view id) const;
    /// Where each edge lies among those that join the same two nodes, from -1 to 1, as seen from the
    /// lower-numbered one. Empty if no two do.
    const EdgeVector<float>& fan() const;

    std::string title;
    Document document;
    NodeVector<std::uint32_t> degrees;
    SearchIndex search;

private:
    mutable std::once_flag adjacencyMade_;
    mutable std::unique_ptr<const Adjacency> adjacency_;
    mutable std::once_flag idsMade_;
    mutable StringTable ids_;
    mutable std::once_flag fanMade_;
    mutable EdgeVector<float> fan_;
};

/// Reads a source, which may be a built-in sample.
std::shared_ptr<const Dataset> loadDataset(const Source& source, Progress& progress);

}  // namespace orrery::engine
