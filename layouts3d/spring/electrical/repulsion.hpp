#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/spring/common/solver.hpp"
#include "layouts3d/spring/kernels/kernels.hpp"

namespace orrery::force {

/// What a unit charge feels at a node's place.
struct Field {
    glm::vec3 push{};
    float stiffness = 0;
};

/// The repulsion between all pairs of nodes, with far cells of a tree taken as single charges (Barnes and Hut
/// 1986). Each block of nodes that lie together shares one list of cells (Barnes 1990), and the lists serve
/// for several steps, so that nearly all the time goes into the vectorised sum.
class Repulsion {
public:
    /// Plans which cells act on which nodes. The plan holds while the nodes stay about where they are.
    void plan(std::span<const glm::vec3> points, std::span<const float> charges, const Pulse& pulse);
    void compute(std::span<const glm::vec3> points, std::span<const float> charges, std::span<Field> fields,
                 const Pulse& pulse);

private:
    void gatherCharges(std::span<const glm::vec3> points, std::span<const float> charges);

    std::vector<std::uint32_t> order_;
    std::uint32_t cellCount_ = 0;  ///< 0 if there are so few nodes that each acts on each.
    std::vector<Charge> sources_;  ///< The cells, then the nodes in the tree's order.
    std::vector<std::vector<std::uint32_t>> lists_;
};

}  // namespace orrery::force
