#pragma once

#include <memory>
#include <mutex>

#include "layouts3d/formats/read.hpp"
#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// What makes questions about a graph quick. Each part is built on first use, from any thread.
class GraphIndex {
public:
    /// The graph must outlive the index.
    explicit GraphIndex(const Graph& graph) : graph_(graph) {}

    const Adjacency& adjacency() const;
    const SearchIndex& search() const;

private:
    const Graph& graph_;
    mutable std::once_flag adjacencyMade_;
    mutable std::unique_ptr<const Adjacency> adjacency_;
    mutable std::once_flag searchMade_;
    mutable std::unique_ptr<const SearchIndex> search_;
};

/// What a query is asked of.
struct QueryScope {
    const Document& document;
    const Hierarchy& tree;
    const GraphIndex& index;

    const Graph& graph() const { return document.graph; }
};

}  // namespace orrery
