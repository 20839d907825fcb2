#include <utility>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

/// LibSea is positional: {tuples; with; fields;} and [lists, of, items]. Its "@name=" tags are comments.
class LibSeaScanner {
public:
    explicit LibSeaScanner(Source& source) : source_(source), rest_(source.text()) {}

    const char* place() const { return rest_.begin(); }

    char peek() {
        while ((rest_ = skipCommentLines(rest_, "#")).starts_with('@')) takeUntil(rest_, '=');
        if (rest_.empty()) source_.failCutOff("its closing '}'");
        return rest_.front();
    }

    bool accept(char mark) {
        if (peek() != mark) return false;
        source_.reach(place());
        rest_.remove_prefix(1);
        return true;
    }

    void expect(char mark) {
        if (!accept(mark))
            source_.fail(place(), fmt::format("expected '{}', not {}; correct the file here", mark,
                                              excerpt(rest_.substr(0, 20))));
    }

    /// A number, a $name, a "string" or ||code||, without its marks. Empty for an omitted value.
    std::string_view takeScalar() {
        if (accept('"')) return takeDelimited('"');
        if (accept('|')) {
            expect('|');
            const std::string_view code = takeDelimited('|');
            expect('|');
            return trim(code);
        }
        accept('$');
        const std::string_view word = rest_.substr(0, rest_.find_first_of(";,[]{}\" \t\n#"));
        rest_.remove_prefix(word.size());
        return word;
    }

    /// The rest of a field up to its ';', as the scalars that it holds.
    std::string takeField() {
        std::string text;
        for (std::size_t depth = 0; depth > 0 || !accept(';');) {
            if (accept('[') || accept('{')) {
                ++depth;
            } else if (depth > 0 && (accept(']') || accept('}'))) {
                --depth;
            } else if (containsAnyOf(std::string(1, peek()), "]}")) {
                expect(';');
            } else if (!accept(',') && !accept(';')) {
                text.append(text.empty() ? "" : " ").append(takeScalar());
            }
        }
        return text;
    }

    std::uint32_t takeIndexField(std::size_t count, std::string_view what) {
        peek();
        const std::string_view word = takeScalar();
        const auto index = parseCount(word);
        if (!index || *index >= count)
            source_.fail(place(), fmt::format("there is no {} {}; the file has {}, numbered from 0", what,
                                              excerpt(word), count));
        expect(';');
        return static_cast<std::uint32_t>(*index);
    }

    /// A field that is a list of tuples, or omitted. `readFields` reads the inside of each.
    template <class Read>
    void readTuples(Read readFields) {
        if (accept('[')) {
            while (!accept(']')) {
                expect('{');
                readFields();
                expect('}');
                accept(',');
            }
        }
        expect(';');
    }

private:
    std::string_view takeDelimited(char mark) {
        std::size_t end = 0;
        while (end < rest_.size() && rest_[end] != mark) end += rest_[end] == '\\' ? 2 : 1;
        if (end >= rest_.size()) source_.fail(place(), "a quote opens here and is not closed; close it");
        const std::string_view text = rest_.substr(0, end);
        rest_.remove_prefix(end + 1);
        return text;
    }

    Source& source_;
    std::string_view rest_;
};

std::string withoutBackslashes(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool isEscape = text[at] == '\\' && at + 1 < text.size();
        if (isEscape) ++at;
        result += isEscape && containsAnyOf(text.substr(at, 1), "nrtfb") ? ' ' : text[at];
    }
    return result;
}

class LibSeaReader {
public:
    LibSeaReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), scanner_(source) {}

    void read() {
        scanner_.takeScalar();
        scanner_.expect('{');
        skipFields(2);
        const auto nodeCount = parseCount(scanner_.takeField());
        if (!nodeCount)
            source_.fail(scanner_.place(), "the third field must be the number of nodes; correct it");
        builder_.addNumberedNodes(0, *nodeCount, scanner_.place());
        const auto linkCount = parseCount(scanner_.takeField());
        skipFields(2);
        scanner_.readTuples([&] {
            const NodeId from{scanner_.takeIndexField(builder_.nodeCount(), "node")};
            builder_.addEdge(from, NodeId{scanner_.takeIndexField(builder_.nodeCount(), "node")});
        });
        if (linkCount != builder_.edges().size())
            source_.notice(fmt::format("lists {}, not as many as it announces",
                                       counted(builder_.edges().size(), "link")));
        if (!scanner_.takeField().empty()) source_.notice("skipped the paths");
        scanner_.readTuples([&] { readEnumeration(); });
        scanner_.readTuples([&] { readAttribute(); });
        scanner_.readTuples([&] { readQualifier(); });
        while (!scanner_.accept('}')) skipFields(1);
    }

