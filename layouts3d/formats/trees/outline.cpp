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
    return source.extension() == "org" ? '*' : '#';
}

struct OutlineSample {
    std::size_t lines = 0;
    std::size_t marked = 0;  ///< Items and headings.
    std::size_t items = 0;
    std::size_t children = 0;
    std::size_t misaligned = 0;  ///< Lines that return to an indent that no ancestor has.
    std::size_t foreign = 0;     ///< Lines of tables, programs and settings.
};

bool isForeignToOutlines(const OutlineLine& line) {
    std::string_view rest = line.text;
    const bool isRow = contains(rest, "\t") || (parseNumber(takeWord(rest)) && parseNumber(takeWord(rest)));
    const std::string_view last =
        line.text.substr(line.text.size() - std::min<std::size_t>(line.text.size(), 1));
    const bool isCode = containsAnyOf(last, "{};:,") || contains(line.text, " = ") ||
                        contains(line.text, ": ") || contains(line.text, "->") || line.text.starts_with('<');
    return line.kind == OutlineLine::Kind::Plain && (isRow || isCode);
}

OutlineSample sampleOutline(const Source& source) {
    OutlineSample sample;
    std::vector<std::size_t> open;
    for (const std::string_view text : firstLines(source.text())) {
        const OutlineLine line = parseOutlineLine(text, headingMarkOf(source));
        ++sample.lines;
        sample.marked += line.kind != OutlineLine::Kind::Plain;
        sample.items += line.kind == OutlineLine::Kind::Item;
        sample.foreign += isForeignToOutlines(line);
        const bool returns = !open.empty() && line.indent < open.back() && line.indent >= headingLevels;
        sample.misaligned += returns && !std::ranges::binary_search(open, line.indent);
        while (!open.empty() && open.back() >= line.indent) open.pop_back();
        // To a table, a heading is a comment.
        sample.children +=
            !open.empty() && (line.kind != OutlineLine::Kind::Plain || open.back() >= headingLevels);
        open.push_back(line.indent);
    }
    return sample;
}

bool isMarkdown(const Source& source, const OutlineSample& sample) {
    const bool isNamed = isOneOf(source.extension(), {"md", "markdown", "org"});
    return (isNamed && sample.marked > 1) || (sample.items > 0 && 2 * sample.marked > sample.lines);
}

}  // namespace

Guess guessOutline(Source& source, const Table& table) {
    const OutlineSample sample = sampleOutline(source);
    const bool hasHeader =
        !table.sample.empty() && isKnownHeader(table.sample.front().cells) && table.regularity > 0.9;
    if (sample.children == 0 || hasHeader) return {};
    if (isMarkdown(source, sample))
        return {likelyOrNamed(source, {"md", "markdown", "org"}), "a nested list"};
    const bool isClean = 4 * sample.foreign < sample.lines && 10 * sample.misaligned < sample.lines;
    if (3 * sample.children < sample.lines || 2 * sample.foreign > sample.lines + 2) return {};
    return {isClean ? Certainty::Likely : Certainty::Possible, "a tree by its indentation"};
}

void readOutline(Source& source, GraphBuilder& builder) {
    const bool isList = isMarkdown(source, sampleOutline(source));
    const bool isDocument = isOneOf(source.extension(), {"md", "markdown", "org"});
    IndentedTree tree(builder);
    bool isInCode = false;
    for (std::string_view rest = source.text(); !rest.empty();) {
        source.reach(rest.begin());
        const OutlineLine line = parseOutlineLine(takeLine(rest), headingMarkOf(source));
        const bool isFence = line.text.starts_with("```");
        isInCode = isInCode != isFence;
        if (line.text.empty()) continue;
        if (!isList) {
            tree.add(line.indent, line.text);
        } else if (line.kind != OutlineLine::Kind::Plain && !isInCode) {
            tree.add(line.indent, plainTextOfMarkdown(line.text));
        } else if (!isDocument && !isInCode && !isFence) {
            // pipdeptree and people's notes put no mark before the top level.
            tree.add(line.indent, line.text);
        } else {
            source.noticeRepeated(line.text.begin(),
                                  "skipped a line that is neither a heading nor an item of a list");
        }
    }
    if (builder.nodeCount() == 0) source.fail("has no headings or items; there is no graph to read");
}

}  // namespace orrery::formats
