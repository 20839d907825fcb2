#include "layouts3d/orthogonal/split/fork_cut.hpp"

namespace orrery {
namespace {

enum class Colour : std::uint8_t { Free, Black, Red };

/// Colours the vertices of a plane. A chain counts as one vertex, its head, and a dummy path as one edge.
class Colouring {
public:
    Colouring(const SplitRun& run, NodeId inPlane, int normal)
        : run_(run), neighbours_(run.drawing().nodes.size()), colour_(neighbours_.size(), Colour::Free) {
        const Skeleton& skeleton = run.skeleton();
        const auto isInPlane = [&](NodeId v) {
            return run.position(v)[normal] == run.position(inPlane)[normal];
        };
        for (const NodeId vertex : skeleton.graph().nodes()) {
            if (!isInPlane(vertex)) continue;
            if (skeleton.head(vertex) == vertex) vertices_.push_back(vertex);
            for (const auto [other, edge] : run.neighbours(vertex))
                if (isInPlane(other) && !skeleton.isSpine(edge))
                    neighbours_[skeleton.head(vertex)].push_back({skeleton.head(other), edge});
        }
    }

    void paint(NodeId vertex, Colour colour) {
        colour_[vertex] = colour;
        coloured_.push_back(vertex);
        for (const auto [other, edge] : neighbours_[vertex]) {
            if (!areOpposite(vertex, other)) continue;
            boundary_.push_back(other);
            boundary_.push_back(vertex);
        }
    }

    /// Spreads from the boundary while it can, else from any coloured vertex, else from a random colour.
    void complete(Random& random) {
        for (const NodeId vertex : vertices_) {
            while (spread(boundary_, random) || spread(coloured_, random)) continue;
            if (colour_[vertex] == Colour::Free)
                paint(vertex, random.below(2) == 0 ? Colour::Black : Colour::Red);
        }
    }

    std::vector<NodeId> redSide() const {
        std::vector<NodeId> red;
        for (const NodeId vertex : vertices_)
            if (colour_[vertex] == Colour::Red)
                std::ranges::copy(run_.skeleton().chain(vertex), std::back_inserter(red));
        return red;
    }

private:
    bool areOpposite(NodeId coloured, NodeId other) const {
        return colour_[other] != Colour::Free && colour_[other] != colour_[coloured];
    }

    /// Passes the colour of one of the candidates to a free neighbour, dropping those found to have none.
    bool spread(std::vector<NodeId>& candidates, Random& random) {
        while (!candidates.empty()) {
            std::swap(candidates[random.below(static_cast<std::uint32_t>(candidates.size()))],
                      candidates.back());
            const NodeId from = candidates.back();
            for (const auto [other, edge] : neighbours_[from]) {
                if (colour_[other] != Colour::Free) continue;
                paint(other, colour_[from]);
                return true;
            }
            candidates.pop_back();
        }
        return false;
    }

    const SplitRun& run_;
    std::vector<NodeId> vertices_;
    NodeVector<std::vector<Neighbour>> neighbours_;
    NodeVector<Colour> colour_;
    std::vector<NodeId> coloured_;
    std::vector<NodeId> boundary_;  ///< Coloured vertices next to the other colour.
};

}  // namespace

std::vector<NodeId> cutWithFewForks(const SplitRun& run, NodeId black, NodeId red, int normal,
                                    Random& random) {
    Colouring colouring(run, black, normal);
    colouring.paint(black, Colour::Black);
    colouring.paint(red, Colour::Red);
    colouring.complete(random);
    return colouring.redSide();
}

}  // namespace orrery
