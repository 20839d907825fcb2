#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

constexpr std::string_view punctuation = "(),:;[";

/// Past blanks, [comments] and lines of # comments.
std::string_view skipPreamble(std::string_view text) {
    for (text = skipCommentLines(text, "#"); text.starts_with('['); text = skipCommentLines(text, "#"))
        takeUntil(text, ']');
    return text;
}

bool isNexus(std::string_view text) {
    return startsWithIgnoringCase(trim(text), "#nexus");
}

/// A node's name follows its children, so nodes are numbered as they open and named as they close.
class NewickReader {
public:
    NewickReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), rest_(source.text()) {
        names_.add("");
    }

    void read() {
        if (isNexus(rest_)) {
            findNexusTree();
        } else {
            rest_ = skipPreamble(rest_);
        }
        readTree();
        for (const std::uint32_t name : nameOf_) {
            source_.reach(rest_.begin());
            builder_.addNamedNode(names_[name]);
        }
        builder_.declaredTree.roots = {NodeId{0}};
        const std::string_view after = skipPreamble(rest_);
        if (after.starts_with('(') || startsWithIgnoringCase(after, "tree")) {
            source_.notice("holds several trees; read the first");
        } else if (!after.empty() && !isNexus(source_.text())) {
            source_.noticeRepeated(after.begin(), "skipped the text after the tree");
        }
    }

