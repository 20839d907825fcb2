#include "layouts3d/query/matching.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/graph/search_text.hpp"
#include "layouts3d/query/fields.hpp"
#include "layouts3d/query/glob.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery {
namespace {

/// A whole text or a pattern, to be compared without case and accents.
class TextPattern {
public:
    explicit TextPattern(std::string_view written)
        : pattern_(normalisedForSearch(written)),
          isGlob_(isGlob(pattern_)),
          literal_(searchable(isGlob_ ? longestLiteralOf(pattern_) : pattern_)),
          tellsUnderscores_(formats::containsAnyOf(pattern_, "_ [\t\n")) {}

    bool fits(std::string_view text) const { return fitsNormalised(normalisedForSearch(text)); }

    /// The same, but quicker. `indexed` is the searchable() form of the text.
    bool fits(std::string_view text, std::string_view indexed) const {
        if (isGlob_ ? !formats::contains(indexed, literal_) : indexed != literal_) return false;
        return tellsUnderscores_ ? fits(text) : fitsNormalised(indexed);
    }

private:
    bool fitsNormalised(std::string_view text) const {
        return isGlob_ ? fitsGlob(pattern_, text) : text == pattern_;
    }

    std::string pattern_;
    bool isGlob_;
    std::string literal_;
    bool tellsUnderscores_;
};

bool holds(double value, Comparator comparison, double bound) {
    switch (comparison) {
        case Comparator::Less: return value < bound;
        case Comparator::AtMost: return value <= bound;
        case Comparator::Greater: return value > bound;
        case Comparator::AtLeast: return value >= bound;
        default: return value == bound;
    }
}

bool isEquation(const QueryTerm& term) {
    return term.comparison == Comparator::Equal || term.comparison == Comparator::Unequal;
}

/// `field` is the term's.
NodeField checkedField(const Query& query, const QueryTerm& term, const QueryToken& field,
                       const QueryScope& scope) {
    std::optional<NodeField> found = findField(scope, field.text);
    if (!found) throw QueryError(query.text, field.range, describeUnknownField(scope, field.text));
    if (found->kind != NodeField::Kind::Number && !isEquation(term))
        throw QueryError(query.text, {field.range.start, term.value.range.start},
                         fmt::format("'{}' holds text, so it takes = or !=", found->name));
    const bool asksForAny = term.value.text == "*" && isEquation(term);
    if (found->kind == NodeField::Kind::Number && !asksForAny && !parseQuantity(term.value.text, true))
        throw QueryError(
            query.text, term.value.range,
            fmt::format("'{}' takes {}", found->name,
                        found->isBytes ? "a size such as 4MB or 1.5GiB" : "a number such as 12 or 0.5"));
    return std::move(*found);
}

class TermMatcher {
public:
    TermMatcher(const Query& query, const QueryScope& scope)
        : query_(query), scope_(scope), graph_(scope.graph()) {}

    NodeFlags match(const QueryTerm& term) const {
        const std::string& value = term.value.text;
        if (!term.field) return isGlob(value) ? matchGlob(value) : matchWord(value);
        NodeFlags flags = matchField(checkedField(query_, term, *term.field, scope_), term);
        if (term.comparison == Comparator::Unequal)
            for (std::uint8_t& flag : flags) flag ^= 1U;
        return flags;
    }

private:
    NodeFlags flagged(const std::predicate<NodeId> auto& test) const {
        NodeFlags flags(graph_.nodeCount());
        parallelChunks(0, graph_.nodeCount(), [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t at = from; at < to; ++at) flags[NodeId{at}] = test(NodeId{at}) ? 1 : 0;
        });
        return flags;
    }

    /// An id that is a path would match for the name of any folder above, so it takes a slash to search one.
    NodeFlags matchWord(std::string_view written) const {
        const SearchIndex& index = scope_.index.search();
        const std::string word = searchable(written);
        const bool searchesPaths = formats::containsAnyOf(word, "/\\");
        return flagged([&](NodeId node) {
            const std::string_view line = index.lineOf(node);
            const std::size_t at = line.find(word);
            if (at == std::string_view::npos) return false;
            const std::size_t tab = line.find('\t');
            return at < tab || searchesPaths || !line.ends_with(line.substr(0, tab)) ||
                   !formats::containsAnyOf(line.substr(tab), "/\\");
        });
    }

    NodeFlags matchGlob(const std::string& pattern) const {
        NodeFlags flags = matchLabel(TextPattern(pattern));
        if (!formats::contains(pattern, "/")) return flags;
        for (const std::string& ofPath : {pattern, "*/" + pattern})
            std::ranges::transform(flags, matchId(TextPattern(ofPath)), flags.begin(), std::bit_or());
        return flags;
    }

