#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/trees/hybrids.hpp"
#include "layouts3d/formats/trees/newick_text.hpp"

namespace orrery::formats {
namespace {

/// Past blanks, [comments] and lines of # comments.
std::string_view skipPreamble(std::string_view text) {
    for (text = skipCommentLines(text, "#"); text.starts_with('['); text = skipCommentLines(text, "#"))
        takeUntil(text, ']');
    return text;
}

bool isNexus(std::string_view text) {
    return startsWithIgnoringCase(trim(text), "#nexus");
}

constexpr bool endsBareName(char c) {
    return c == '(' || c == ')' || c == ',' || c == ':' || c == ';' || c == '[';
}

/// A node's name follows its children, and a hybrid is written once for each parent. So the text is first
/// parsed into occurrences, which are numbered as they open.
class NewickReader {
public:
    NewickReader(std::string_view& rest, const Taxa& taxa, Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), taxa_(taxa), rest_(rest) {
        tree_.names.add("");
    }

    void read() {
        parse();
        const NodeVector<NodeId> merged = mergeHybrids(tree_, source_);
        const auto nodeOf = [&](NodeId occurrence) {
            return merged.empty() ? occurrence : merged[occurrence];
        };
        for (const NodeId occurrence : tree_.parents.ids()) {
            source_.reach(rest_.begin());
            if (indexOf(nodeOf(occurrence)) == builder_.nodeCount())
                addNode(tree_.names[tree_.nameOf[occurrence]]);
        }
        builder_.declaredTree.roots = {NodeId{0}};
        for (const NodeId occurrence : tree_.parents.ids())
            if (tree_.parents[occurrence] != noNode)
                builder_.addEdge(nodeOf(tree_.parents[occurrence]), nodeOf(occurrence));
        // The branch above an occurrence is the edge of the number before it.
        for (const auto& [occurrence, name, value] : numbers_) {
            if (merged.empty() || (name != length && name != inheritance)) {
                builder_.nodeAttributes.addNumber(nodeOf(occurrence), name, value);
            } else if (indexOf(occurrence) > 0) {
                builder_.edgeAttributes.addNumber(EdgeId{indexOf(occurrence) - 1}, name, value);
            }
        }
        for (const auto& [occurrence, comment] : comments_)
            addCommentTags(comment, nodeOf(occurrence), builder_.nodeAttributes);
    }

private:
    struct Number {
        NodeId occurrence;
        const char* name;
        double value;
    };
    static constexpr const char* length = "length";
    static constexpr const char* support = "support";
    static constexpr const char* inheritance = "inheritance";

    void addNode(std::string_view name) {
        const NodeId node = builder_.addNamedNode(name);
        if (const auto tagged = taxa_.tagged.size() > 0 ? taxa_.tagged.find(name) : std::nullopt)
            addCommentTags(taxa_.comments[*tagged], node, builder_.nodeAttributes);
    }

    void parse() {
        std::vector<NodeId> open;
        NodeId node = addOccurrence(noNode);
        while (true) {
            source_.reach(rest_.begin());
            skipSpace(node);
            if (accept(rest_, "(")) {
                open.push_back(node);
                source_.checkNesting(rest_.begin(), open.size());
                node = addOccurrence(node);
                continue;
            }
            readDescription(node, true);
            for (; !open.empty() && accept(rest_, ")"); open.pop_back()) readDescription(open.back(), false);
            if (open.empty()) break;
            if (rest_.empty()) source_.failCutOff("the tree's closing ')'");
            if (!accept(rest_, ",")) failAtStrayMark();
            node = addOccurrence(open.back());
        }
        if (rest_.empty())
            source_.notice("the tree lacks its closing ';', so it may be cut off");
        else if (!accept(rest_, ";") && !rest_.starts_with('('))
            failAtStrayMark();
    }

    [[noreturn]] void failAtStrayMark() const {
        source_.fail(rest_.begin(),
                     fmt::format("unexpected {}; check that the brackets balance, and put names "
                                 "with punctuation in single quotes",
                                 excerpt(rest_.substr(0, rest_.find('\n')))));
    }

    NodeId addOccurrence(NodeId parent) {
        tree_.nameOf.push_back(0);
        tree_.parents.push_back(parent);
        return NodeId{static_cast<std::uint32_t>(tree_.parents.size() - 1)};
    }

    void readDescription(NodeId node, bool isLeaf) {
        skipSpace(node);
        const bool isQuoted = rest_.starts_with('\'') || rest_.starts_with('"');
        const std::string text = isQuoted ? takeQuotedName(rest_, source_) : takeBareName();
        std::string_view name = isLeaf || rest_.starts_with(nameMark) ? text : withoutSupports(text, node);
        if (const auto key = isLeaf && !taxa_.names.empty() ? taxa_.keys.find(name) : std::nullopt)
            name = taxa_.names[*key];
        if (!name.empty()) tree_.nameOf[node] = tree_.names.add(name);
        skipSpace(node);
        // Extended Newick has up to three numbers, any of which may be left out.
        for (const char* field : {length, support, inheritance})
            if (accept(rest_, ":")) readNumber(node, field);
    }

