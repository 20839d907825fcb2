#include "layouts3d/formats/mesh/ply.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

struct PlyType {
    std::size_t width = 0;  ///< In bytes; 0 for none.
    bool isReal = false;
    bool isSigned = false;
};

PlyType plyType(std::string_view name) {
    const bool isSigned = !name.starts_with('u');
    if (isOneOf(name, {"char", "uchar", "int8", "uint8"})) return {1, false, isSigned};
    if (isOneOf(name, {"short", "ushort", "int16", "uint16"})) return {2, false, isSigned};
    if (isOneOf(name, {"int", "uint", "int32", "uint32"})) return {4, false, isSigned};
    if (isOneOf(name, {"float", "float32"})) return {4, true};
    return isOneOf(name, {"double", "float64"}) ? PlyType{8, true} : PlyType();
}

struct PlyProperty {
    PlyType count;  ///< None unless it is a list.
    PlyType type;
    std::string_view name;
};

struct PlyElement {
    std::string_view name;
    std::uint64_t count;
    std::vector<PlyProperty> properties;
};

class PlyReader {
public:
    explicit PlyReader(const Source& source) : source_(source), rest_(source.text()) {}

    std::optional<Wireframe> read() {
        const std::vector<PlyElement> elements = readHeader();
        const bool hasEdges = std::ranges::any_of(
            elements, [](const PlyElement& element) { return element.name == "edge" && element.count > 0; });
        for (const PlyElement& element : elements) {
            if (element.count > rest_.size()) failCutOff();
            for (std::uint64_t index = 0; index < element.count; ++index) readItem(element, hasEdges);
        }
        if (!hasEdges) return std::nullopt;
        for (const auto& [from, to] : wireframe_.edges)
            if (std::max(from, to) >= wireframe_.positions.size())
                source_.fail("an edge ends at a vertex that is not listed; export it again");
        return std::move(wireframe_);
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
            if (keyword == "element") elements.push_back({first, parseCount(takeWord(line)).value_or(~0ULL)});
            if (keyword != "property") continue;
            const PlyType count = first == "list" ? plyType(takeWord(line)) : PlyType();
            const PlyType type = plyType(first == "list" ? takeWord(line) : first);
            if (elements.empty() || type.width == 0)
                source_.fail(keyword.begin(), "a property of unknown type; export the mesh again");
            elements.back().properties.push_back({count, type, takeWord(line)});
        }
    }

    static std::uint32_t asIndex(double value) {
        return value >= 0 && value < 4e9 ? static_cast<std::uint32_t>(value) : ~0U;
    }

    void readItem(const PlyElement& element, bool keeps) {
        corners_.clear();
        if (keeps && element.name == "vertex") wireframe_.positions.emplace_back(0);
        for (const PlyProperty& property : element.properties) {
            for (std::uint32_t left = property.count.width > 0 ? asIndex(take(property.count)) : 1; left > 0;
                 --left) {
                const double value = take(property.type);
                if (keeps && element.name == "vertex") describeVertex(property, static_cast<float>(value));
                if (keeps && property.name.starts_with("vertex")) corners_.push_back(asIndex(value));
            }
        }
        if (element.name != "edge" && element.name != "face") return;
        for (std::size_t at = 0; at < corners_.size(); ++at)
            wireframe_.edges.emplace_back(corners_[at], corners_[(at + 1) % corners_.size()]);
    }

    void describeVertex(const PlyProperty& property, float value) {
        for (int axis = 0; axis < 3; ++axis) {
            if (property.name == std::array{"x", "y", "z"}.at(axis))
                wireframe_.positions.back()[axis] = value;
            if (property.name != std::array{"red", "green", "blue"}.at(axis)) continue;
            wireframe_.colors.resize(wireframe_.positions.size());
            wireframe_.colors.back()[axis] = property.type.isReal ? value : value / 255;
        }
    }

    double take(PlyType type) {
        const std::string_view bytes = encoding_ == "ascii" ? takeWord(rest_) : rest_.substr(0, type.width);
        if (bytes.size() < (encoding_ == "ascii" ? 1 : type.width)) failCutOff();
        if (encoding_ == "ascii") return parseNumber(bytes).value_or(0);
        rest_.remove_prefix(type.width);
        std::uint64_t bits = 0;
        for (std::size_t at = 0; at < type.width; ++at)
            bits = bits << 8 | static_cast<unsigned char>(
                                   bytes[encoding_ == "binary_big_endian" ? at : type.width - 1 - at]);
        if (type.isReal)
            return type.width == 8 ? std::bit_cast<double>(bits)
                                   : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
        const std::uint64_t range = 1ULL << (8 * type.width);
        return static_cast<double>(bits) -
               (type.isSigned && 2 * bits >= range ? static_cast<double>(range) : 0);
    }

    [[noreturn]] void failCutOff() const { source_.failCutOff("the elements that its header announces"); }

    const Source& source_;
    std::string_view rest_;
    std::string_view encoding_;
    std::vector<std::uint32_t> corners_;
    Wireframe wireframe_;
};

}  // namespace

std::optional<Wireframe> readPly(const Source& source) {
    return PlyReader(source).read();
}

}  // namespace orrery::formats