    NodeFlags matchLabel(const TextPattern& pattern) const {
        const SearchIndex& index = scope_.index.search();
        return flagged([&](NodeId node) {
            const std::string_view line = index.lineOf(node);
            return pattern.fits(graph_.label(node), line.substr(0, line.find('\t')));
        });
    }

    NodeFlags matchId(const TextPattern& pattern) const {
        const SearchIndex& index = scope_.index.search();
        return flagged([&](NodeId node) {
            const std::string_view line = index.lineOf(node);
            return pattern.fits(graph_.id(node), line.substr(line.find('\t') + 1));
        });
    }

    NodeFlags matchText(const TextColumn& texts, const TextPattern& pattern) const {
        std::vector<std::uint8_t> fits(texts.values.size());
        parallelChunks(0, texts.values.size(), [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t code = from; code < to; ++code)
                fits[code] = pattern.fits(texts.values[code]) ? 1 : 0;
        });
        return flagged([&](NodeId node) {
            const std::uint32_t code = texts.codes[indexOf(node)];
            return code != TextColumn::missing && fits[code] != 0;
        });
    }

    NodeFlags belowAnyParent(const NodeFlags& named, Follow downward, NodeField::Kind kind) const {
        const bool goesOn = kind == NodeField::Kind::Ancestor;
        NodeFlags below = goesOn ? named : NodeFlags(named.size());
        for (std::vector<NodeId> waiting = flaggedNodes(named); !waiting.empty();) {
            const NodeId parent = waiting.back();
            waiting.pop_back();
            for (const auto [child, edge] : scope_.index.adjacency()[parent])
                if (leadsOn(graph_, parent, edge, downward) && std::exchange(below[child], 1) == 0 && goesOn)
                    waiting.push_back(child);
        }
        return below;
    }

    NodeFlags matchBelow(const TextPattern& pattern, NodeField::Kind kind) const {
        const Hierarchy& tree = scope_.tree;
        NodeFlags named = matchLabel(pattern);
        std::ranges::transform(named, matchId(pattern), named.begin(), std::bit_or());
        if (const auto downward = wayToChildren(graph_, tree)) return belowAnyParent(named, *downward, kind);
        const auto hasNamedParent = [&](NodeId node) {
            return tree.parent[node] != noNode && named[tree.parent[node]] != 0;
        };
        if (kind == NodeField::Kind::Parent) return flagged(hasNamedParent);
        for (const NodeId node : tree.order)
            if (hasNamedParent(node)) named[node] = 1;
        return named;
    }

    NodeFlags matchField(const NodeField& field, const QueryTerm& term) const {
        const TextPattern pattern(term.value.text);
        switch (field.kind) {
            case NodeField::Kind::Text: return matchText(field.texts(), pattern);
            case NodeField::Kind::Label: return matchLabel(pattern);
            case NodeField::Kind::Id: return matchId(pattern);
            case NodeField::Kind::Parent:
            case NodeField::Kind::Ancestor: return matchBelow(pattern, field.kind);
            case NodeField::Kind::Number: break;
        }
        const auto numberOf = field.numbers();
        const std::optional<double> bound = parseQuantity(term.value.text, true);
        return flagged([&](NodeId node) {
            return bound ? holds(numberOf(node), term.comparison, *bound) : !std::isnan(numberOf(node));
        });
    }

    const Query& query_;
    const QueryScope& scope_;
    const Graph& graph_;
};

}  // namespace

void checkQuery(const Query& query, const QueryScope& scope) {
    for (const QueryTerm& term : query.terms)
        if (term.field) checkedField(query, term, *term.field, scope);
}

NodeFlags matchQuery(const Query& query, const QueryScope& scope, Progress& progress) {
    checkQuery(query, scope);
    const TermMatcher matcher(query, scope);
    std::vector<NodeFlags> stack;
    std::size_t done = 0;
    for (const Query::Step step : query.program) {
        progress.report("Searching", done, query.terms.size());
        if (step == Query::Step::Term) {
            stack.push_back(matcher.match(query.terms[done++]));
        } else if (step == Query::Step::Not) {
            for (std::uint8_t& flag : stack.back()) flag ^= 1U;
        } else {
            NodeFlags& left = stack[stack.size() - 2];
            step == Query::Step::And
                ? std::ranges::transform(left, stack.back(), left.begin(), std::bit_and())
                : std::ranges::transform(left, stack.back(), left.begin(), std::bit_or());
            stack.pop_back();
        }
    }
    return stack.empty() ? NodeFlags(scope.graph().nodeCount(), 1) : std::move(stack.back());
}

std::vector<NodeId> flaggedNodes(const NodeFlags& flags) {
    std::vector<NodeId> nodes;
    nodes.reserve(std::ranges::count(flags, 1));
    for (const NodeId node : flags.ids())
        if (flags[node] != 0) nodes.push_back(node);
    return nodes;
}

}  // namespace orrery
