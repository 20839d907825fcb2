#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/text/color.hpp"

namespace orrery::formats {
namespace {

/// Tulip's TLP: lists in brackets. Its subgraphs, which may overlap, and their properties are passed over.
class TulipReader {
public:
    TulipReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), rest_(source.text()) {}

    void read() {
        if (!openList() || takeAtom() != "tlp") source_.fail(rest_.begin(), "a TLP file starts with '(tlp'");
        takeAtom();
        while (openList()) {
            const std::string keyword = takeAtom();
            if (keyword == "nodes" || keyword == "node") readNodes();
            if (keyword == "edge") readEdge();
            if (keyword == "property") readProperty();
            closeList();
        }
        closeList();
    }

private:
    char peek() {
        rest_ = skipCommentLines(rest_, ";");
        source_.reach(rest_.begin());
        if (rest_.empty()) source_.failCutOff("its closing ')'");
        return rest_.front();
    }

    bool openList() { return peek() == '(' && accept(rest_, "("); }

    /// A word or a string. Empty at a bracket.
    std::string takeAtom() {
        const bool isString = peek() == '"' && accept(rest_, "\"");
        const auto ends = [&](char c) { return isString ? c == '"' : isBlank(c) || c == '(' || c == ')'; };
        std::string atom;
        for (; !rest_.empty() && !ends(rest_.front()); rest_.remove_prefix(1)) {
            const bool isEscape = isString && rest_.size() > 1 && accept(rest_, "\\");
            atom += isEscape && rest_.front() == 'n' ? ' ' : rest_.front();
        }
        if (isString) accept(rest_, "\"");
        return atom;
    }

    void closeList() {
        for (std::size_t depth = 1; depth > 0;) {
            if (openList()) {
                ++depth;
            } else if (accept(rest_, ")")) {
                --depth;
            } else {
                takeAtom();
            }
        }
    }

    /// "0 1 2" or "0..2".
    void readNodes() {
        while (peek() != ')' && peek() != '(') {
            const char* const place = rest_.begin();
            const std::string atom = takeAtom();
            const std::size_t dots = atom.find("..");
            const auto first = parseCount(atom.substr(0, dots));
            const auto last = dots == std::string::npos ? first : parseCount(atom.substr(dots + 2));
            if (!first || !last || *last < *first)
                source_.fail(place, fmt::format("{} is no number of a node", excerpt(atom)));
            announced_ += std::min<std::uint64_t>(*last - *first, maxNodes) + 1;
            builder_.checkAnnouncedNodes(announced_, place);
            builder_.addNumberedNodes(*first, *last - *first + 1, place);
        }
    }

    void readEdge() {
        const char* const place = rest_.begin();
        const std::string id = takeAtom();
        const std::string from = takeAtom();
        const EdgeId edge = builder_.addEdge(from, takeAtom(), place);
        if (edgeIds_.intern(id) == edges_.size()) edges_.push_back(edge);
    }

    void readProperty() {
        const bool isOfWholeGraph = takeAtom() == "0";
        takeAtom();
        const std::string name = takeAtom();
        const bool isStyle = name.starts_with("view") &&
                             !isOneOf(name, {"viewLabel", "viewColor", "viewLayout", "viewMetric"});
        for (; isOfWholeGraph && !isStyle && openList(); closeList()) {
            const std::string kind = takeAtom();
            const std::string id = takeAtom();
            const std::string value = takeAtom();
            if (kind == "default") setDefaults(name, id, value);
            if (const auto node = kind == "node" ? builder_.find(id) : std::nullopt)
                describeNode(*node, name, value);
            if (const auto edge = kind == "edge" ? edgeIds_.find(id) : std::nullopt)
                describeEdge(edges_[*edge], name, value);
        }
    }

    static std::string_view attributeOf(std::string_view property) {
        if (property == "viewLabel") return "label";
        return property == "viewColor" ? colorAttribute : property;
    }
    static std::string valueOf(std::string_view property, const std::string& value) {
        return property == "viewColor" ? parseColor("rgb" + value).value_or("") : value;
    }
    /// Removes the next "(x,y,z)".
    static std::optional<glm::dvec3> takePoint(std::string_view& rest) {
        const std::string_view point = takeUntil(rest, ')');
        return parsePoint(point.substr(point.rfind('(') + 1));
    }

    /// A colour that all have says nothing.
    void setDefaults(const std::string& property, const std::string& ofNodes, const std::string& ofEdges) {
        if (std::string_view text = ofNodes; property == "viewLayout")
            if (const auto point = takePoint(text); point && !std::exchange(hasPlacedAll_, true))
                for (const NodeId node : IdRange<NodeId>(builder_.nodeCount()))
                    builder_.placement.place(node, *point);
        if (property.starts_with("view")) return;
        builder_.nodeAttributes[builder_.nodeAttributes.declare(property)].setDefault(ofNodes);
        builder_.edgeAttributes[builder_.edgeAttributes.declare(property)].setDefault(ofEdges);
    }

    void describeNode(NodeId node, const std::string& property, const std::string& value) {
        std::string_view text = value;
        if (property != "viewLayout") {
            builder_.nodeAttributes.addUntyped(node, attributeOf(property), valueOf(property, value));
        } else if (const auto point = takePoint(text)) {
            builder_.placement.place(node, *point);
        }
    }

    void describeEdge(EdgeId edge, const std::string& property, const std::string& value) {
        std::string_view text = value;
        if (property != "viewLayout") {
            builder_.edgeAttributes.addUntyped(edge, attributeOf(property), valueOf(property, value));
            return;
        }
        while (const auto point = takePoint(text)) builder_.placement.addBend(edge, *point);
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    StringTable edgeIds_;
    std::vector<EdgeId> edges_;
    std::uint64_t announced_ = 0;
    bool hasPlacedAll_ = false;
};

}  // namespace

bool looksLikeTulip(const Source& source) {
    return skipCommentLines(source.text(), ";").starts_with("(tlp ");
}

void readTulip(Source& source, GraphBuilder& builder) {
    TulipReader(source, builder).read();
}

}  // namespace orrery::formats
