#include "layouts3d/formats/tables/rows.hpp"

#include <algorithm>
#include <utility>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

/// The line that Markdown and database shells draw under a header.
bool isRule(std::string_view line) {
    return line.find_first_not_of("-=+|: \t\n") == std::string_view::npos && contains(line, "---");
}

}  // namespace

bool startsLikeFormula(std::string_view text) {
    const std::string_view bare = text.substr(std::min(text.find_first_not_of("' "), text.size()));
    return containsAnyOf(bare.substr(0, 1), "=+-@\t\r") && !parseNumber(text);
}

bool Dialect::isComment(std::string_view line) const {
    if (line.empty() || commentMarks.empty()) return false;
    return std::ranges::count(commentMarks, line.front()) > 0 || line.starts_with("// ");
}

std::string writtenCell(std::string_view text) {
    const bool needsGuard = startsLikeFormula(text);
    if (!needsGuard && !containsAnyOf(text, "\t\n\r\",;") && !containsAnyOf(text.substr(0, 1), "#%/'{"))
        return std::string(text);
    std::string result = needsGuard ? "\"'" : "\"";
    for (const char c : text) result.append(c == '"' ? 2 : 1, c);
    return result += '"';
}

RowReader::RowReader(Source& source, std::string_view text, Dialect dialect, Mode mode)
    : source_(source),
      dialect_(std::move(dialect)),
      mode_(mode),
      at_(text.begin()),
      end_(text.end()),
      place_(at_) {}

bool RowReader::next() {
    followsGap_ = false;
    while (at_ != end_) {
        place_ = at_;
        source_.reach(at_);
        skipPadding();
        if (dialect_.isComment({at_, end_})) {
            skipComment();
            continue;
        }
        cells_.clear();
        if (!unescaped_.empty()) unescaped_.clear();
        dialect_.splitsAtBlanks() ? splitAtBlanks() : splitAtDelimiter();
        if (at_ != end_) ++at_;
        if (filledWidth() == 0) {
            followsGap_ = true;
        } else if (isDigit(*place_) || !isRule({place_, at_})) {
            return true;
        }
    }
    return false;
}

std::size_t RowReader::filledWidth() const {
    std::size_t width = cells_.size();
    while (width > 0 && cells_[width - 1].empty()) --width;
    return width;
}

bool RowReader::isLast() const {
    const std::string_view rest = skipCommentLines({at_, end_}, dialect_.commentMarks);
    return rest.find_first_not_of(" \t\n" + dialect_.delimiter) == std::string_view::npos;
}

void RowReader::skipComment() {
    std::string_view rest(at_, end_);
    const std::string_view line = takeLine(rest);
    at_ = rest.begin();
    const bool couldBeRow = line.size() > 1 && !isBlank(line[1]) && contains(line, dialect_.delimiter);
    if (couldBeRow && mode_ == Mode::Final && !source_.options().table.comments)
        source_.noticeRepeated(place_, "skipped a line as a comment; --comments no reads it as a row");
}

void RowReader::skipPadding() {
    const bool tabIsPadding = dialect_.delimiter.front() != '\t';
    while (at_ != end_ && (*at_ == ' ' || (*at_ == '\t' && tabIsPadding))) ++at_;
}

bool RowReader::endsCell(const char* at) const {
    if (at == end_ || *at == '\n') return true;
    if (dialect_.splitsAtBlanks()) return isBlank(*at);
    return std::string_view(at, end_).starts_with(dialect_.delimiter);
}

void RowReader::splitAtBlanks() {
    while (at_ != end_ && *at_ != '\n') {
        const char* const first = at_;
        const bool isRemark = *at_ == '#' && endsCell(at_ + 1) && !dialect_.commentMarks.empty();
        const bool isDictionary = *at_ == '{' && cells_.size() == 2;
        if (isRemark || isDictionary) {
            at_ = std::find(at_, end_, '\n');
            if (isDictionary) cells_.push_back(trim({first, at_}));
        } else if (*at_ != dialect_.quote || !takeQuoted()) {
            takeBare();
        }
        while (at_ != end_ && *at_ != '\n' && isBlank(*at_)) ++at_;
    }
}

void RowReader::splitAtDelimiter() {
    const char lead = dialect_.delimiter.front();
    while (true) {
        skipPadding();
        if (at_ == end_ || *at_ != dialect_.quote || !takeQuoted()) {
            const char* last = at_;
            while (last != end_ && *last != '\n' && (*last != lead || !endsCell(last))) ++last;
            cells_.push_back(trim({std::exchange(at_, last), last}));
        }
        if (at_ == end_ || *at_ == '\n') return;
        at_ += dialect_.delimiter.size();
    }
}

void RowReader::takeBare() {
    const char* const first = at_;
    if (dialect_.hasTuples)
        for (int depth = 0; at_ != end_ && *at_ != '\n' && (depth > 0 || *at_ == '('); ++at_)
            depth += (*at_ == '(') - (*at_ == ')');
    while (at_ != end_ && !isBlank(*at_)) ++at_;
    if (const std::string_view cell = trim({first, at_}); !cell.empty()) cells_.push_back(cell);
}

const char* RowReader::findClosingQuote(Escape escape) const {
    const char quote = dialect_.quote;
    const char* closing = std::find(at_ + 1, end_, quote);
    while (closing != end_ &&
           (escape == Escape::Doubling ? closing[1] == quote : closing[-1] == '\\' && !endsCell(closing + 1)))
        closing = std::find(closing + (escape == Escape::Doubling ? 2 : 1), end_, quote);
    return closing;
}

/// False, with nothing taken, unless the closing quote ends the cell.
bool RowReader::takeQuoted(Escape escape) {
    const char* const opening = at_;
    const char* const closing = findClosingQuote(escape);
    if (closing == end_) return false;
    at_ = closing + 1;
    if (!dialect_.splitsAtBlanks()) skipPadding();
    if (!endsCell(at_)) {
        at_ = opening;
        return false;
    }
    std::string_view cell(opening + 1, closing);
    if (cell.find(dialect_.quote) != std::string_view::npos) cell = unescape(cell, escape);
    const bool isGuarded = cell.starts_with('\'') && startsLikeFormula(cell.substr(1));
    cell.remove_prefix(isGuarded ? 1 : 0);
    // In quotes, blanks are part of a name.
    const bool isPaddedValue =
        trim(cell).size() < cell.size() && (meansMissing(trim(cell)) || isNumberInAnyLocale(trim(cell)));
    cells_.push_back(isPaddedValue ? trim(cell) : cell);
    return true;
}

/// A backslash escapes only in a cell that RFC 4180 cannot read. False if the quote turns out to be part of
/// the text, as in: "Sonny" Rollins.
bool RowReader::takeQuoted() {
    if (takeQuoted(Escape::Doubling) || takeQuoted(Escape::Backslash)) return true;
    const char* const closing = findClosingQuote(Escape::Doubling);
    if (mode_ == Mode::Final && (closing == end_ || contains({at_, closing}, "\n")))
        source_.fail(at_, "a quote opens here and is not closed; close it, or double it if it is text");
    return false;
}

std::string_view RowReader::unescape(std::string_view quoted, Escape escape) {
    const char mark = escape == Escape::Doubling ? dialect_.quote : '\\';
    std::string& text = unescaped_.emplace_back();
    for (; !quoted.empty(); quoted.remove_prefix(1)) {
        if (quoted.size() > 1 && quoted[0] == mark && quoted[1] == dialect_.quote) quoted.remove_prefix(1);
        text += quoted[0];
    }
    return text;
}

}  // namespace orrery::formats
