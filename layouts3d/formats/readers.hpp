#pragma once

#include <filesystem>

#include "layouts3d/formats/builder/graph_builder.hpp"
#include "layouts3d/formats/source.hpp"

/// One reader for each format, and beside it the test that tells the format by its content.
namespace orrery::formats {

struct Table;

void readDirectory(const std::filesystem::path& path, Source& source, GraphBuilder& builder);

bool looksLikePaths(Source& source, const Table& table);
void readPaths(Source& source, GraphBuilder& builder);

bool looksLikeDu(const Source& source);
void readDu(Source& source, GraphBuilder& builder);

bool looksLikeNewick(const Source& source);
void readNewick(Source& source, GraphBuilder& builder);

bool looksLikeJson(const Source& source);
void readJson(Source& source, GraphBuilder& builder);

bool looksLikeGraphml(const Source& source);
void readGraphml(Source& source, GraphBuilder& builder);

bool looksLikeGexf(const Source& source);
void readGexf(Source& source, GraphBuilder& builder);

bool looksLikeGml(const Source& source);
void readGml(Source& source, GraphBuilder& builder);

bool looksLikeDot(const Source& source);
void readDot(Source& source, GraphBuilder& builder);

bool looksLikePajek(const Source& source);
void readPajek(Source& source, GraphBuilder& builder);

bool looksLikeMatrixMarket(const Source& source);
void readMatrixMarket(Source& source, GraphBuilder& builder);

bool looksLikeLibSea(const Source& source);
void readLibSea(Source& source, GraphBuilder& builder);

bool looksLikeMesh(const Source& source);
void readMesh(Source& source, GraphBuilder& builder);

/// Rules out prose and other text that merely has words in rows.
bool looksLikeEdgeTable(const Source& source, const Table& table);
void readEdgeTable(Source& source, GraphBuilder& builder);

bool looksLikeAdjacencyList(const Table& table);
void readAdjacencyList(Source& source, GraphBuilder& builder);

bool looksLikeMatrix(const Table& table);
void readMatrix(Source& source, GraphBuilder& builder);

/// Adds labels and attributes to the nodes that the builder has, and adds the nodes that it lacks.
void readNodeTable(Source& source, GraphBuilder& builder);
/// The same for a partition or a vector in a file of its own.
void readPajekValues(Source& source, GraphBuilder& builder);

}  // namespace orrery::formats
