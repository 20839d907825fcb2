#include <algorithm>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/tables/table.hpp"
#include "layouts3d/formats/trees/indented_tree.hpp"

namespace orrery::formats {
namespace {

/// Headings rank above all that is indented.
constexpr std::size_t headingLevels = 16;

struct OutlineLine {
    enum class Kind : std::uint8_t { Plain, Item, Heading };
    Kind kind = Kind::Plain;
    std::size_t indent = headingLevels;
    std::string_view text;
};

/// "- ", "* ", "1. " and their like, with a box to tick if there is one.
bool acceptBullet(std::string_view& text) {
    std::string_view rest = text;
    const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
    rest.remove_prefix(digits);
    const auto takes = [&](std::string_view mark) { return accept(rest, mark); };
    const bool isMarked = digits > 0 ? takes(".") || takes(")")
                                     : std::ranges::any_of(Words{"-", "*", "+", "•", "◦", "▪", "–"}, takes);
    if (!isMarked || rest.empty() || !isBlank(rest.front())) return false;
    rest = trim(rest);
    if (!takes("[ ] ") && !takes("[x] ")) takes("[X] ");
    text = rest;
    return true;
}

/// `headingMark` is that of Markdown or of Org.
OutlineLine parseOutlineLine(std::string_view line, char headingMark) {
    constexpr std::size_t tabWidth = 4;
    const std::size_t marks = std::min(line.find_first_not_of(headingMark), line.size());
    if (marks > 0 && marks < headingLevels && line.substr(marks).starts_with(' '))
        return {OutlineLine::Kind::Heading, marks, trim(line.substr(marks))};
    OutlineLine parsed;
    while (true) {
        if (accept(line, "\t")) {
            parsed.indent += tabWidth - parsed.indent % tabWidth;
        } else if (accept(line, " ") || accept(line, "\u00a0") || accept(line, "\u3000")) {
            ++parsed.indent;
        } else {
            break;
        }
    }
    parsed.text = trim(line);
    if (acceptBullet(parsed.text)) parsed.kind = OutlineLine::Kind::Item;
    return parsed;
}

/// Without the marks of links, bold type and code.
std::string plainTextOfMarkdown(std::string_view text) {
    std::string plain;
    std::size_t opening = std::string::npos;
    while (!text.empty()) {
        if (accept(text, "**") || accept(text, "`")) continue;
        if (opening != std::string::npos && accept(text, "](")) {
            plain.erase(std::exchange(opening, std::string::npos), 1);
            takeUntil(text, ')');
            continue;
        }
        if (text.front() == '[') opening = plain.size();
        plain += text.front();
        text.remove_prefix(1);
    }
    return plain;
}

char headingMarkOf(const Source& source) {
    return source.extension() == "org" || contains(source.text().substr(0, 4096), "\n** ") ? '*' : '#';
}

struct OutlineSample {
    std::size_t lines = 0;
    std::size_t headings = 0;
    std::size_t items = 0;
    std::size_t indentedPlain = 0;
    std::size_t children = 0;
    std::size_t misaligned = 0;  ///< Lines that return to an indent that no ancestor has.
    std::size_t foreign = 0;     ///< Lines of tables, prose, programs and settings.
};

bool isForeignToOutlines(std::string_view text) {
    constexpr std::ptrdiff_t mostSpaces = 7;
    std::string_view rest = text;
    const bool isRow = contains(text, "\t") || contains(text, "   ") || contains(text, "->") ||
                       (parseNumber(takeWord(rest)) && parseNumber(takeWord(rest)));
    const std::ptrdiff_t spaces = std::ranges::count(text, ' ');
    const bool isProse = spaces > mostSpaces || (spaces > 2 && text.ends_with('.'));
    return isRow || isProse || containsAnyOf(text, "{}=$;<`\\") || contains(text, ": ") ||
           text.ends_with(':') || text.ends_with(',') || containsAnyOf(text.substr(0, 1), "#%(!") ||
           text.starts_with("//");
}

OutlineSample sampleOutline(const Source& source) {
    OutlineSample sample;
    const char headingMark = headingMarkOf(source);
    std::vector<std::size_t> open;
    for (const std::string_view text : firstLines(source.text())) {
        const OutlineLine line = parseOutlineLine(text, headingMark);
        const bool isPlain = line.kind == OutlineLine::Kind::Plain;
        ++sample.lines;
        sample.headings += line.kind == OutlineLine::Kind::Heading;
        sample.items += line.kind == OutlineLine::Kind::Item;
        sample.indentedPlain += isPlain && line.indent > headingLevels;
        sample.foreign += isPlain && isForeignToOutlines(line.text);
        const bool returns = !open.empty() && line.indent < open.back() && line.indent >= headingLevels;
        sample.misaligned += returns && !std::ranges::binary_search(open, line.indent);
        while (!open.empty() && open.back() >= line.indent) open.pop_back();
        // To a table, a heading is a comment.
        sample.children += !open.empty() && (!isPlain || open.back() >= headingLevels);
        open.push_back(line.indent);
    }
    return sample;
}

/// Its lines are headings, items and prose, and the prose is no part of the tree.
bool isMarkdown(const Source& source, const OutlineSample& sample) {
    const std::size_t marked = sample.headings + sample.items;
    if (isOneOf(source.extension(), {"md", "markdown"}) || headingMarkOf(source) == '*') return marked > 1;
    return sample.headings > 0 && sample.items >= sample.headings && 4 * marked >= 3 * sample.lines;
}

}  // namespace

Guess guessOutline(Source& source, const Table& table) {
    const OutlineSample sample = sampleOutline(source);
    const bool hasHeader =
        !table.sample.empty() && isKnownHeader(table.sample.front().cells) && table.regularity > 0.9;
    if (sample.children == 0 || hasHeader) return {};
    if (isMarkdown(source, sample))
        return {likelyOrNamed(source, {"md", "markdown", "org"}), "a nested list"};
    if (2 * sample.items > sample.lines && 10 * sample.indentedPlain < sample.lines)
        return {Certainty::Likely, "a nested list"};
    if (3 * sample.children < sample.lines || 2 * sample.foreign > sample.lines) return {};
    const bool isClean = 8 * (sample.foreign + sample.misaligned) < sample.lines && sample.headings <= 1 &&
                         2 * sample.children >= sample.lines;
    return {isClean ? Certainty::Likely : Certainty::Possible, "a tree by its indentation"};
}

void readOutline(Source& source, GraphBuilder& builder) {
    const bool isDocument = isMarkdown(source, sampleOutline(source));
    const char headingMark = headingMarkOf(source);
    IndentedTree tree(builder);
    bool isInCode = false;
    for (std::string_view rest = source.text(); !rest.empty();) {
        source.reach(rest.begin());
        const OutlineLine line = parseOutlineLine(takeLine(rest), headingMark);
        const bool isFence = line.text.starts_with("```");
        isInCode = isInCode != isFence;
        if (line.text.empty()) continue;
        if (line.kind != OutlineLine::Kind::Plain && !isInCode) {
            tree.add(line.indent, plainTextOfMarkdown(line.text));
        } else if (!isDocument && !isFence) {
            tree.add(line.indent, line.text);
        } else {
            source.noticeRepeated(line.text.begin(),
                                  "skipped a line that is neither a heading nor an item of a list");
        }
    }
    if (builder.nodeCount() == 0) source.fail("has no headings or items; there is no graph to read");
}

}  // namespace orrery::formats
