#include <algorithm>
#include <array>
#include <limits>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/text/byte_size.hpp"
#include "layouts3d/formats/trees/indented_tree.hpp"
#include "layouts3d/formats/trees/lineage_tree.hpp"

namespace orrery::formats {
namespace {

enum class Stroke : std::uint8_t { Blank, Bar, Fork, Dash };

struct Glyph {
    std::string_view text;
    Stroke stroke;
};

/// Each takes one column. PowerShell and editors garble the box characters by reading UTF-8 as code page 437
/// or 1252.
constexpr auto glyphs = std::to_array<Glyph>({
    {" ", Stroke::Blank},  {"│", Stroke::Bar},         {"─", Stroke::Dash},       {"├", Stroke::Fork},
    {"└", Stroke::Fork},   {"|", Stroke::Bar},         {"-", Stroke::Dash},       {"+", Stroke::Fork},
    {"\\", Stroke::Fork},  {"`", Stroke::Fork},        {"\u00a0", Stroke::Blank}, {"┬á", Stroke::Blank},
    {"┬", Stroke::Dash},   {"╰", Stroke::Fork},        {"┣", Stroke::Fork},       {"┗", Stroke::Fork},
    {"┃", Stroke::Bar},    {"━", Stroke::Dash},        {"╠", Stroke::Fork},       {"╚", Stroke::Fork},
    {"║", Stroke::Bar},    {"═", Stroke::Dash},        {"\t", Stroke::Blank},     {"Γöé", Stroke::Bar},
    {"ΓöÇ", Stroke::Dash}, {"Γö£", Stroke::Fork},      {"Γöö", Stroke::Fork},     {"Γö¼", Stroke::Dash},
    {"â”‚", Stroke::Bar},  {"â”€", Stroke::Dash},      {"â”œ", Stroke::Fork},     {"â””", Stroke::Fork},
    {"â”¬", Stroke::Dash}, {"Â\u00a0", Stroke::Blank},
});

const Glyph* glyphAt(std::string_view text) {
    const auto* const found =
        std::ranges::find_if(glyphs, [&](const Glyph& glyph) { return text.starts_with(glyph.text); });
    return found == glyphs.end() ? nullptr : &*found;
}

struct DrawnLine {
    std::size_t column = 0;  ///< At which the text starts.
    bool hasBranch = false;
    bool touchesBranch = false;  ///< No blank follows the branch, as in the tree of Windows.
    std::string_view text;
};

/// A branch is a fork and its dashes. It ends the drawing, so a name may start with any character.
DrawnLine parseDrawnLine(std::string_view line) {
    // Maven puts its level before every line.
    if (!accept(line, "[INFO] ")) accept(line, "[INFO]");
    DrawnLine parsed;
    bool mayFork = false;
    for (const Glyph* glyph = glyphAt(line); glyph; glyph = glyphAt(line)) {
        const bool isDash = glyph->stroke == Stroke::Dash;
        if (parsed.hasBranch ? !isDash : isDash && !mayFork) break;
        if (glyph->stroke == Stroke::Fork && !glyphAt(line.substr(glyph->text.size()))) break;
        // A fork of box characters needs no dash.
        const bool isBoxFork = glyph->stroke == Stroke::Fork && glyph->text.size() > 1;
        parsed.hasBranch = parsed.hasBranch || isDash || isBoxFork;
        mayFork = glyph->stroke == Stroke::Fork || glyph->text == "|";
        line.remove_prefix(glyph->text.size());
        ++parsed.column;
    }
    parsed.text = trim(line);
    parsed.touchesBranch = parsed.hasBranch && !line.empty() && !isBlank(line.front());
    // The rules of tables in text end in a corner or a bar.
    if (parsed.hasBranch &&
        (parsed.text.empty() || containsAnyOf(parsed.text.substr(0, 1), "|:") ||
         parsed.text.starts_with("+-") || parsed.text == "+" || parsed.text.starts_with("┼") ||
         parsed.text.starts_with("┴") || parsed.text == "┘" || parsed.text == "┤"))
        return {};
    return parsed;
}

/// Cargo's headings, and the line in which tree counts what it has listed.
bool isRemarkOfTool(std::string_view text) {
    std::string_view rest = text;
    return (text.starts_with('[') && text.ends_with("dependencies]")) ||
           (parseByteSize(takeWord(rest)) &&
            (trim(rest).starts_with("director") || trim(rest).starts_with("used in ")));
}

/// A package without dependencies, as Cargo and pipdeptree write it.
bool isLonePackage(std::string_view text) {
    if (isLetter(text.front()) && contains(takeWord(text), "==")) return text.empty();
    const std::string_view version = takeWord(text);
    return version.size() > 5 && version[0] == 'v' && isDigit(version[1]);
}

class DrawnTreeReader {
public:
    DrawnTreeReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), tree_(builder) {}

