#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/markup.hpp"

namespace orrery::formats {
namespace {

/// A key with a value, a key that opens a list, or the end of a list.
struct Entry {
    enum class Kind : std::uint8_t { Word, String, Open, Close };
    Kind kind;
    std::string_view key;
    std::string_view value;
};

class GmlScanner {
public:
    explicit GmlScanner(Source& source) : source_(source), rest_(source.text()) {}

    bool atEnd() { return (rest_ = skipCommentLines(rest_, "#")).empty(); }
    std::size_t depth() const { return depth_; }

    Entry next() {
        if (atEnd()) source_.failCutOff("its closing ']'");
        source_.reach(rest_.begin());
        if (rest_.front() == ']' && depth_ > 0) {
            --depth_;
            rest_.remove_prefix(1);
            return {Entry::Kind::Close};
        }
        const char* const place = rest_.begin();
        const std::string_view key = takeBare();
        if (key.empty() || isDigit(key.front()) || key.front() == '-')
            source_.fail(place, fmt::format("expected a key, not {}; check the quotes and brackets before it",
                                            excerpt(std::string_view(place, source_.end()).substr(0, 20))));
        if (atEnd()) source_.failCutOff(fmt::format("the value of {}", excerpt(key)));
        if (rest_.front() == '"') return {Entry::Kind::String, key, takeString()};
        if (rest_.front() == ']')
            source_.fail(place, fmt::format("{} has no value; give it one or remove it", excerpt(key)));
        if (rest_.front() != '[') return {Entry::Kind::Word, key, takeBare()};
        rest_.remove_prefix(1);
        source_.checkNesting(place, ++depth_);
        return {Entry::Kind::Open, key};
    }

    /// Passes over the rest of the list that was opened last.
    void skipList() {
        for (const std::size_t inside = depth_; depth_ >= inside;) next();
    }

private:
    std::string_view takeBare() {
        const auto ends = [](char c) { return isBlank(c) || c == '[' || c == ']' || c == '"'; };
        const std::string_view word(rest_.begin(), std::ranges::find_if(rest_, ends));
        rest_.remove_prefix(word.size());
        return word;
    }

    /// GML has no escapes, but OGDF and Tulip write \" all the same. It is a real end unless a later quote in
    /// its line could close the string: one that no blank precedes, or that ends the entry.
    std::size_t findClosingQuote() const {
        constexpr std::size_t none = std::string_view::npos;
        const std::size_t first = rest_.find('"', 1);
        if (first == none || rest_[first - 1] != '\\') return first;
        const auto endsEntry = [&](std::size_t quote) {
            const std::size_t next = rest_.find_first_not_of(" \t", quote + 1);
            return next == none || rest_[next] == '\n' || rest_[next] == ']';
        };
        std::size_t closing = first;
        while (rest_[closing - 1] == '\\' && !endsEntry(closing)) {
            closing = rest_.find_first_of("\"\n", closing + 1);
            if (closing == none || rest_[closing] == '\n') return first;
        }
        return isBlank(rest_[closing - 1]) && !endsEntry(closing) ? first : closing;
    }

    std::string_view takeString() {
        const std::size_t closing = findClosingQuote();
        if (closing == std::string_view::npos)
            source_.fail(rest_.begin(), "a quote opens here and is not closed; close it");
        const std::string_view text = rest_.substr(1, closing - 1);
        rest_.remove_prefix(closing + 1);
        return text;
    }

    Source& source_;
    std::string_view rest_;
    std::size_t depth_ = 0;
};

std::string unescape(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; (at = text.find("\\\"")) != std::string_view::npos; text.remove_prefix(at + 1))
        result += text.substr(0, at);
    return decodeEntities(result.append(text));
}

/// The content of a node or an edge, whose id may come last.
struct Record {
    struct Field {
        std::string_view list;  ///< The key of the inner list that holds it, if any.
        Entry entry;
    };
    std::vector<Field> fields;
    std::vector<glm::dvec3> points;

    std::string_view find(std::string_view key, std::string_view list = "") const {
        for (const Field& field : fields)
            if (equalsIgnoringCase(field.entry.key, key) && equalsIgnoringCase(field.list, list))
                return trim(field.entry.value);
        return {};
    }
    std::optional<double> graphics(std::string_view key) const {
        const std::string_view value = find(key, "graphics");
        return parseNumber(value.empty() ? find(key, "center") : value);
    }
};

class GmlReader {
public:
    GmlReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder), scanner_(source) {}

    void read() {
        builder_.directed = false;
        std::size_t graphs = 0;
        while (!scanner_.atEnd() || scanner_.depth() > 0) {
            const Entry entry = scanner_.next();
            if (entry.kind != Entry::Kind::Open) {
                readSetting(entry);
            } else if (scanner_.depth() > 1 || !isOneOf(entry.key, {"graph"}) || ++graphs > 1) {
                readList(entry.key);
            }
        }
        if (graphs == 0) source_.fail("has no 'graph [ ... ]'; there is no graph to read");
        if (graphs > 1) source_.notice("holds several graphs; read the first");
        builder_.noticeUndeclaredNodes();
    }

private:
    void readSetting(const Entry& entry) {
        if (isOneOf(entry.key, {"directed"})) builder_.directed = isOneOf(entry.value, {"1", "true"});
        if (isOneOf(entry.key, {"creator"}))
            builder_.placement.yPointsDown = contains(entry.value, "yFiles") ||
                                             contains(entry.value, "ogdf") ||
                                             contains(entry.value, "Cytoscape");
    }

