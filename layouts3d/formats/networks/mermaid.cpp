#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/text/markup.hpp"

namespace orrery::formats {
namespace {

/// From the keyword that names the kind of diagram. In Markdown that is the first flowchart, up to its fence.
std::string_view diagramIn(std::string_view text) {
    constexpr std::string_view fence = "```mermaid";
    const auto skipPreamble = [](std::string_view rest) {
        rest = skipCommentLines(rest, "");
        if (accept(rest, "---"))
            rest.remove_prefix(std::min(rest.find("\n---"), rest.size()) + (contains(rest, "\n---") ? 4 : 0));
        for (rest = skipCommentLines(rest, ""); rest.starts_with("%%"); rest = skipCommentLines(rest, "")) {
            if (rest.starts_with("%%{")) rest.remove_prefix(std::min(rest.find("}%%"), rest.size()));
            takeLine(rest);
        }
        return rest;
    };
    const std::size_t block = text.substr(0, 1 << 20).find(fence);
    if (block == std::string_view::npos) return skipPreamble(text);
    for (text.remove_prefix(block); !text.empty();
         text.remove_prefix(std::min(text.find(fence), text.size()))) {
        takeLine(text);
        const std::string_view diagram = skipPreamble(text.substr(0, text.find("```")));
        if (diagram.starts_with("graph") || diagram.starts_with("flowchart")) return diagram;
    }
    return text;
}

/// Without quotes, HTML and Markdown's marks. Mermaid writes an entity as #quot; or #35;.
std::string mermaidText(std::string_view text) {
    text = trim(text);
    for (const char quote : {'"', '`'})
        if (text.size() > 1 && text.front() == quote && text.back() == quote)
            text = text.substr(1, text.size() - 2);
    std::string html;
    while (!text.empty()) {
        if (accept(text, "**")) continue;
        const std::string_view start = text.substr(0, 10);
        const bool isEntity = start[0] == '#' && contains(start, ";") &&
                              !contains(start.substr(0, start.find(';')), " ") && !html.ends_with('&');
        const bool isLessThan =
            start[0] == '<' && (start.size() < 2 || (!isLetter(start[1]) && start[1] != '/'));
        if (isEntity) html += isDigit(start[1]) ? "&#" : "&";
        if (isLessThan) html += "&lt;";
        if (!isEntity && !isLessThan) html += start[0];
        text.remove_prefix(1);
    }
    return plainTextOfHtml(html);
}

struct MermaidLink {
    std::string label;
    bool pointsBack = false;
    bool pointsOn = false;
    bool isInvisible = false;
};

class MermaidReader {
public:
    MermaidReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), rest_(diagramIn(source.text())) {}

    void read() {
        if (!looksLikeMermaid(source_))
            source_.fail(rest_.begin(), "a Mermaid flowchart starts with a line such as 'flowchart TD'");
        takeStatement();
        while (!(rest_ = skipCommentLines(rest_, "")).empty()) {
            source_.reach(rest_.begin());
            if (rest_.starts_with("%%")) {
                takeLine(rest_);
            } else if (!accept(rest_, ";")) {
                readStatement();
            }
        }
        if (!open_.empty()) source_.failCutOff("the 'end' of a subgraph");
        if (builder_.nodeCount() == 0) source_.fail("has no nodes; there is no graph to read");
        finishClustersAndColors();
        builder_.directed = directions_.settle(true, source_);
    }

private:
    struct Subgraph {
        ClusterId cluster;
        std::vector<NodeId> mentioned;
    };