    void read() {
        // On Windows the files of a folder have no branch.
        const bool listsFilesBare =
            std::ranges::any_of(firstLines(source_.text()), [](std::string_view line) {
                const DrawnLine parsed = parseDrawnLine(line);
                return parsed.touchesBranch && parsed.column % 4 == 0;
            });
        for (std::string_view rest = source_.text(); !rest.empty();) {
            source_.reach(rest.begin());
            const DrawnLine line = parseDrawnLine(takeLine(rest));
            if (line.text.empty() || (!line.hasBranch && isRemarkOfTool(line.text))) continue;
            if (line.hasBranch || (listsFilesBare && line.column > 0)) {
                if (!pending_.empty()) add(0, std::exchange(pending_, {}));
                add(line.column, line.text);
            } else {
                dropPending();
                pending_ = line.text;
                if (line.column > 0 && builder_.nodeCount() > 0) dropPending();
            }
        }
        dropPending();
        if (builder_.nodeCount() == 0) source_.fail("draws no branches; there is no graph to read");
        if (sizes_.empty()) return;
        const bool totals = areTotals(tree_.parents(), sizes_);
        addSums(tree_.parents(), std::move(sizes_), totals,
                builder_.nodeAttributes[builder_.nodeAttributes.declare(bytesAttribute)]);
        source_.record(bytesAttribute, "bytes");
    }

private:
    /// A line without a branch is a root if branches follow it.
    void dropPending() {
        const std::string_view text = std::exchange(pending_, {});
        if (text.empty()) return;
        if (isLonePackage(text)) {
            add(0, text);
        } else {
            source_.noticeRepeated(text.begin(), "skipped a line that is no part of the drawn tree");
        }
    }

    void add(std::size_t column, std::string_view text) {
        // `tree -s` and `tree -h` write "[4.0K]  name".
        std::optional<ByteSize> size;
        if (const std::size_t end = text.find("]  ");
            text.starts_with('[') && end != std::string_view::npos) {
            std::string_view facts = text.substr(1, end - 1);
            size = parseByteSize(takeLastWord(facts));
            text = trim(text.substr(end + 1));
        }
        const std::size_t remark = std::min(text.find("  # "), text.size());
        std::string_view name = trim(text.substr(0, remark));
        // Both say that the children are listed elsewhere.
        for (const std::string_view repeated : {" (*)", " deduped"})
            if (name.ends_with(repeated)) name.remove_suffix(repeated.size());
        const NodeId node = tree_.add(column, name);
        if (remark < text.size())
            builder_.nodeAttributes.addText(node, "note", trim(text.substr(remark + 3)));
        if (!size) return;
        sizes_.resize(builder_.nodeCount(), std::numeric_limits<double>::quiet_NaN());
        sizes_[node] = size->size;
    }

    Source& source_;
    GraphBuilder& builder_;
    IndentedTree tree_;
    std::string_view pending_;
    NodeVector<double> sizes_;
};

}  // namespace

bool looksLikeDrawnTree(const Source& source) {
    const auto lines = firstLines(source.text());
    std::size_t branches = 0;
    std::size_t logged = 0;
    for (const std::string_view line : lines) {
        branches += parseDrawnLine(line).hasBranch;
        logged += line.starts_with("[INFO]");
    }
    return branches > 0 && (5 * branches >= lines.size() || 2 * logged > lines.size() ||
                            contains(source.text().substr(0, 200), ":.\n") ||
                            source.text().starts_with("Folder PATH listing"));
}

void readDrawnTree(Source& source, GraphBuilder& builder) {
    DrawnTreeReader(source, builder).read();
}

}  // namespace orrery::formats