private:
    /// NEXUS wraps Newick in a TREES block, whose TRANSLATE command gives names for numbers.
    void findNexusTree() {
        bool inTrees = false;
        for (takeWord(rest_); !(rest_ = skipPreamble(rest_)).empty(); takeUntil(rest_, ';')) {
            const std::string_view command = takeWord(rest_);
            if (isOneOf(command, {"begin"})) inTrees = startsWithIgnoringCase(trim(rest_), "trees");
            if (inTrees && isOneOf(command, {"translate"})) readTranslations();
            if (!inTrees || !isOneOf(command, {"tree", "utree"})) continue;
            while (!rest_.empty() && !rest_.starts_with('(')) {
                if (rest_.starts_with('['))
                    takeUntil(rest_, ']');
                else
                    rest_.remove_prefix(1);
            }
            return;
        }
        source_.fail("this NEXUS file has no tree; export the tree as Newick");
    }

    void readTranslations() {
        do {
            const std::string_view key = takeWord(rest_);
            rest_ = skipPreamble(rest_);
            const std::string name = takeName();
            if (translatedKeys_.intern(key) == translations_.size()) translations_.add(name);
            rest_ = skipPreamble(rest_);
        } while (accept(','));
    }

    bool accept(char mark) {
        if (!rest_.starts_with(mark)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    void readTree() {
        std::vector<NodeId> open;
        NodeId node = addNode(noNode);
        while (true) {
            source_.reach(rest_.begin());
            skipSpace(node);
            if (accept('(')) {
                open.push_back(node);
                source_.checkNesting(rest_.begin(), open.size());
                node = addNode(node);
                continue;
            }
            readDescription(node, true);
            for (; !open.empty() && accept(')'); open.pop_back()) readDescription(open.back(), false);
            if (open.empty()) break;
            if (rest_.empty()) source_.failCutOff("the tree's closing ')'");
            if (!accept(',')) failAtStrayMark();
            node = addNode(open.back());
        }
        if (rest_.empty())
            source_.notice("the tree lacks its closing ';', so it may be cut off");
        else if (!accept(';') && !rest_.starts_with('('))
            failAtStrayMark();
    }

    [[noreturn]] void failAtStrayMark() const {
        source_.fail(rest_.begin(),
                     fmt::format("unexpected {}; check that the brackets balance, and put names "
                                 "with punctuation in single quotes",
                                 excerpt(rest_.substr(0, rest_.find('\n')))));
    }

    NodeId addNode(NodeId parent) {
        const NodeId node{static_cast<std::uint32_t>(nameOf_.size())};
        nameOf_.push_back(0);
        if (parent != noNode) builder_.addEdge(parent, node);
        return node;
    }

    void readDescription(NodeId node, bool isLeaf) {
        skipSpace(node);
        const bool isQuoted = rest_.starts_with('\'');
        const std::string name = takeName();
        const auto support = isLeaf || isQuoted ? std::nullopt : parseNumber(name);
        const auto key = isLeaf ? translatedKeys_.find(name) : std::nullopt;
        if (support) {
            builder_.nodeAttributes.addNumber(node, "support", *support);
        } else if (!name.empty()) {
            nameOf_[node] = names_.add(key ? translations_[*key] : name);
        }
        skipSpace(node);
        if (accept(':')) readLength(node);
    }

    void readLength(NodeId node) {
        skipSpace(node);
        const std::string_view text = rest_.substr(0, rest_.find_first_of("(),:;[ \t\n"));
        const auto length = parseNumber(text);
        if (!length && !meansMissing(text))
            source_.fail(text.begin(),
                         fmt::format("{} is not a branch length; put names with a colon in single quotes",
                                     excerpt(text)));
        rest_.remove_prefix(text.size());
        if (length) builder_.nodeAttributes.addNumber(node, "length", *length);
        skipSpace(node);
    }

    std::string takeName() {
        if (!rest_.starts_with('\'') && !rest_.starts_with('"')) {
            const std::string_view text = rest_.substr(0, rest_.find_first_of(punctuation));
            rest_.remove_prefix(text.size());
            std::string name(trim(text));
            std::erase(name, '\n');
            return name;
        }
        const char* const opening = rest_.begin();
        const char quote = *opening;
        std::string name;
        while (accept(quote)) {
            if (rest_.begin() > opening + 1) name += quote;
            if (rest_.find(quote) == std::string_view::npos)
                source_.fail(opening, "a quote opens here and is not closed; close it");
            name += takeUntil(rest_, quote);
        }
        return name;
    }

    void skipSpace(NodeId node) {
        while (!rest_.empty() && (isBlank(rest_.front()) || rest_.front() == '[')) {
            if (!accept('[')) {
                rest_.remove_prefix(1);
            } else if (contains(rest_, "]")) {
                readComment(node, takeUntil(rest_, ']'));
            } else {
                source_.fail(rest_.begin(), "a comment opens here and is not closed; add its ']'");
            }
        }
    }

    /// [&&NHX:key=value:...], BEAST's [&key=value,key={a,b}], and RAxML's [95].
    void readComment(NodeId node, std::string_view comment) {
        if (const auto support = parseNumber(comment))
            builder_.nodeAttributes.addNumber(node, "support", *support);
        if (!comment.starts_with('&')) return;
        const bool isNhx = startsWithIgnoringCase(comment, "&&NHX");
        const char separator = isNhx ? ':' : ',';
        for (comment.remove_prefix(isNhx ? 5 : 1); contains(comment, "=");) {
            std::string_view key = takeUntil(comment, '=');
            key.remove_prefix(key.rfind(separator) + 1);
            const bool isList = comment.starts_with('{');
            const bool isQuoted = comment.starts_with('"');
            if (isList || isQuoted) comment.remove_prefix(1);
            const char end = isList ? '}' : separator;
            builder_.nodeAttributes.addUntyped(node, trim(key),
                                               trim(takeUntil(comment, isQuoted ? '"' : end)));
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    StringPool names_;  ///< The first is empty, for the nodes without a name.
    NodeVector<std::uint32_t> nameOf_;
    StringTable translatedKeys_;
    StringPool translations_;
};

}  // namespace

bool looksLikeNewick(const Source& source) {
    if (isNexus(source.text())) return true;
    std::string_view text = skipPreamble(source.text());
    if (!text.starts_with('(') || text.starts_with("(tlp \"")) return false;
    // "(1, 2)" on every line is a printed list of pairs, and "(a) b" an edge.
    const std::string_view first = trim(takeLine(text));
    const bool closesOnFirstLine = std::ranges::count(first, '(') == std::ranges::count(first, ')');
    return !closesOnFirstLine || contains(first, ";") || trim(text).starts_with(';') ||
           (trim(text).empty() && contains(first, ","));
}

void readNewick(Source& source, GraphBuilder& builder) {
    NewickReader(source, builder).read();
}

}  // namespace orrery::formats
