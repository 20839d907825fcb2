#pragma once

#include <fmt/format.h>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// Of nodes that were announced and count from 1. `word` lies in the source's text.
inline NodeId numberedNode(std::string_view word, const Source& source, const GraphBuilder& builder) {
    const std::uint64_t number = parseCount(word).value_or(0);
    if (number < 1 || number > builder.nodeCount())
        source.fail(word.begin(),
                    fmt::format("expected a node from 1 to {}, not {}; correct it or the count of nodes",
                                builder.nodeCount(), excerpt(word)));
    return NodeId{static_cast<std::uint32_t>(number - 1)};
}

}  // namespace orrery::formats
