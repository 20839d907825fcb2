#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

class MatrixMarketReader {
public:
    MatrixMarketReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), rest_(trim(source.text())) {}

    void read() {
        const std::string banner = looksLikeMatrixMarket(source_) ? lowercase(takeLine(rest_)) : "";
        isSymmetric_ = contains(banner, "symmetric") || contains(banner, "hermitian");
        hasValues_ = !contains(banner, "pattern");
        isComplex_ = contains(banner, "complex");
        const bool isDense = contains(banner, "array");

        const std::uint64_t count = readSize(isDense);
        isDense ? readArray(contains(banner, "skew")) : readCoordinates(count);
        if (nextLine()) source_.fail(place_, "more entries than the size line announces; correct that line");
        if (diagonal_ > 0) source_.record("diagonal entries", fmt::format("{}, not edges", diagonal_));
    }

private:
    bool nextLine() {
        rest_ = skipCommentLines(rest_, "%#");
        place_ = rest_.begin();
        source_.reach(place_);
        line_ = takeLine(rest_);
        return !line_.empty();
    }

    std::uint64_t takeCount(std::string_view what) {
        const std::string_view word = takeWord(line_);
        const auto count = parseCount(word);
        if (!count)
            source_.fail(place_, fmt::format("expected {}, not {}; correct the line", what, excerpt(word)));
        return *count;
    }

    /// Of a complex number with an imaginary part, its modulus.
    std::optional<double> takeValue() {
        const auto real = takeNumber();
        const double imaginary = isComplex_ ? takeNumber().value_or(0) : 0;
        return imaginary == 0 ? real : std::hypot(real.value_or(0), imaginary);
    }

    std::optional<double> takeNumber() {
        const std::string_view word = takeWord(line_);
        const auto value =
            contains(word, ",") ? parseLocalNumber(word, DecimalMark::Comma) : parseNumber(word);
        if (!value && !meansMissing(word) && !isOneOf(word, {"inf", "-inf"}))
            source_.fail(place_, fmt::format("expected a number, not {}; correct the line", excerpt(word)));
        return value;
    }

    /// Returns the number of entries.
    std::uint64_t readSize(bool isDense) {
        if (!nextLine()) source_.failCutOff("the size of the matrix");
        sizePlace_ = place_;
        rows_ = takeCount("the number of rows");
        columns_ = takeCount("the number of columns");
        if (isSymmetric_ && rows_ != columns_)
            source_.fail(place_, "a symmetric matrix must be square; correct the size");
        builder_.directed = !isSymmetric_ && rows_ == columns_;
        return isDense ? 0 : takeCount("the number of entries");
    }

    void addNodes() {
        const bool isSquare = rows_ == columns_;
        builder_.addNumberedNodes(base_, rows_, sizePlace_, isSquare ? "" : "row ");
        if (!isSquare) builder_.addNumberedNodes(base_, columns_, sizePlace_, "column ");
    }

    void addEntry(std::uint64_t row, std::uint64_t column, std::optional<double> value) {
        if (rows_ == columns_ && row == column) {
            ++diagonal_;
            return;
        }
        const EdgeId edge = builder_.addEdge(
            static_cast<NodeId>(row), static_cast<NodeId>(rows_ == columns_ ? column : rows_ + column));
        if (value) builder_.edgeAttributes.addNumber(edge, weightAttribute, *value);
    }

    bool hasIndexZero() const {
        for (std::string_view rest = rest_; !(rest = skipCommentLines(rest, "%#")).empty();) {
            std::string_view line = takeLine(rest);
            source_.reach(line.begin());
            if (takeWord(line) == "0" || takeWord(line) == "0") return true;
        }
        return false;
    }

    void readCoordinates(std::uint64_t count) {
        if (hasIndexZero()) {
            base_ = 0;
            source_.notice("has an index 0, so rows and columns are counted from 0");
        }
        addNodes();
        for (std::uint64_t entry = 0; entry < count; ++entry) {
            if (!nextLine()) source_.failCutOff(fmt::format("entry {} of {}", entry + 1, count));
            const std::uint64_t row = takeCount("a row") - base_;
            const std::uint64_t column = takeCount("a column") - base_;
            if (row >= rows_ || column >= columns_)
                source_.fail(
                    place_, fmt::format("this entry lies outside the {} by {} matrix; correct it or the size",
                                        rows_, columns_));
            addEntry(row, column, hasValues_ ? takeValue() : std::nullopt);
        }
    }

    /// Column by column; of a symmetric matrix only the lower triangle.
    void readArray(bool isSkew) {
        addNodes();
        for (std::uint64_t column = 0; column < columns_; ++column) {
            for (std::uint64_t row = isSymmetric_ ? column + isSkew : 0; row < rows_; ++row) {
                if (!nextLine()) source_.failCutOff(fmt::format("row {} of column {}", row + 1, column + 1));
                if (const auto value = takeValue(); value != 0) addEntry(row, column, value);
            }
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    std::string_view line_;
    const char* place_ = nullptr;
    const char* sizePlace_ = nullptr;
    bool isSymmetric_ = false;
    bool hasValues_ = false;
    bool isComplex_ = false;
    std::uint64_t rows_ = 0;
    std::uint64_t columns_ = 0;
    std::uint64_t base_ = 1;
    std::uint64_t diagonal_ = 0;
};

}  // namespace

bool looksLikeMatrixMarket(const Source& source) {
    const std::string_view text = trim(source.text());
    return text.starts_with('%') &&
           startsWithIgnoringCase(text.substr(std::min(text.find_first_not_of("% "), text.size())),
                                  "matrixmarket");
}

void readMatrixMarket(Source& source, GraphBuilder& builder) {
    MatrixMarketReader(source, builder).read();
}

}  // namespace orrery::formats