    std::string_view takeStatement() {
        const std::string_view statement = rest_.substr(0, rest_.find_first_of(";\n"));
        rest_.remove_prefix(statement.size());
        return statement;
    }
    void skipBlanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size())); }
    bool endsStatement() {
        skipBlanks();
        return rest_.empty() || containsAnyOf(rest_.substr(0, 1), ";\n") || rest_.starts_with("%%");
    }
    [[noreturn]] void failHere(std::string_view expected) const {
        source_.fail(rest_.begin(),
                     fmt::format("expected {}, not {}; put text with punctuation in double quotes", expected,
                                 excerpt(rest_.substr(0, rest_.find('\n')))));
    }

    void readStatement() {
        const std::string_view keyword = rest_.substr(0, rest_.find_first_of(" \t\n;:"));
        if (keyword == "subgraph") {
            rest_.remove_prefix(keyword.size());
            openSubgraph();
        } else if (keyword == "end") {
            closeSubgraph();
        } else if (keyword == "style" || keyword == "classDef" || keyword == "class") {
            readStyle(takeStatement());
        } else if (keyword == "accDescr" && trim(rest_.substr(keyword.size())).starts_with('{')) {
            takeUntil(rest_, '}');
        } else if (std::ranges::count(Words{"direction", "linkStyle", "click", "accTitle", "accDescr"},
                                      keyword) > 0) {
            takeStatement();
        } else {
            readChain();
        }
    }

    /// "subgraph id[title]" or "subgraph title".
    void openSubgraph() {
        skipBlanks();
        const std::string_view start = rest_;
        const std::string_view id = takeId();
        skipBlanks();
        std::optional<std::string> title = takeShapeText();
        if (!title) {
            rest_ = start;
            title = mermaidText(takeStatement());
        }
        const ClusterId cluster =
            builder_.addCluster(*title, open_.empty() ? noCluster : open_.back().cluster);
        subgraphs_.emplace(id, std::pair(cluster, *title));
        open_.push_back({cluster});
    }

    /// A node belongs to the first subgraph to end that mentions it.
    void closeSubgraph() {
        if (open_.empty())
            source_.fail(rest_.begin(), "an 'end' without a subgraph; a node of that name needs a capital");
        takeStatement();
        clusterOf_.resize(builder_.nodeCount(), noCluster);
        for (const NodeId node : open_.back().mentioned)
            if (clusterOf_[node] == noCluster) clusterOf_[node] = open_.back().cluster;
        open_.pop_back();
    }

    void readStyle(std::string_view statement) {
        const std::string_view keyword = takeWord(statement);
        std::string_view names = takeWord(statement);
        std::string_view fill = statement.substr(std::min(statement.find("fill:"), statement.size()));
        takeUntil(fill, ':');
        fill = trim(takeUntil(fill, ','));
        while (!names.empty()) {
            const std::string_view name = takeUntil(names, ',');
            if (keyword == "class") classOf_[name] = trim(statement);
            if (keyword != "class" && !fill.empty())
                (keyword == "style" ? fillOfNode_ : fillOfClass_)[name] = fill;
        }
    }

    /// "a & b --> c --> d".
    void readChain() {
        for (std::vector<NodeId> tails = takeNodes(); !endsStatement();) {
            const MermaidLink link = takeLink();
            std::vector<NodeId> heads = takeNodes();
            // "&" joins all with all, so a short line could ask for more edges than any file has.
            if (builder_.edges().size() + tails.size() * heads.size() >
                maxUnlistedNodes + source_.text().size())
                source_.fail(rest_.begin(),
                             "its '&' make more edges than the limits allow; use an edge list");
            for (const NodeId tail : tails)
                for (const NodeId head : heads) addLink(tail, head, link);
            tails = std::move(heads);
        }
    }

    void addLink(NodeId tail, NodeId head, const MermaidLink& link) {
        if (link.isInvisible) return;
        if (link.pointsBack && !link.pointsOn) std::swap(tail, head);
        builder_.edgeAttributes.addUntyped(builder_.addEdge(tail, head), "label", link.label);
        directions_.count(link.pointsOn != link.pointsBack);
    }

    std::vector<NodeId> takeNodes() {
        std::vector<NodeId> nodes;
        do {
            rest_ = skipCommentLines(rest_, "");
            const std::string_view id = takeId();
            if (id.empty()) failHere("a node");
            const auto label = takeShapeText();
            // "e1@{ animate: true }" sets up an edge.
            if (edgeIds_.find(id)) return nodes;
            nodes.push_back(builder_.node(id));
            if (label && !label->empty()) builder_.setLabel(nodes.back(), *label);
            if (!open_.empty()) open_.back().mentioned.push_back(nodes.back());
            if (accept(rest_, ":::")) classOf_[id] = takeId();
            skipBlanks();
        } while (accept(rest_, "&"));
        return nodes;
    }

    std::string_view takeId() {
        std::size_t length = 0;
        const auto startsLink = [&](std::string_view text) {
            return text.starts_with("--") || text.starts_with("-.") || text.starts_with("==") ||
                   text.starts_with("->") || text.starts_with(":::") || text.starts_with("@{") ||
                   text.starts_with("@-") || text.starts_with("@=");
        };
        while (length < rest_.size() && !isBlank(rest_[length]) &&
               !containsAnyOf(rest_.substr(length, 1), "[](){}<>|&;~\"") && !startsLink(rest_.substr(length)))
            ++length;
        return std::exchange(rest_, rest_.substr(length)).substr(0, length);
    }

    /// Up to the first of `ends` outside double quotes, which is removed too.
    std::string_view takeTextUntil(std::string_view ends) {
        const char* const first = rest_.begin();
        while (!containsAnyOf(rest_.substr(0, 1), ends)) {
            if (rest_.empty())
                source_.fail(first,
                             fmt::format("text opens here and is not closed; add its '{}'", ends.front()));
            if (accept(rest_, "\"")) {
                takeUntil(rest_, '"');
            } else {
                rest_.remove_prefix(1);
            }
        }
        const std::string_view text(first, rest_.begin());
        rest_.remove_prefix(1);
        return text;
    }

    /// The text in a node's brackets, which come in layers: [(text)], (((text))), [/text\].
    std::optional<std::string> takeShapeText() {
        if (accept(rest_, "@{")) {
            std::string_view settings = takeTextUntil("}");
            settings.remove_prefix(std::min(settings.find("label:"), settings.size()));
            takeUntil(settings, ':');
            settings = trim(settings);
            return mermaidText(accept(settings, "\"") ? takeUntil(settings, '"') : takeUntil(settings, ','));
        }
        std::string closers;
        for (; closers.size() < 3 && !rest_.empty(); rest_.remove_prefix(1)) {
            const std::size_t bracket =
                std::string_view(closers.empty() ? "[({>" : "[({").find(rest_.front());
            if (bracket == std::string_view::npos) break;
            closers.insert(0, 1, std::string_view("])}]")[bracket]);
        }
        if (closers.empty()) return std::nullopt;
        std::string_view text = takeTextUntil(closers.substr(0, 1));
        if (!accept(rest_, std::string_view(closers).substr(1))) failHere(excerpt(closers));
        const auto isSlanted = [](char c) { return c == '/' || c == '\\'; };
        if (text.size() > 1 && isSlanted(text.front()) && isSlanted(text.back()))
            text = text.substr(1, text.size() - 2);
        return mermaidText(text);
    }

    std::string_view takeStroke() {
        const std::string_view line = rest_.substr(0, rest_.find_first_not_of("-=.~"));
        rest_.remove_prefix(line.size());
        return line;
    }

    /// "-->", "-.-", "<==>", "--x", "-- text -->" and "-->|text|".
    MermaidLink takeLink() {
        if (const std::size_t mark = rest_.find_first_of("@ \n-=");
            mark != std::string_view::npos && rest_[mark] == '@')
            edgeIds_.intern(takeUntil(rest_, '@'));
        MermaidLink link;
        const std::string_view start = rest_;
        link.pointsBack = accept(rest_, "<") || accept(rest_, "o") || accept(rest_, "x");
        const std::string_view stroke = takeStroke();
        if (stroke.size() < 2) {
            rest_ = start;
            failHere("a link such as -->");
        }
        link.isInvisible = stroke.starts_with('~');
        const auto atHead = [&] { return containsAnyOf(rest_.substr(0, 1), ">ox"); };
        if (stroke.size() == 2 && !atHead()) link.label = takeTextInLink(stroke);
        link.pointsOn = atHead();
        rest_.remove_prefix(link.pointsOn ? 1 : 0);
        skipBlanks();
        if (accept(rest_, "|")) link.label = mermaidText(takeTextUntil("|"));
        return link;
    }

    std::string takeTextInLink(std::string_view opening) {
        constexpr std::size_t longestText = 2000;
        std::string_view ahead = rest_.substr(0, longestText);
        const std::string_view line = takeLine(ahead);
        const std::size_t quoted = trim(line).starts_with('"') ? line.find('"', line.find('"') + 1) : 0;
        const std::size_t end = line.find(opening == "-." ? ".-" : opening, quoted);
        if (end == std::string_view::npos) failHere("the rest of a link");
        rest_.remove_prefix(end);
        takeStroke();
        return mermaidText(line.substr(0, end));
    }

    void finishClustersAndColors() {
        clusterOf_.resize(builder_.nodeCount(), noCluster);
        for (const NodeId node : clusterOf_.ids()) {
            const std::string id(builder_.id(node));
            // A link that ends at a subgraph has made a node of its id.
            if (const auto subgraph = subgraphs_.find(id); subgraph != subgraphs_.end()) {
                clusterOf_[node] = subgraph->second.first;
                builder_.setLabel(node, subgraph->second.second);
            }
            builder_.putInCluster(node, clusterOf_[node]);
            const auto lookUp = [](const auto& map, std::string_view key) {
                return map.contains(key) ? map.at(key) : "";
            };
            builder_.nodeAttributes.addUntyped(node, "class", lookUp(classOf_, id));
            builder_.nodeAttributes.addUntyped(node, colorAttribute,
                                               fillOfNode_.contains(id)
                                                   ? lookUp(fillOfNode_, id)
                                                   : lookUp(fillOfClass_, lookUp(classOf_, id)));
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    Directions directions_;
    std::vector<Subgraph> open_;
    std::map<std::string_view, std::pair<ClusterId, std::string>> subgraphs_;  ///< With their titles, by id.
    NodeVector<ClusterId> clusterOf_;
    StringTable edgeIds_;
    std::map<std::string_view, std::string_view> classOf_;
    std::map<std::string_view, std::string_view> fillOfNode_;
    std::map<std::string_view, std::string_view> fillOfClass_;
};

}  // namespace

