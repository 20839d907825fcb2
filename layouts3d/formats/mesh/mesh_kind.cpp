#include "layouts3d/formats/mesh/mesh_kind.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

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

/// The width in bytes of a PLY number; 0 for an unknown type.
std::size_t plyWidth(std::string_view type) {
    if (isOneOf(type, {"char", "uchar", "int8", "uint8"})) return 1;
    if (isOneOf(type, {"short", "ushort", "int16", "uint16"})) return 2;
    if (isOneOf(type, {"int", "uint", "int32", "uint32", "float", "float32"})) return 4;
    return isOneOf(type, {"double", "float64"}) ? 8 : 0;
}

struct PlyProperty {
    std::size_t countWidth;  ///< 0 unless it is a list.
    std::size_t width;
};

struct PlyElement {
    std::uint64_t count;
    std::vector<PlyProperty> properties;
};

/// Walks over the body of a PLY file without keeping anything.
class PlyChecker {
public:
    explicit PlyChecker(const Source& source) : source_(source), rest_(source.text()) {}

    void check() {
        for (const PlyElement& element : readHeader()) {
            if (element.count > rest_.size()) failCutOff();
            for (std::uint64_t index = 0; index < element.count; ++index)
                for (const PlyProperty& property : element.properties)
                    for (std::uint64_t left = property.countWidth ? take(property.countWidth) : 1; left > 0;
                         --left)
                        take(property.width);
        }
    }

private:
    std::vector<PlyElement> readHeader() {
        std::vector<PlyElement> elements;
        while (true) {
            if (rest_.empty()) failCutOff();
            std::string_view line = takeLine(rest_);
            const std::string_view keyword = takeWord(line);
            const std::string_view first = takeWord(line);
            if (keyword == "end_header") return elements;
            if (keyword == "format") encoding_ = first;
            if (keyword == "element") elements.push_back({parseCount(takeWord(line)).value_or(~0ULL)});
            if (keyword != "property") continue;
            const std::size_t countWidth = first == "list" ? plyWidth(takeWord(line)) : 0;
            const std::size_t width = plyWidth(first == "list" ? takeWord(line) : first);
            if (elements.empty() || width == 0)
                source_.fail(keyword.begin(), "a property of unknown type; export the mesh again");
            elements.back().properties.push_back({countWidth, width});
        }
    }

    /// The next number, if it is a count.
    std::uint64_t take(std::size_t width) {
        const std::string_view bytes = encoding_ == "ascii" ? takeWord(rest_) : rest_.substr(0, width);
        if (bytes.size() < (encoding_ == "ascii" ? 1 : width)) failCutOff();
        if (encoding_ == "ascii") return parseCount(bytes).value_or(0);
        rest_.remove_prefix(width);
        std::uint64_t value = 0;
        for (std::size_t at = 0; at < width; ++at)
            value = value << 8 |
                    static_cast<unsigned char>(bytes[encoding_ == "binary_big_endian" ? at : width - 1 - at]);
        return value;
    }

    [[noreturn]] void failCutOff() const { source_.failCutOff("the elements that its header announces"); }

    const Source& source_;
    std::string_view rest_;
    std::string_view encoding_;
};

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
    if (kind == "ply") PlyChecker(source).check();
    if (kind == "off") checkOff(source);
    if (kind == "stl" && !isBinaryStl(source.text()) && !contains(source.text(), "endsolid"))
        source.failCutOff("its last triangle");
}

}  // namespace orrery::formats
