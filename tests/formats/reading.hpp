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

/// The message with which the bytes are refused, or "accepted".
std::string refusal(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "input");

/// "a>b|b>c", or "a-b|b-c" if undirected.
std::string edgesOf(const Document& document);
std::string idsOf(const Document& document);
std::string labelsOf(const Document& document);
/// With nothing for a missing value, and numbers marked: "#1|#2.5".
std::string valuesOf(const Attributes& attributes, std::string_view name);
std::string weightsOf(const Document& document);
/// For each node, its clusters from the outermost: "outer/inner".
std::string clustersOf(const Document& document);
std::string positionsOf(const Document& document);
std::string bendsOf(const Document& document);
std::string rootsOf(const Document& document);
std::string noticesOf(const Document& document);

}  // namespace orrery::test
