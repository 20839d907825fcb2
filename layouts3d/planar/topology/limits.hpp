#pragma once

#include <cstdint>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::planar {

/// Edges of a block that is not planar, a path through nodes of degree two counting as one.
inline constexpr std::uint32_t mostTangledEdges = 20'000;
/// Edges that all the planarity tests in the search for one planar subgraph may look at.
inline constexpr std::uint64_t mostTestedEdges = 20'000'000;
/// Edges of a block that are left out of its planar subgraph.
inline constexpr std::uint32_t mostInsertedEdges = 2'000;
/// Crossings in a component, and in a block when its edges are first inserted.
inline constexpr std::uint32_t mostCrossings = 20'000;

/// Thrown past one of these limits. The message continues a sentence that begins with the layout's name.
class TooTangled : public Error {
public:
    using Error::Error;
};

inline void requireFewCrossings(std::uint32_t crossings) {
    if (crossings > mostCrossings)
        throw TooTangled("takes up to " + counted(mostCrossings, "crossing") + " and this graph needs more");
}

}  // namespace orrery::planar
