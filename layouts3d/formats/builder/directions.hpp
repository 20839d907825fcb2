#pragma once

#include <cstddef>

#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

/// For formats in which each edge has a direction or not, while a Graph has one answer for all.
class Directions {
public:
    void count(bool isDirected) { ++(isDirected ? directed_ : undirected_); }

    /// One directed edge makes the graph directed. `fallback` is for a graph without edges.
    bool settle(bool fallback, Source& source) const {
        if (directed_ > 0 && undirected_ > 0)
            source.notice("mixes kinds of edges; read " + counted(undirected_, "undirected edge") +
                          " as directed");
        return directed_ > 0 || (undirected_ == 0 && fallback);
    }

private:
    std::size_t directed_ = 0;
    std::size_t undirected_ = 0;
};

}  // namespace orrery::formats