private:
    /// Where a boolean attribute is true.
    struct Marks {
        std::vector<NodeId> nodes;
        std::vector<EdgeId> edges;
    };

    void skipFields(int count) {
        for (int field = 0; field < count; ++field) scanner_.takeField();
    }

    void readEnumeration() {
        skipFields(1);
        scanner_.readTuples([&] {
            enumerators_.add(scanner_.takeField());
            skipFields(1);
        });
    }

    std::string valueOf(std::string_view type, std::string_view name, std::string_view text) const {
        if (type == "bool") return text == "T" ? "true" : "false";
        if (type == "string") return withoutBackslashes(text);
        if (text.starts_with("enum ")) {
            const std::uint64_t index = parseCount(text.substr(5)).value_or(enumerators_.size());
            if (index < enumerators_.size())
                return std::string(enumerators_[static_cast<std::uint32_t>(index)]);
        }
        // Walrus packs a colour into an integer.
        if (const auto packed = parseCount(text); packed && type == "int" && contains(name, "color"))
            return fmt::format("#{:06x}", *packed & 0xffffff);
        return std::string(type == "float" && text.ends_with('f') ? text.substr(0, text.size() - 1) : text);
    }

    void readAttribute() {
        const std::string name = scanner_.takeField();
        const std::string type = scanner_.takeField();
        const std::string fallback = scanner_.takeField();
        Marks& marks = marks_.emplace_back();
        const auto readValues = [&]<Id Row>(AttributeBuilder<Row>& attributes, std::size_t count,
                                            std::vector<Row>& marked) {
            bool isFirst = true;
            scanner_.readTuples([&] {
                const Row row{scanner_.takeIndexField(count, std::is_same_v<Row, NodeId> ? "node" : "link")};
                const std::string value = valueOf(type, name, scanner_.takeField());
                if (value == "true") marked.push_back(row);
                attributes.addUntyped(row, name, value);
                const bool isLiteral = parseNumber(fallback) || isOneOf(fallback, {"true", "false"});
                if (std::exchange(isFirst, false) && isLiteral)
                    attributes[attributes.declare(name)].setDefault(fallback);
            });
        };
        readValues(builder_.nodeAttributes, builder_.nodeCount(), marks.nodes);
        readValues(builder_.edgeAttributes, builder_.edges().size(), marks.edges);
        skipFields(1);
    }

    void readQualifier() {
        const bool isTree = scanner_.takeField() == "spanning_tree" && builder_.declaredTree.roots.empty();
        skipFields(2);
        scanner_.readTuples([&] {
            const Marks& marks = marks_[scanner_.takeIndexField(marks_.size(), "attribute")];
            const std::string alias = scanner_.takeField();
            if (isTree && alias == "root") builder_.declaredTree.roots = marks.nodes;
            if (isTree && alias == "tree_link") builder_.declaredTree.edges = marks.edges;
        });
    }

    Source& source_;
    GraphBuilder& builder_;
    LibSeaScanner scanner_;
    StringPool enumerators_;
    std::vector<Marks> marks_;
};

}  // namespace

bool looksLikeLibSea(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "#");
    if (!text.starts_with("Graph")) return false;
    text = skipCommentLines(text.substr(5), "#");
    if (!text.starts_with('{')) return false;
    text = skipCommentLines(text.substr(1), "#");
    // DOT may start the same way. Here the name and the description are followed by the number of nodes.
    if (text.starts_with('@') || text.starts_with(';')) return true;
    takeUntil(text, ';');
    takeUntil(text, ';');
    return source.extension() == "graph" && parseCount(trim(takeUntil(text, ';')));
}

void readLibSea(Source& source, GraphBuilder& builder) {
    LibSeaReader(source, builder).read();
}

}  // namespace orrery::formats
