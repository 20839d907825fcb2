#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// The inner loops, on the widest vectors that the processor has. A lane is a node, lanes are never summed,
// and every operation is exactly rounded, so all instruction sets give the same bytes.

namespace orrery::force {

/// Nodes are taken in blocks of this many, whatever the width of a vector.
inline constexpr std::uint32_t blockSize = 16;

using Block = std::array<float, blockSize>;

struct Charge {
    float x = 0;
    float y = 0;
    float z = 0;
    float amount = 0;
};

struct PointBlock {
    Block x{};
    Block y{};
    Block z{};
};

struct FieldBlock {
    PointBlock push;
    Block stiffness{};  ///< How fast the push changes with distance.
};

/// The inverse-square field of the `chosen` charges at some points. A charge at a point itself is left out.
FieldBlock sumField(const PointBlock& points, std::span<const Charge> charges,
                    std::span<const std::uint32_t> chosen);

/// The stress terms between one pivot and a run of nodes.
struct PivotTerms {
    float x = 0;
    float y = 0;
    float z = 0;
    float rate = 0;      ///< A term closes the share rate / distance² of its error,
    float mostRate = 0;  ///< but no more than this.
    std::span<const float> distances;
};

/// Moves each node towards its distance from the pivot, unless that is below its `horizons` entry.
void pullTowardsPivot(std::span<PointBlock> nodes, std::span<const float> horizons, const PivotTerms& terms);

/// One stress term for each node of a block.
struct NearBlock {
    std::array<std::int32_t, blockSize> partners{};  ///< Where their x is, in floats from the first block.
    Block distances{};
    Block weights{};
};

constexpr std::int32_t placeInBlocks(std::uint32_t node) {
    return static_cast<std::int32_t>(node / blockSize * 3 * blockSize + node % blockSize);
}

/// Moves each node towards its distance from its partner in `all`, by weight · rate / distance², at most
/// half.
void pullTowardsPartners(std::span<PointBlock> nodes, std::span<const NearBlock> terms,
                         std::span<const PointBlock> all, float rate);

}  // namespace orrery::force
