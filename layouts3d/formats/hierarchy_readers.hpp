#pragma once

#include "layouts3d/formats/guess.hpp"

/// The readers of hierarchies that are not in the installed readers.hpp.
namespace orrery::formats {

/// A table with a column of paths, or a column for each level.
Guess guessLineages(Source& source, const Table& table);
void readLineages(Source& source, GraphBuilder& builder);

/// The folded stacks of flame graphs: "main;run 12".
Guess guessStacks(Source& source, const Table& table);
void readStacks(Source& source, GraphBuilder& builder);

/// Indented text and Markdown.
Guess guessOutline(Source& source, const Table& table);
void readOutline(Source& source, GraphBuilder& builder);

/// The output of tree, cargo tree, npm ls, Maven and the like.
bool looksLikeDrawnTree(const Source& source);
void readDrawnTree(Source& source, GraphBuilder& builder);

bool looksLikeKraken(const Source& source);
void readKraken(Source& source, GraphBuilder& builder);

/// NCBI's nodes.dmp, with the names.dmp beside it.
bool looksLikeTaxdump(const Source& source);
void readTaxdump(Source& source, GraphBuilder& builder);

/// The output of ls -R, tar -tv, unzip -l and find -ls, and Gource's logs.
bool looksLikeListing(const Source& source);
void readListing(Source& source, GraphBuilder& builder);

bool looksLikeObo(const Source& source);
void readObo(Source& source, GraphBuilder& builder);

bool looksLikeOpml(const Source& source);
void readOpml(Source& source, GraphBuilder& builder);

bool looksLikePhyloXml(const Source& source);
void readPhyloXml(Source& source, GraphBuilder& builder);

Guess guessPaths(Source& source, const Table& table);

}  // namespace orrery::formats
