#pragma once

#include <string>
#include <string_view>

#include "layouts3d/formats/read.hpp"

/// Ways to read a graph and to spell out its parts, so that a test is one comparison of strings.
namespace orrery::test {

/// Also fails the test if the result is unsound.
Document parse(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "input");
Document open(const std::filesystem::path& path, const ReadOptions& options = {});
std::filesystem::path samplePath(std::string_view name);

/// The names.dmp for the sample nodes.dmp. Beside it, the two would make the samples' folder a taxonomy.
inline constexpr const char* taxonNames =
    "1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tFelis\t|\t\t|\tscientific "
    "name\t|\n2\t|\tCatus\t|\t\t|\tsynonym\t|\n"
    "7\t|\tcats\t|\t\t|\tgenbank common name\t|\n7\t|\tFelidae\t|\t\t|\tscientific name\t|\n";

/// The message with which the bytes are refused, or "accepted".
std::string refusal(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "input");

/// "a>b|b>c", or "a-b|b-c" if undirected.
std::string edgesOf(const Document& document);
/// The labels of a forest: "a(b(c d) e) f".
std::string treeOf(const Document& document);
std::string idsOf(const Document& document);
std::string labelsOf(const Document& document);
/// With nothing for a missing value, and numbers marked: "#1|#2.5".
std::string valuesOf(const Attributes& attributes, std::string_view name);
std::string nodeValuesOf(const Document& document, std::string_view name);
std::string edgeValuesOf(const Document& document, std::string_view name);
std::string weightsOf(const Document& document);
/// For each node, its clusters from the outermost: "outer/inner".
std::string clustersOf(const Document& document);
std::string positionsOf(const Document& document);
std::string bendsOf(const Document& document);
std::string rootsOf(const Document& document);
std::string noticesOf(const Document& document);

std::string repeat(std::string_view text, std::size_t times);

}  // namespace orrery::test
