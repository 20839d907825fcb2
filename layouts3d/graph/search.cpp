#include "layouts3d/graph/search.hpp"

#include <algorithm>
#include <cstring>
#include <queue>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/search_text.hpp"

namespace orrery {
namespace {

std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t start = 0; (start = text.find_first_not_of(' ', start)) != std::string_view::npos;) {
        words.push_back(text.substr(start, text.find(' ', start) - start));
        start += words.back().size();
    }
    return words;
}

/// The only node whose id is a path that ends with these names. noNode if there is none, or several.
NodeId withPathEnding(const Graph& graph, std::string_view names) {
    if (names.starts_with("./")) names.remove_prefix(2);
    if (names.size() > 1 && names.ends_with('/')) names.remove_suffix(1);
    if (const auto index = graph.ids.find(names)) return NodeId{*index};
    const std::string ending = fmt::format("/{}", names);
    NodeId found = noNode;
    for (const NodeId node : graph.nodes())
        if (graph.id(node).ends_with(ending) && std::exchange(found, node) != noNode) return noNode;
    return found;
}

/// Its id, with its label if that is not the name asked for, or else with a neighbour that tells it apart.
std::string describedForChoice(const Graph& graph, NodeId node, std::string_view name) {
    std::string id = fmt::format("'{}'", graph.id(node));
    if (graph.id(node).ends_with(graph.label(node))) return id;
    if (graph.label(node) != name) return fmt::format("{} ({})", id, graph.label(node));
    const auto edge = std::ranges::find(graph.edges, node, &Edge::target);
    return edge == graph.edges.end() ? id : fmt::format("{} (next to {})", id, graph.label(edge->source));
}

}  // namespace

SearchIndex::SearchIndex(const Graph& graph) {
    lineStarts_.reserve(std::size_t{graph.nodeCount()} + 1);
    for (const NodeId node : graph.nodes()) {
        lineStarts_.push_back(text_.size());
        text_ += searchable(graph.label(node));
        if (graph.id(node) != graph.label(node)) text_.append("\t").append(searchable(graph.id(node)));
        text_ += '\n';
    }
    lineStarts_.push_back(text_.size());
}

Matches SearchIndex::find(std::string_view query, const NodeVector<std::uint32_t>& weight,
                          std::size_t limit) const {
    const std::string normalised = searchable(query);
    const std::vector<std::string_view> words = wordsOf(normalised);
    if (words.empty()) return {};
    const std::string_view phrase(words.front().begin(), words.back().end());
    const std::string_view rarest = std::ranges::max(words, {}, &std::string_view::size);

    Matches matches;
    std::priority_queue<std::tuple<Fit, std::int64_t, std::size_t, NodeId>> worstOnTop;
    for (auto next = lineStarts_.begin(); *next < text_.size();) {
        const void* hit = memmem(text_.data() + *next, text_.size() - *next, rarest.data(), rarest.size());
        if (!hit) break;
        const std::size_t offset = static_cast<const char*>(hit) - text_.data();
        next = std::find_if(next, lineStarts_.end(), [&](std::size_t start) { return start > offset; });
        const std::string_view line(text_.data() + next[-1], *next - next[-1] - 1);
        if (!std::ranges::all_of(
                words, [&](std::string_view word) { return line.find(word) != std::string_view::npos; }))
            continue;

        ++matches.total;
        const NodeId node{static_cast<std::uint32_t>(next - lineStarts_.begin() - 1)};
        const std::string_view label = line.substr(0, line.find('\t'));
        const std::tuple match(fitOf(label, phrase), -std::int64_t{weight[node]}, label.size(), node);
        matches.wholeNames += std::get<Fit>(match) == Fit::Whole ? 1 : 0;
        if (worstOnTop.size() < limit || (limit > 0 && match < worstOnTop.top())) worstOnTop.push(match);
        if (worstOnTop.size() > limit) worstOnTop.pop();
    }
    for (; !worstOnTop.empty(); worstOnTop.pop()) matches.best.push_back(std::get<NodeId>(worstOnTop.top()));
    std::ranges::reverse(matches.best);
    return matches;
}

NodeId requireNode(const Graph& graph, std::string_view name) {
    if (const auto index = graph.ids.find(name)) return NodeId{*index};
    std::vector<NodeId> labelled;
    for (const NodeId node : graph.nodes())
        if (graph.label(node) == name) labelled.push_back(node);
    if (labelled.size() == 1) return labelled.front();
    const NodeId atPath = name.find('/') == std::string_view::npos ? noNode : withPathEnding(graph, name);
    if (atPath != noNode) return atPath;

    constexpr std::size_t suggestions = 3;
    const Matches matches = SearchIndex(graph).find(name, degrees(graph), suggestions);
    if (matches.wholeNames == 1) return matches.best.front();
    std::vector<std::string> similar;
    similar.reserve(suggestions);
    for (const NodeId node : matches.best)
        if (labelled.empty() || graph.label(node) == name)
            similar.push_back(describedForChoice(graph, node, name));
    const std::string hint =
        similar.empty()
            ? ""
            : fmt::format("; did you mean {}?",
                          listed(std::vector<std::string_view>(similar.begin(), similar.end()), "or"));
    if (labelled.empty()) throw Error(fmt::format("the graph has no node '{}'{}", name, hint));
    throw Error(fmt::format("{} are labelled '{}'{}", counted(labelled.size(), "node"), name, hint));
}

}  // namespace orrery
