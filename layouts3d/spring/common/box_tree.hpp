#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <glm/common.hpp>

#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

using Box = BoundingBox<float>;

/// A k-d tree whose leaves, but for the last, are all full, as the vectorised kernels need.
class BoxTree : public KdTree<float> {
public:
    /// `leafSize` is a power of two. If there are `radii`, the boxes cover the spheres.
    BoxTree(std::span<const glm::vec3> points, std::uint32_t leafSize, const Pulse& pulse,
            std::span<const float> radii = {});

    /// Those that hold points.
    std::uint32_t leafCount() const { return leafCount_; }

private:
    std::uint32_t leafCount_;
};

}  // namespace orrery::force
