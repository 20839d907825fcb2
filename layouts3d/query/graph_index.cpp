#include "layouts3d/query/graph_index.hpp"

namespace orrery {

const Adjacency& GraphIndex::adjacency() const {
    std::call_once(adjacencyMade_, [this] { adjacency_ = std::make_unique<const Adjacency>(graph_); });
    return *adjacency_;
}

const SearchIndex& GraphIndex::search() const {
    std::call_once(searchMade_, [this] { search_ = std::make_unique<const SearchIndex>(graph_); });
    return *search_;
}

}  // namespace orrery
