#include "layouts3d/formats/mesh/mesh_kind.hpp"

#include <algorithm>
#include <cstring>

#include "layouts3d/formats/mesh/ply.hpp"
#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

bool isBinaryStl(std::string_view bytes) {
    constexpr std::size_t header = 80;
    constexpr std::size_t triangleBytes = 50;
    std::uint32_t triangles = 0;
    if (bytes.size() <= header + sizeof triangles) return false;
    std::memcpy(&triangles, &bytes[header], sizeof triangles);
    return bytes.size() == header + sizeof triangles + triangleBytes * triangles;
}

bool isObj(std::string_view text) {
    for (text = skipCommentLines(text, "#"); !text.empty(); text = skipCommentLines(text, "#")) {
        std::string_view line = takeLine(text);
        const std::string_view keyword = takeWord(line);
        if (keyword == "v")
            return parseNumber(takeWord(line)) && parseNumber(takeWord(line)) && parseNumber(takeWord(line));
        if (!isOneOf(keyword, {"mtllib", "usemtl", "o", "g", "s", "vn", "vt"})) break;
    }
    return false;
}

void checkOff(const Source& source) {
    std::string_view rest = skipCommentLines(source.text(), "#");
    takeWord(rest);
    rest = skipCommentLines(rest, "#");
    const std::uint64_t vertices = parseCount(takeWord(rest)).value_or(~0U);
    const std::uint64_t faces = parseCount(takeWord(rest)).value_or(~0U);
    const std::uint64_t lines = std::ranges::count(trim(rest), '\n');
    if (vertices > lines || faces > lines - vertices)
        source.failCutOff("the elements that its header announces");
}

}  // namespace

std::string_view meshKind(const Source& source) {
    const std::string_view bytes = source.text();
    std::string_view head = skipCommentLines(bytes.substr(0, 1 << 16), "#");
    const std::string_view firstLine = trim(takeLine(head));
    if (bytes.starts_with("glTF\x02")) return "glb";
    if (firstLine == "ply" && contains(head, "format ")) return "ply";
    if (firstLine == "OFF") return "off";
    if (isBinaryStl(bytes) || (firstLine.starts_with("solid") && trim(head).starts_with("facet")))
        return "stl";
    if (isObj(bytes)) return "obj";
    const bool hasGltfKeys =
        contains(bytes.substr(0, 1 << 16), R"("asset")") && contains(bytes, R"("bufferViews")");
    if (firstLine.starts_with('{') && hasGltfKeys) return "gltf";
    if (isOneOf(source.extension(), {"glb", "gltf", "obj", "stl", "dae", "fbx", "3ds", "3mf", "x3d"}))
        return source.extension();
    return "";
}

bool looksLikeMesh(const Source& source) {
    return !meshKind(source).empty();
}

void checkAnnouncedSizes(const Source& source, std::string_view kind) {
    if (kind == "ply") readPly(source);
    if (kind == "off") checkOff(source);
    if (kind == "stl" && !isBinaryStl(source.text()) && !contains(source.text(), "endsolid"))
        source.failCutOff("its last triangle");
}

}  // namespace orrery::formats