    void readList(std::string_view key) {
        if (isOneOf(key, {"node"})) {
            readNode(key.begin());
        } else if (isOneOf(key, {"edge"})) {
            readEdge(key.begin());
        } else if (isOneOf(key, {"rootcluster"})) {
            readClusters();
        } else {
            scanner_.skipList();
        }
    }

    void readRecord() {
        record_.fields.clear();
        record_.points.clear();
        for (lists_.assign(1, ""); !lists_.empty();) {
            const Entry entry = scanner_.next();
            if (entry.kind == Entry::Kind::Open) {
                if (lists_.size() == 1 && isOneOf(entry.key, {"node", "edge"}))
                    source_.fail(entry.key.begin(), "the list before this one is not closed; add its ']'");
                lists_.push_back(entry.key);
                if (entry.key == "point") record_.points.emplace_back(0);
            } else if (entry.kind == Entry::Kind::Close) {
                lists_.pop_back();
            } else if (lists_.back() == "point" && isOneOf(entry.key, {"x", "y", "z"})) {
                record_.points.back()[toLower(entry.key[0]) - 'x'] = parseNumber(entry.value).value_or(0);
            } else {
                record_.fields.push_back({lists_.back(), entry});
            }
        }
    }

    template <Id Row>
    void addFields(Words used, Row row, AttributeBuilder<Row>& attributes) {
        for (const auto& [list, entry] : record_.fields) {
            const bool isLabel = isOneOf(entry.key, {list.empty() ? "label" : "text"});
            if (isLabel && isOneOf(list, {"", "LabelGraphics"})) {
                if (!entry.value.empty())
                    attributes.addText(row, "label", plainTextOfLabel(unescape(entry.value)));
            } else if (isOneOf(list, {"graphics", "center", "LabelGraphics"})) {
                if (isOneOf(list, {"graphics"}) && entry.key == "fill")
                    attributes.addUntyped(row, colorAttribute, entry.value);
            } else if (!list.empty()) {
                attributes.addUntyped(row, fmt::format("{}.{}", list, entry.key), unescape(entry.value));
            } else if (!isOneOf(entry.key, used)) {
                attributes.addUntyped(
                    row, entry.key, containsAnyOf(entry.value, "&\\") ? unescape(entry.value) : entry.value);
            }
        }
    }

    void readNode(const char* place) {
        readRecord();
        const std::string id =
            unescape(record_.find("id").empty() ? record_.find("label") : record_.find("id"));
        if (id.empty()) source_.fail(place, "a node without an id; give it one");
        const NodeId node = builder_.declareNode(id, place);
        addFields({"id", "gid", "isGroup"}, node, builder_.nodeAttributes);
        if (const std::string_view group = record_.find("gid"); !group.empty())
            builder_.putInContainer(node, builder_.node(group));
        if (record_.find("isGroup") == "1") builder_.markContainer(node);
        const auto x = record_.graphics("x");
        const auto y = x ? record_.graphics("y") : std::nullopt;
        if (!x || !y) return;
        builder_.placement.place(node, {*x, *y, record_.graphics("z").value_or(0)});
        const double width = record_.graphics("w").value_or(0);
        if (record_.find("isGroup").empty())
            builder_.placement.setRadius(node, std::min(width, record_.graphics("h").value_or(width)) / 2);
    }

    void readEdge(const char* place) {
        readRecord();
        const EdgeId edge =
            builder_.addEdge(unescape(record_.find("source")), unescape(record_.find("target")), place);
        addFields({"source", "target", "id"}, edge, builder_.edgeAttributes);
        for (const glm::dvec3& point : record_.points) builder_.placement.addBend(edge, point);
    }

    /// OGDF's nested lists of vertices. A cluster is added at its first member or its end, by when its label
    /// is known.
    void readClusters() {
        struct Open {
            std::string_view name;
            ClusterId cluster = noCluster;
        };
        std::vector<Open> open(1);
        const auto innermost = [&] {
            if (open.size() > 1 && open.back().cluster == noCluster)
                open.back().cluster =
                    builder_.addCluster(unescape(open.back().name), open[open.size() - 2].cluster);
            return open.back().cluster;
        };
        while (!open.empty()) {
            const Entry entry = scanner_.next();
            if (entry.kind == Entry::Kind::Close) {
                innermost();
                open.pop_back();
            } else if (entry.kind == Entry::Kind::Open && entry.key != "cluster") {
                scanner_.skipList();
            } else if (entry.kind == Entry::Kind::Open) {
                innermost();
                open.emplace_back();
            } else if (entry.key == "vertex") {
                builder_.putInCluster(builder_.node(entry.value.substr(entry.value.starts_with('v') ? 1 : 0)),
                                      innermost());
            } else if (entry.key == "label" || (entry.key == "id" && open.back().name.empty())) {
                open.back().name = entry.value;
            }
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    GmlScanner scanner_;
    Record record_;
    std::vector<std::string_view> lists_;
};

}  // namespace

bool looksLikeGml(const Source& source) {
    // A few settings, such as Creator and Version, may stand above the graph.
    std::string_view text = source.text();
    for (int line = 0; line < 20; ++line) {
        text = skipCommentLines(text, "#");
        if (startsWithIgnoringCase(text, "graph") && skipCommentLines(text.substr(5), "#").starts_with('['))
            return true;
        const std::string_view key = takeWord(text);
        text = trim(text);
        if (key.empty() || !isLetter(key.front())) break;
        if (text.starts_with('"')) {
            text.remove_prefix(1);
            takeUntil(text, '"');
        } else {
            takeWord(text);
        }
    }
    return false;
}

void readGml(Source& source, GraphBuilder& builder) {
    GmlReader(source, builder).read();
}

}  // namespace orrery::formats
