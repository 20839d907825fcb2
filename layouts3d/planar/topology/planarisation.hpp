#pragma once

#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/planar/plane_graph.hpp"
#include "layouts3d/planar/topology/blocks.hpp"

namespace orrery::planar {

/// A connected graph in the plane. Its own nodes keep their numbers; later ones lie on its edges, and those
/// of degree four are crossings.
struct Planarisation {
    PlaneGraph plane;
    EdgeVector<EdgeId> firstPiece;  ///< For each edge of the graph. All pieces point from source to target.
    Dart outer = noDart;            ///< Has the outer face on its left.
};

/// Planarises each block of a connected graph once, and then puts the blocks together in as many ways as
/// asked.
class Planariser {
public:
    /// `share` is the part of the whole layout's work that this graph may use. Throws TooTangled.
    Planariser(const Graph& graph, double share, Random& random, Progress& progress);

    std::uint32_t crossings() const { return crossings_; }

    /// The face of the largest block with most on it is outside, and every other block hangs in the outer
    /// face or else the largest face that it can reach.
    Planarisation standard() const;
    /// The same with other embeddings of the planar blocks, and any large face outside.
    Planarisation varied(Random& random) const;

    /// A block's nodes come first, then its crossings.
    struct PlaneBlock {
        PlaneGraph plane;
        EdgeVector<Dart> starts;  ///< How each edge of the block leaves its source.
    };

private:
    const Graph& graph_;
    std::vector<Block> blocks_;
    std::vector<PlaneBlock> embedded_;
    std::uint32_t crossings_ = 0;
};

}  // namespace orrery::planar
