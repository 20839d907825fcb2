#include <algorithm>

#include "layouts3d/formats/builder/relation_filter.hpp"
#include "layouts3d/formats/hierarchy_readers.hpp"

namespace orrery::formats {
namespace {

/// Without escapes, and without the "! comment" and the {modifiers} that may follow it.
std::string oboValue(std::string_view text) {
    std::string value;
    const bool isQuoted = accept(text, "\"");
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool startsWord = at == 0 || isBlank(text[at - 1]);
        const bool startsModifiers = text[at] == '{' && contains(text.substr(at, 80), "=");
        if (isQuoted ? text[at] == '"' : startsWord && (text[at] == '!' || startsModifiers)) break;
        const bool isEscape = text[at] == '\\' && at + 1 < text.size();
        at += isEscape;
        value += isEscape && containsAnyOf(text.substr(at, 1), "ntW") ? ' ' : text[at];
    }
    return std::string(trim(value));
}

/// OBO 1.2 and 1.4. An edge points from the broader term to the narrower.
class OboReader {
public:
    OboReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), relations_(source, "is_a") {}

    void read() {
        for (std::string_view rest = source_.text(); !(rest = skipCommentLines(rest, "!")).empty();) {
            source_.reach(rest.begin());
            std::string_view line = trim(takeLine(rest));
            if (line.starts_with('[')) {
                finishTerm();
                term_ = isOneOf(line, {"[Term]"}) ? line.begin() : nullptr;
            } else if (term_) {
                if (!contains(line, ":"))
                    source_.fail(line.begin(), "expected a tag and a colon; correct or remove the line");
                const std::string_view tag = takeUntil(line, ':');
                tags_.emplace_back(trim(tag), trim(line));
            }
        }
        finishTerm();
        if (builder_.nodeCount() == 0) source_.fail("has no [Term]; there is no graph to read");
        relations_.finish();
        builder_.noticeUndeclaredNodes();
    }

private:
    using Tag = std::pair<std::string_view, std::string_view>;

    void finishTerm() {
        if (!term_) return;
        const auto id = std::ranges::find(tags_, "id", &Tag::first);
        if (id == tags_.end() || oboValue(id->second).empty())
            source_.fail(term_, "a term without an id; give it one");
        const NodeId node = builder_.declareRow(oboValue(id->second), term_);
        for (auto [tag, text] : tags_) {
            if (tag == "name") builder_.setLabel(node, oboValue(text));
            if (tag == "namespace") builder_.nodeAttributes.addText(node, tag, oboValue(text));
            if (tag == "def") builder_.nodeAttributes.addText(node, "definition", oboValue(text));
            if (tag == "is_obsolete") builder_.nodeAttributes.addText(node, "obsolete", oboValue(text));
            if (tag == "is_a" || tag == "relationship") {
                const std::string_view relation = tag == "is_a" ? tag : takeWord(text);
                addRelation(node, relation, takeWord(text));
            }
        }
        tags_.clear();
    }

    void addRelation(NodeId node, std::string_view relation, std::string_view other) {
        if (other.empty()) source_.fail(relation.begin(), "a relation without its other term; name it");
        if (!relations_.admits(relation)) return;
        const EdgeId edge = builder_.addEdge(builder_.node(oboValue(other)), node);
        if (!source_.options().relations.empty()) builder_.edgeAttributes.addText(edge, "relation", relation);
    }

    Source& source_;
    GraphBuilder& builder_;
    RelationFilter relations_;
    const char* term_ = nullptr;  ///< Where the open stanza starts, if it is a term.
    std::vector<Tag> tags_;
};

}  // namespace

bool looksLikeObo(const Source& source) {
    const std::string_view text = skipCommentLines(source.text(), "!");
    return text.starts_with("format-version:") || text.starts_with("[Term]") ||
           contains(text.substr(0, 1 << 16), "\n[Term]\nid:");
}

void readObo(Source& source, GraphBuilder& builder) {
    OboReader(source, builder).read();
}

}  // namespace orrery::formats
