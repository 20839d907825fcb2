#include "layouts3d/query/syntax.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/query/glob.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery {
namespace {

std::string markedMistake(std::string_view query, TextRange range, std::string_view cause) {
    const auto charactersIn = [&](std::size_t start, std::size_t end) {
        const auto startsOne = [](unsigned char byte) { return (byte & 0xc0U) != 0x80; };
        return static_cast<std::size_t>(std::ranges::count_if(query.substr(start, end - start), startsOne));
    };
    if (query.size() > Query::mostBytes) return std::string(cause);
    return fmt::format("{}\n  {}\n  {}{}", printable(std::string(cause)), printable(std::string(query)),
                       std::string(charactersIn(0, range.start), ' '),
                       std::string(std::max<std::size_t>(charactersIn(range.start, range.end), 1), '^'));
}

Comparator comparisonOf(std::string_view sign) {
    if (sign == "!=") return Comparator::Unequal;
    if (sign.starts_with('<')) return sign == "<" ? Comparator::Less : Comparator::AtMost;
    if (sign.starts_with('>')) return sign == ">" ? Comparator::Greater : Comparator::AtLeast;
    return Comparator::Equal;
}

bool isWord(const QueryTerm& term) {
    return !term.field && !isGlob(term.value.text);
}

/// Dijkstra's shunting yard.
class QueryParser {
public:
    explicit QueryParser(std::string_view text) : query_{std::string(text)}, tokens_(tokensOf(text)) {}

    Query parse() && {
        for (const QueryToken& token : tokens_)
            if (token.lacksClosingQuote) fail(token, "this quote is not closed");
        while (next_ < tokens_.size()) wantsTerm_ ? readOperand() : readOperator();
        if (wantsTerm_ && !tokens_.empty())
            fail(tokens_.back(), fmt::format("something must follow '{}'", tokens_.back().text));
        unwind(Kind::Or);
        if (!waiting_.empty()) fail(waiting_.back(), "this bracket is not closed");
        return std::move(query_);
    }

private:
    using Kind = QueryToken::Kind;

    [[noreturn]] void fail(const QueryToken& token, std::string_view cause) const {
        throw QueryError(query_.text, token.range, cause);
    }

    bool comesNext(Kind kind) const { return next_ < tokens_.size() && tokens_[next_].kind == kind; }

    void readOperand() {
        const QueryToken& token = tokens_[next_++];
        if (token.kind == Kind::Not || token.kind == Kind::Open) {
            waiting_.push_back(token);
            return;
        }
        if (token.kind == Kind::Comparison)
            fail(token, fmt::format("'{}' needs a name before it, as in depth{}2", token.text, token.text));
        if (token.kind != Kind::Text) fail(token, fmt::format("something must come before '{}'", token.text));
        if (query_.terms.size() == Query::mostTerms)
            fail(token, fmt::format("a query may have {} terms at most", Query::mostTerms));
        query_.terms.push_back(comesNext(Kind::Comparison) ? readComparison(token)
                                                           : QueryTerm{.value = token});
        query_.program.push_back(Query::Step::Term);
        wantsTerm_ = false;
    }

    QueryTerm readComparison(const QueryToken& field) {
        const QueryToken& sign = tokens_[next_++];
        if (!comesNext(Kind::Text)) fail(sign, fmt::format("a value must follow '{}'", sign.text));
        QueryToken value = tokens_[next_++];
        // As in "size > 4 MB".
        if (comesNext(Kind::Text) && parseQuantity(value.text, false) && bytesIn(tokens_[next_].text) &&
            (next_ + 1 == tokens_.size() || tokens_[next_ + 1].kind != Kind::Comparison)) {
            value.text.append(" ").append(tokens_[next_].text);
            value.range.end = tokens_[next_++].range.end;
        }
        return {field, comparisonOf(sign.text), std::move(value)};
    }

    void readOperator() {
        const QueryToken& token = tokens_[next_];
        if (token.kind == Kind::Close) {
            unwind(Kind::Or);
            if (waiting_.empty()) fail(token, "this bracket closes nothing");
            waiting_.pop_back();
            ++next_;
            return;
        }
        const Kind joining = token.kind == Kind::Or ? Kind::Or : Kind::And;
        if (token.kind == joining) ++next_;
        unwind(joining);
        waiting_.push_back({joining});
        wantsTerm_ = true;
    }

    /// Writes out the waiting operators that bind at least as tightly, back to the last open bracket.
    void unwind(Kind loosest) {
        for (; !waiting_.empty(); waiting_.pop_back()) {
            const Kind kind = waiting_.back().kind;
            if (kind == Kind::Open || (kind == Kind::Or && loosest == Kind::And)) return;
            const Query::Step binary = kind == Kind::Or ? Query::Step::Or : Query::Step::And;
            query_.program.push_back(kind == Kind::Not ? Query::Step::Not : binary);
        }
    }

    Query query_;
    std::vector<QueryToken> tokens_;
    std::size_t next_ = 0;
    std::vector<QueryToken> waiting_;
    bool wantsTerm_ = true;
};

}  // namespace

QueryError::QueryError(std::string_view query, TextRange range, std::string_view cause)
    : UsageError(markedMistake(query, range, cause)), range_(range) {}

std::string_view QueryError::cause() const {
    const std::string_view message = what();
    return message.substr(0, message.find('\n'));
}

bool Query::isPlain() const {
    return std::ranges::all_of(terms, isWord) &&
           std::ranges::all_of(program, [](Step step) { return step == Step::Term || step == Step::And; });
}

std::string Query::phrase() const {
    std::string words;
    for (const QueryTerm& term : terms)
        if (isWord(term)) words.append(words.empty() ? "" : " ").append(term.value.text);
    return words;
}

Query parseQuery(std::string_view text) {
    if (text.size() > Query::mostBytes)
        throw QueryError(text, {Query::mostBytes, text.size()},
                         fmt::format("a query may have {} bytes at most", withCommas(Query::mostBytes)));
    return QueryParser(text).parse();
}

}  // namespace orrery