    /// An inner node's label may be "95", IQ-TREE's "88.5/97", or GTDB's "95:g__Name".
    std::string_view withoutSupports(std::string_view label, NodeId node) {
        constexpr std::array names{support, "support_2", "support_3", "support_4"};
        std::string_view name = label;
        std::string_view values = takeUntil(name, ':');
        const std::size_t known = numbers_.size();
        for (const char* field : names) {
            const std::string_view text = takeUntil(values, '/');
            const auto value = parseNumber(text);
            if (value) numbers_.push_back({node, field, *value});
            if (!value && !meansMissing(text)) break;
            if (values.empty() && numbers_.size() > known) return trim(name);
        }
        numbers_.resize(known);
        return label;
    }

    void readNumber(NodeId node, const char* field) {
        skipSpace(node);
        const std::string_view text(
            rest_.begin(), std::ranges::find_if(rest_, [](char c) { return endsBareName(c) || isBlank(c); }));
        const auto value = parseNumber(text);
        if (!value && !meansMissing(text))
            source_.fail(text.begin(),
                         fmt::format("{} is not a branch length; put names with a colon in single quotes",
                                     excerpt(text)));
        if (value && field == support)
            source_.noticeRepeated(
                text.begin(),
                "read a second number after a name as its support; put names with a colon in single quotes");
        rest_.remove_prefix(text.size());
        if (value) numbers_.push_back({node, field, *value});
        skipSpace(node);
    }

    /// Brackets that more of the name follows are no comment: "Zea_mays[4577].1".
    std::string takeBareName() {
        const char* const first = rest_.begin();
        while (true) {
            rest_ = {std::ranges::find_if(rest_, endsBareName), rest_.end()};
            if (!rest_.starts_with('[') || rest_.starts_with("[&") || rest_.begin() == first) break;
            std::string_view after = rest_;
            takeComment(after, source_);
            if (after.empty() || endsBareName(after.front()) || isBlank(after.front())) break;
            rest_ = after;
        }
        std::string name(trim({first, rest_.begin()}));
        std::erase(name, '\n');
        return name;
    }

    void skipSpace(NodeId node) {
        while (!rest_.empty() && (isBlank(rest_.front()) || rest_.front() == '[')) {
            if (rest_.front() == '[') {
                comments_.emplace_back(node, takeComment(rest_, source_));
            } else {
                rest_.remove_prefix(1);
            }
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    const Taxa& taxa_;
    std::string_view& rest_;
    Occurrences tree_;
    std::vector<Number> numbers_;
    std::vector<std::pair<NodeId, std::string_view>> comments_;
};

/// Where each tree starts. This looks only at what could hide a ';', and leaves faults to the reader.
std::vector<std::string_view> findTrees(Source& source) {
    std::vector<std::string_view> trees;
    for (std::string_view rest = skipPreamble(source.text()); trees.empty() || rest.starts_with('(');
         rest = skipPreamble(rest)) {
        trees.push_back(rest);
        for (char last = '('; !rest.empty() && last != ';';) {
            source.reach(rest.begin());
            const char next = rest.front();
            rest.remove_prefix(1);
            if (next == '[') takeUntil(rest, ']');
            if (next == '\'' && (endsBareName(last) || last == '\'')) takeUntil(rest, '\'');
            if (!isBlank(next)) last = next;
        }
    }
    return trees;
}

}  // namespace

void readNewickTree(std::string_view& rest, const Taxa& taxa, Source& source, GraphBuilder& builder) {
    NewickReader(rest, taxa, source, builder).read();
}

bool looksLikeNewick(const Source& source) {
    if (isNexus(source.text())) return true;
    std::string_view text = skipPreamble(source.text());
    if (!text.starts_with('(') || text.starts_with("(tlp ")) return false;
    // "(1, 2)" on every line is a printed list of pairs, and "(a) b" an edge.
    const std::string_view first = trim(takeLine(text));
    const bool closesOnFirstLine = std::ranges::count(first, '(') == std::ranges::count(first, ')');
    return !closesOnFirstLine || contains(first, ";") || trim(text).starts_with(';') ||
           (trim(text).empty() && contains(first, ","));
}

void readNewick(Source& source, GraphBuilder& builder) {
    if (isNexus(source.text())) {
        readNexus(source, builder);
        return;
    }
    const std::vector<std::string_view> trees = findTrees(source);
    std::vector<std::string> numbers(trees.size());
    for (std::size_t at = 0; at < trees.size(); ++at) numbers[at] = std::to_string(at + 1);
    std::string_view rest = trees[chooseTree(numbers, source)];
    readNewickTree(rest, {}, source, builder);
    rest = skipPreamble(rest);
    if (!rest.empty() && trees.size() == 1)
        source.noticeRepeated(rest.begin(), "skipped the text after the tree");
}

}  // namespace orrery::formats
