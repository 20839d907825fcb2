#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

namespace orrery {

struct Circle {
    glm::dvec2 centre{};
    double radius = 0;
};

/// A circle around all of them: the smallest for one or two, within a few percent of it for more.
Circle enclose(std::span<const Circle> circles);

/// Arranges the footprints of a node's children. Keeps its working memory from one family to the next.
class CirclePacker {
public:
    /// Moves the circles so that none overlap and returns the radius about the origin that holds them all.
    /// Few circles of like size form one ring in their given order, many fill concentric rings, and circles
    /// of very different sizes are packed tightly. At least one circle; O(n log n).
    double arrange(std::span<Circle> circles);

private:
    /// Two circles that touch, with room to the right of the way from one to the other.
    struct Contact {
        std::uint32_t from;
        std::uint32_t to;
    };

    double arrangeSorted(double tightRadius);
    double packTightly(std::span<Circle> circles);

    std::vector<std::uint32_t> bySize_;
    std::vector<Circle> sorted_;
    std::vector<Contact> contacts_;
};

}  // namespace orrery
