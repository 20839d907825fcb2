#include "layouts3d/query/tokens.hpp"

#include "layouts3d/formats/text/scan.hpp"

namespace orrery {
namespace {

using TokenKind = QueryToken::Kind;

std::size_t lengthOfComparison(std::string_view rest) {
    for (const std::string_view sign : {"<=", ">=", "!=", "==", "<", ">", "="})
        if (rest.starts_with(sign)) return sign.size();
    return 0;
}

TokenKind kindOfWord(std::string_view word) {
    if (formats::equalsIgnoringCase(word, "and")) return TokenKind::And;
    if (formats::equalsIgnoringCase(word, "or")) return TokenKind::Or;
    return formats::equalsIgnoringCase(word, "not") ? TokenKind::Not : TokenKind::Text;
}

/// Brackets that open inside a word belong to it, as in "main()".
std::size_t lengthOfWord(std::string_view rest) {
    std::size_t length = 0;
    for (int depth = 0; length < rest.size(); ++length) {
        const char next = rest[length];
        if (formats::isBlank(next) || lengthOfComparison(rest.substr(length)) > 0) break;
        if (next == '(' && kindOfWord(rest.substr(0, length)) != TokenKind::Text) break;
        depth += (next == '(' ? 1 : 0) - (next == ')' ? 1 : 0);
        if (depth < 0) break;
    }
    return length;
}

/// A doubled quote stands for itself.
QueryToken quotedTokenAt(std::string_view query, std::size_t start) {
    QueryToken token{.range = {start, query.size()}, .lacksClosingQuote = true};
    for (std::size_t at = start + 1; at < query.size(); ++at) {
        if (query[at] == query[start]) {
            ++at;
            if (at == query.size() || query[at] != query[start])
                return {TokenKind::Text, token.text, {start, at}};
        }
        token.text += query[at];
    }
    return token;
}

QueryToken tokenAt(std::string_view query, std::size_t start, bool isValue) {
    const std::string_view rest = query.substr(start);
    const auto token = [&](TokenKind kind, std::size_t length) {
        return QueryToken{kind, std::string(rest.substr(0, length)), {start, start + length}};
    };
    if (rest.front() == '"' || rest.front() == '\'') return quotedTokenAt(query, start);
    if (rest.front() == '(') return token(TokenKind::Open, 1);
    if (rest.front() == ')') return token(TokenKind::Close, 1);
    if (const std::size_t length = lengthOfComparison(rest); length > 0)
        return token(TokenKind::Comparison, length);
    const std::size_t length = lengthOfWord(rest);
    return token(isValue ? TokenKind::Text : kindOfWord(rest.substr(0, length)), length);
}

}  // namespace

std::vector<QueryToken> tokensOf(std::string_view query) {
    std::vector<QueryToken> tokens;
    for (std::size_t at = 0; at < query.size();) {
        if (formats::isBlank(query[at])) {
            ++at;
            continue;
        }
        const bool isValue =
            !tokens.empty() && tokens.back().kind == TokenKind::Comparison && tokens.back().range.end == at;
        at = tokens.emplace_back(tokenAt(query, at, isValue)).range.end;
    }
    // Alone, "or" is the beginning of "orange".
    if (tokens.size() == 1 && kindOfWord(tokens.front().text) != TokenKind::Text)
        tokens.front().kind = TokenKind::Text;
    return tokens;
}

std::string quotedForQuery(std::string_view text) {
    if (!text.empty() && !formats::containsAnyOf(text, " \t\r\n\"'()<>=") &&
        kindOfWord(text) == TokenKind::Text)
        return std::string(text);
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted += '"';
}

}  // namespace orrery
