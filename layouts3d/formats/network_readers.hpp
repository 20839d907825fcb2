#pragma once

#include "layouts3d/formats/guess.hpp"

/// The readers of networks that are not in the installed readers.hpp.
namespace orrery::formats {

/// Rows of subject, relation and object.
Guess guessTriples(Source& source, const Table& table);
void readTriples(Source& source, GraphBuilder& builder);

/// Cytoscape's simple interaction format.
Guess guessSif(Source& source, const Table& table);
void readSif(Source& source, GraphBuilder& builder);

/// Turtle, TriG, N-Triples and N-Quads.
bool looksLikeRdf(const Source& source);
void readRdf(Source& source, GraphBuilder& builder);

bool looksLikeMermaid(const Source& source);
void readMermaid(Source& source, GraphBuilder& builder);

bool looksLikeXgmml(const Source& source);
void readXgmml(Source& source, GraphBuilder& builder);

bool looksLikeTulip(const Source& source);
void readTulip(Source& source, GraphBuilder& builder);

bool looksLikeGdf(const Source& source);
void readGdf(Source& source, GraphBuilder& builder);

bool looksLikeTgf(const Source& source);
void readTgf(Source& source, GraphBuilder& builder);

bool looksLikeDimacs(const Source& source);
void readDimacs(Source& source, GraphBuilder& builder);

Guess guessMetis(Source& source, const Table& table);
void readMetis(Source& source, GraphBuilder& builder);

/// Also sparse6 and digraph6.
bool looksLikeGraph6(const Source& source);
void readGraph6(Source& source, GraphBuilder& builder);

/// Also the lock files of Poetry and uv.
bool looksLikeCargoLock(const Source& source);
void readCargoLock(Source& source, GraphBuilder& builder);

/// The reader takes JSON too.
bool looksLikeCycloneDxXml(const Source& source);
void readCycloneDx(Source& source, GraphBuilder& builder);

/// The kind of JSON that ReadOptions::format names.
void readJsonPreset(Source& source, GraphBuilder& builder);

Guess guessMatrix(Source& source, const Table& table);
Guess guessAdjacencyList(Source& source, const Table& table);
Guess guessEdgeTable(Source& source, const Table& table);

}  // namespace orrery::formats
