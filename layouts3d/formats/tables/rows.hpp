#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

struct Dialect {
    std::string delimiter = " ";  ///< A space stands for any run of blanks.
    char quote = '"';
    std::string commentMarks = "#%";
    bool hasTuples = false;  ///< Blanks do not split "(0, 1)", as which NetworkX writes the nodes of a grid.

    bool splitsAtBlanks() const { return delimiter == " "; }
    bool isComment(std::string_view line) const;
};

/// Whether a spreadsheet would calculate the text. Such a cell is written in quotes with an apostrophe in
/// front, which RowReader takes off again.
bool startsLikeFormula(std::string_view text);

/// In quotes if it holds a delimiter, or starts like a comment, a quotation or a formula.
std::string writtenCell(std::string_view text);

/// Splits text into rows of cells, trimmed outside quotes (RFC 4180 and its common variants), passing over
/// comments and rows with nothing in them.
class RowReader {
public:
    /// A trial reads on past faults and gives no notices, since the dialect may be the wrong one.
    enum class Mode : std::uint8_t { Final, Trial };

    RowReader(Source& source, std::string_view text, Dialect dialect, Mode mode = Mode::Final);

    bool next();
    /// Valid until the next row.
    std::span<const std::string_view> cells() const { return cells_; }
    /// Empty beyond the end of the row.
    std::string_view operator[](std::size_t column) const {
        return column < cells_.size() ? cells_[column] : "";
    }
    /// The number of cells up to the last that is not empty.
    std::size_t filledWidth() const;
    /// Whether all cells point into the text itself, and so outlive the row.
    bool isVerbatim() const { return unescaped_.empty(); }
    const char* place() const { return place_; }
    /// Whether only blanks, delimiters and comments follow.
    bool isLast() const;
    bool followsGap() const { return followsGap_; }

private:
    void skipComment();
    void splitAtBlanks();
    void splitAtDelimiter();
    void skipPadding();
    bool endsCell(const char* at) const;
    void takeBare();
    enum class Escape : std::uint8_t { Doubling, Backslash };
    const char* findClosingQuote(Escape escape) const;
    bool takeQuoted(Escape escape);
    bool takeQuoted();
    std::string_view unescape(std::string_view quoted, Escape escape);

    Source& source_;
    Dialect dialect_;
    Mode mode_;
    const char* at_;
    const char* end_;
    const char* place_;
    bool followsGap_ = false;
    std::vector<std::string_view> cells_;
    std::deque<std::string> unescaped_;
};

}  // namespace orrery::formats
