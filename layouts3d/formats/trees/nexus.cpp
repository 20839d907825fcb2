#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/formats/trees/newick_text.hpp"

namespace orrery::formats {
namespace {

/// Blocks of commands, each of which ends in ';' (Maddison, Swofford and Maddison, 1997).
class NexusReader {
public:
    NexusReader(Source& source, GraphBuilder& builder)
        : source_(source),
          builder_(builder),
          rest_(trim(source.text()).substr(std::string_view("#nexus").size())) {}

    void read() {
        // The file of a run that is still going ends anywhere, and its first trees are whole.
        while (skipSpace() && (trees_.empty() || contains(rest_, ";"))) readCommand();
        if (!trees_.empty()) {
            if (!networkParts_.empty()) source_.notice("read the tree and skipped the NETWORK block");
            readTree(trees_[chooseTree(treeNames_, source_)]);
            return;
        }
        for (const auto& [command, text] : networkParts_) {
            rest_ = text;
            readNetworkPart(command);
        }
        if (builder_.nodeCount() == 0)
            source_.fail(
                fmt::format("this NEXUS file has no tree or network; its blocks are {}", excerpts(blocks_)));
    }

private:
    struct Tree {
        std::string_view text;
        std::size_t translation;  ///< How many were given before it.
    };
    using Translation = std::vector<std::pair<std::string, std::string>>;

    /// False at the end of the file.
    bool skipSpace() {
        comment_ = {};
        for (rest_ = skipCommentLines(rest_, ""); rest_.starts_with('['); rest_ = skipCommentLines(rest_, ""))
            comment_ = takeComment(rest_, source_);
        source_.reach(rest_.begin());
        return !rest_.empty();
    }

    /// A name, or one of the marks "(),=*". Nothing at the ';' that ends the command.
    std::optional<std::string> takeToken() {
        if (!skipSpace() || rest_.starts_with(';')) return std::nullopt;
        if (rest_.starts_with('\'') || rest_.starts_with('"')) return takeQuotedName(rest_, source_);
        const auto* const end = std::find_if(rest_.begin() + 1, rest_.end(), [](char c) {
            return isBlank(c) || c == ';' || c == ',' || c == '=' || c == '[' || c == '(';
        });
        const std::string_view token(rest_.begin(),
                                     containsAnyOf(rest_.substr(0, 1), "(,=*") ? rest_.begin() + 1 : end);
        rest_.remove_prefix(token.size());
        return std::string(token);
    }

    /// The tokens up to the next comma. Empty at the end of the command.
    std::vector<std::string> takeEntry() {
        std::vector<std::string> tokens;
        for (auto token = takeToken(); token && (*token != "," || tokens.empty()); token = takeToken())
            if (*token != ",") tokens.push_back(std::move(*token));
        return tokens;
    }

    void readCommand() {
        const std::string command = lowercase(takeToken().value_or(""));
        const std::string block = blocks_.empty() ? "" : lowercase(blocks_.back());
        if (command == "begin") blocks_.push_back(takeToken().value_or(""));
        if (command == "taxlabels") readTaxonLabels();
        if (command == "translate" && block != "network") readTranslation();
        if (isOneOf(block, {"trees", "networks"}) && isOneOf(command, {"tree", "utree", "network"}))
            noteTree();
        if (block == "network" && isOneOf(command, {"vertices", "vlabels", "translate", "edges"}))
            networkParts_.emplace_back(command, rest_);
        skipCommand();
    }

    /// An apostrophe inside a word, as in 5'UTR, opens no quote.
    void skipCommand() {
        for (char last = ' '; !rest_.empty() && !accept(rest_, ";");) {
            source_.reach(rest_.begin());
            const char next = rest_.front();
            if (next == '[') {
                takeComment(rest_, source_);
            } else if (next == '\'' && (isBlank(last) || containsAnyOf({&last, 1}, "(),="))) {
                takeQuotedName(rest_, source_);
            } else {
                rest_.remove_prefix(1);
            }
            last = next;
        }
    }

    void readTaxonLabels() {
        labels_.clear();
        for (auto label = takeToken(); label; label = takeToken()) {
            skipSpace();
            if (comment_.starts_with('&') && taxa_.tagged.intern(*label) == taxa_.comments.size())
                taxa_.comments.push_back(comment_);
            labels_.push_back(std::move(*label));
        }
    }

    void readTranslation() {
        Translation& translation = translations_.emplace_back();
        for (auto entry = takeEntry(); !entry.empty(); entry = takeEntry()) {
            if (entry.size() < 2)
                source_.fail(rest_.begin(),
                             fmt::format("{} is translated to no name; add it", excerpt(entry[0])));
            translation.emplace_back(entry[0],
                                     fmt::format("{}", fmt::join(entry.begin() + 1, entry.end(), " ")));
        }
    }

    void noteTree() {
        std::string name;
        while (skipSpace() && !rest_.starts_with('(')) {
            const auto token = takeToken();
            if (!token || *token == "=") break;
            if (*token != "*") name = *token;
        }
        skipSpace();
        treeNames_.push_back(name);
        trees_.push_back({rest_, translations_.size()});
    }

    /// A tip is called by its key in the translation, by its name, or by its number among the taxa.
    void readTree(Tree tree) {
        const auto translate = [&](const std::string& key, const std::string& name) {
            if (taxa_.keys.intern(key) == taxa_.names.size()) taxa_.names.push_back(name);
        };
        if (tree.translation > 0)
            for (const auto& [key, name] : translations_[tree.translation - 1]) translate(key, name);
        for (const std::string& label : labels_) translate(label, label);
        for (std::size_t at = 0; at < labels_.size(); ++at) translate(std::to_string(at + 1), labels_[at]);
        readNewickTree(tree.text, taxa_, source_, builder_);
    }

    /// SplitsTree and PopART: "id x y" for a vertex, "id name" for its label, and "id from to" for an edge.
    void readNetworkPart(std::string_view command) {
        builder_.directed = false;
        for (auto entry = takeEntry(); !entry.empty(); entry = takeEntry()) {
            entry.resize(std::max<std::size_t>(entry.size(), 3));
            if (command == "edges") {
                builder_.addEdge(entry[1], entry[2], rest_.begin());
                continue;
            }
            const NodeId node = builder_.node(entry[0]);
            const auto x = parseNumber(entry[1]);
            const auto y = parseNumber(entry[2]);
            if (command != "vertices") builder_.setLabel(node, entry[1]);
            if (command == "vertices" && x && y) builder_.placement.place(node, {*x, -*y, 0});
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    std::string_view comment_;  ///< The last that skipSpace() passed.
    std::vector<std::string> blocks_;
    std::vector<std::string> labels_;
    std::vector<Translation> translations_;
    std::vector<std::string> treeNames_;
    std::vector<Tree> trees_;
    std::vector<std::pair<std::string, std::string_view>> networkParts_;  ///< Commands and their text.
    Taxa taxa_;
};

}  // namespace

void readNexus(Source& source, GraphBuilder& builder) {
    NexusReader(source, builder).read();
}

}  // namespace orrery::formats