bool looksLikeMermaid(const Source& source) {
    std::string_view diagram = diagramIn(source.text());
    std::string_view head = diagram.substr(0, diagram.find_first_of(";\n"));
    diagram.remove_prefix(head.size());
    const std::string_view keyword = takeWord(head);
    const std::string_view direction = takeWord(head);
    if (keyword != "graph" && keyword != "flowchart" && keyword != "flowchart-elk") return false;
    // DOT and GML start with "graph" too, and go on with a bracket.
    const bool opensBracket =
        containsAnyOf(trim(head).substr(0, 1), "{[") || containsAnyOf(trim(diagram).substr(0, 1), "{[");
    return !opensBracket &&
           (isOneOf(direction, {"TD", "TB", "BT", "LR", "RL"}) ||
            (direction.empty() && (keyword != "graph" || contains(diagram.substr(0, 4096), "-->"))));
}

void readMermaid(Source& source, GraphBuilder& builder) {
    // A diagram that was copied from a web page is indented with no-break spaces.
    std::string text = source.replaceText({});
    for (std::size_t at = 0; (at = text.find("\u00a0", at)) != std::string::npos;) text.replace(at, 2, "  ");
    source.replaceText(std::move(text));
    MermaidReader(source, builder).read();
    if (contains(source.text(), "```mermaid"))
        source.notice("read the first flowchart, and skipped the rest of the Markdown");
}

}  // namespace orrery::formats
