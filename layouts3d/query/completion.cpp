#include "layouts3d/query/completion.hpp"

#include <algorithm>
#include <tuple>

#include "layouts3d/core/text.hpp"
#include "layouts3d/query/tokens.hpp"

namespace orrery {
namespace {

/// Those that start with what was typed come before those that only contain it.
std::vector<std::string_view> valuesLike(const TextColumn& texts, std::string_view typed, std::size_t most) {
    std::vector<std::int64_t> uses(texts.values.size());
    for (const std::uint32_t code : texts.codes)
        if (code != TextColumn::missing) ++uses[code];
    const std::string wanted = normalisedForSearch(typed);
    std::vector<std::tuple<bool, std::int64_t, std::uint32_t>> ranked;
    for (std::uint32_t code = 0; code < texts.values.size(); ++code) {
        const std::size_t at = normalisedForSearch(texts.values[code]).find(wanted);
        if (at != std::string::npos && uses[code] > 0) ranked.emplace_back(at > 0, -uses[code], code);
    }
    std::vector<std::string_view> values(std::min(most, ranked.size()));
    std::ranges::partial_sort(ranked, ranked.begin() + std::ssize(values));
    for (std::size_t at = 0; at < values.size(); ++at) values[at] = texts.values[std::get<2>(ranked[at])];
    return values;
}

std::vector<std::string_view> valuesFor(const NodeField& field, std::string_view typed,
                                        const QueryScope& scope, std::size_t most) {
    if (field.kind == NodeField::Kind::Number) return {};
    if (field.kind == NodeField::Kind::Text) return valuesLike(field.texts(), typed, most);
    std::vector<std::string_view> names;
    for (const NodeId node : scope.index.search().find(typed, scope.tree.size, most).best) {
        const std::string_view name =
            field.kind == NodeField::Kind::Id ? scope.graph().id(node) : scope.graph().label(node);
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    return names;
}

std::vector<Completion> fieldCompletions(const std::string& before, std::string_view typed,
                                         const QueryScope& scope, std::size_t most) {
    std::vector<Completion> completions;
    for (const NodeField& field : fieldsOf(scope)) {
        if (completions.size() == most ||
            !normalisedForSearch(field.name).starts_with(normalisedForSearch(typed)))
            continue;
        const std::string word = startOfComparison(field);
        completions.push_back({word, before + word});
    }
    return completions;
}

}  // namespace

std::string startOfComparison(const NodeField& field) {
    return quotedForQuery(field.name) + (field.kind == NodeField::Kind::Number ? '>' : '=');
}

std::vector<Completion> completionsOf(std::string_view query, const QueryScope& scope, std::size_t most) {
    std::vector<QueryToken> tokens = tokensOf(query);
    if (!tokens.empty() && tokens.back().kind == QueryToken::Kind::Comparison)
        tokens.push_back({.range = {query.size(), query.size()}});
    if (tokens.empty() || tokens.back().kind != QueryToken::Kind::Text ||
        tokens.back().range.end < query.size())
        return {};
    const std::string& typed = tokens.back().text;
    const std::string before(query.substr(0, tokens.back().range.start));
    if (tokens.size() < 3 || tokens[tokens.size() - 2].kind != QueryToken::Kind::Comparison)
        return fieldCompletions(before, typed, scope, most);

    std::vector<Completion> completions;
    const std::optional<NodeField> field = findField(scope, tokens[tokens.size() - 3].text);
    if (!field) return {};
    for (const std::string_view value : valuesFor(*field, typed, scope, most))
        completions.push_back({std::string(value), before + quotedForQuery(value)});
    if (!completions.empty() && completions.front().query == query) completions.clear();
    return completions;
}

}  // namespace orrery
