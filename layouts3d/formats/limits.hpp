#pragma once

#include <cstddef>
#include <cstdint>

/// What the readers refuse, besides maxNodes and maxEdges. docs/formats.md lists the same figures.
namespace orrery::formats {

/// Of a file, and of what it unpacks or decodes to. Offsets into it fit 32 bits.
inline constexpr std::size_t maxFileBytes = 4'000'000'000;

/// Deflate reaches about 1,030 to 1 on a run of one byte; the most repetitive graph files stay below 100.
inline constexpr std::size_t maxCompressionRatio = 300;
inline constexpr std::size_t bytesUnpackedAtAnyRatio = 64'000'000;

/// Compressions and archives inside one another: a workbook in a gzipped zip file has three.
inline constexpr std::size_t maxPackingLayers = 4;

/// serd recurses into the brackets of Turtle, and toml++ into the dotted keys of a line.
inline constexpr std::size_t maxTurtleNesting = 200;
inline constexpr std::size_t maxTomlDots = 1'000;

/// Open brackets or elements. A level of a JSON tree takes two.
inline constexpr std::size_t maxNesting = 4'000'000;

/// Graphviz recurses into subgraphs, and enters each node into every subgraph around it.
inline constexpr std::size_t maxSubgraphNesting = 500;

/// Every prefix of a path is stored as an id, so the cost of a path is its length times its depth.
inline constexpr std::size_t maxPathDepth = 2'048;
inline constexpr std::size_t maxPathBytes = 32'768;

/// Nodes that a header announces but the file never mentions, such as a matrix's empty rows.
inline constexpr std::size_t maxUnlistedNodes = 5'000'000;

/// Columns are dense, so past this many cells those filled in fewer than one row in 64 are dropped.
inline constexpr std::size_t maxSparseCells = 50'000'000;

}  // namespace orrery::formats
