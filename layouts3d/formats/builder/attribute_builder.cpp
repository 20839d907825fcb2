#include "layouts3d/formats/builder/attribute_builder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"

namespace orrery::formats {
namespace {

/// Postcodes and long serial numbers would lose digits as numbers.
bool isCode(std::string_view text) {
    constexpr std::size_t exactDigits = 15;
    const bool suspect = (text.size() > 1 && text.front() == '0') || text.size() > exactDigits;
    return suspect && std::ranges::all_of(text, isDigit);
}

/// What programs and spreadsheets print when a calculation has no finite result.
bool isFailedNumber(std::string_view text) {
    return isOneOf(
        text, {"inf", "-inf", "infinity", "-infinity", "#div/0!", "#value!", "#ref!", "#num!", "#name?"});
}

bool readAlike(const std::optional<NumberColumn>& a, const std::optional<NumberColumn>& b) {
    const auto same = [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); };
    return a && b ? std::ranges::equal(*a, *b, same) : !a && !b;
}

Attribute finishColumn(std::string_view name, const ColumnBuilder& column, std::uint32_t rowCount,
                       DecimalMark likelyMark, Source& source) {
    const bool markIsGiven = source.options().table.decimalComma.has_value();
    const DecimalMark otherMark = likelyMark == DecimalMark::Point ? DecimalMark::Comma : DecimalMark::Point;
    auto numbers = column.numbers(rowCount, likelyMark);
    if (markIsGiven && !readAlike(numbers, column.numbers(rowCount, otherMark)))
        source.record("decimal mark", likelyMark == DecimalMark::Point ? "point" : "comma");
    if (numbers && !markIsGiven) {
        // A point in a file that gives no reason to expect commas needs no remark.
        const auto ambiguous = column.firstAmbiguousNumber();
        if (ambiguous && (likelyMark == DecimalMark::Comma || contains(*ambiguous, ",")) &&
            column.numbers(rowCount, otherMark))
            source.notice(fmt::format("in {}, {} is read as {}; --decimal says which mark the file uses",
                                      excerpt(name), excerpt(*ambiguous),
                                      parseLocalNumber(*ambiguous, likelyMark).value_or(0)));
    }
    if (!numbers && !markIsGiven) numbers = column.numbers(rowCount, otherMark);
    if (numbers) return {std::string(name), std::move(*numbers)};
    return {std::string(name), column.texts(rowCount)};
}

}  // namespace

void ColumnBuilder::addNumber(std::uint32_t row, double value) {
    if (!std::isfinite(value)) return;
    numberRows_.push_back(row);
    numbers_.push_back(value);
}

void ColumnBuilder::addText(std::uint32_t row, std::string_view text) {
    isText_ = true;
    textRows_.push_back(row);
    texts_.add(text);
}

void ColumnBuilder::addUntyped(std::uint32_t row, std::string_view text) {
    if (text.empty()) return;
    if (!isText_) countIfStray(row, text);
    textRows_.push_back(row);
    texts_.add(text);
}

void ColumnBuilder::countIfStray(std::uint32_t row, std::string_view text) {
    constexpr std::size_t fewestOfText = 100;
    if (std::ranges::all_of(text, isDigit) || isNumberInAnyLocale(text)) return;
    if (meansMissing(text) || isFailedNumber(text)) {
        ++gaps_;
    } else if (stray_.count++ == 0) {
        stray_ = {row, std::string(text), text.begin(), 1};
    }
    isText_ = stray_.count >= fewestOfText;
}

std::optional<ColumnBuilder::Stray> ColumnBuilder::takeStray() {
    const std::size_t numbers = valueCount() - gaps_ - stray_.count;
    if (isText_ || stray_.count == 0) return std::nullopt;
    isText_ = true;
    return numbers + 1 >= 3 * stray_.count ? std::optional(stray_) : std::nullopt;
}

std::optional<NumberColumn> ColumnBuilder::numbers(std::uint32_t rowCount, DecimalMark mark) const {
    if (isText_) return std::nullopt;
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    const auto fallback = parseNumber(default_);
    if (!fallback && !meansMissing(default_)) return std::nullopt;
    NumberColumn column(rowCount, fallback.value_or(none));
    for (std::size_t entry = 0; entry < numbers_.size(); ++entry)
        column[numberRows_[entry]] = numbers_[entry];
    bool anyNumber = !numbers_.empty() || texts_.empty();
    for (std::uint32_t entry = 0; entry < texts_.size(); ++entry) {
        const std::string_view text = texts_[entry];
        if (const auto number = parseLocalNumber(text, mark); number && !isCode(text)) {
            column[textRows_[entry]] = *number;
            anyNumber = true;
        } else if (!meansMissing(text) && !isFailedNumber(text)) {
            return std::nullopt;
        } else {
            column[textRows_[entry]] = none;
        }
    }
    return anyNumber ? std::optional(std::move(column)) : std::nullopt;
}

TextColumn ColumnBuilder::texts(std::uint32_t rowCount) const {
    StringTable values;
    std::vector<std::uint32_t> codes(rowCount,
                                     default_.empty() ? TextColumn::missing : values.intern(default_));
    for (std::size_t entry = 0; entry < numbers_.size(); ++entry)
        codes[numberRows_[entry]] = values.intern(fmt::format("{}", numbers_[entry]));
    for (std::uint32_t entry = 0; entry < texts_.size(); ++entry)
        codes[textRows_[entry]] = values.intern(texts_[entry]);
    return {std::move(values).release(), std::move(codes)};
}

std::optional<std::string_view> ColumnBuilder::firstAmbiguousNumber() const {
    for (std::uint32_t entry = 0; entry < texts_.size(); ++entry) {
        const std::string_view text = texts_[entry];
        if (!containsAnyOf(text, ".,")) continue;
        const bool ambiguous =
            parseLocalNumber(text, DecimalMark::Point) && parseLocalNumber(text, DecimalMark::Comma);
        return ambiguous ? std::optional(text) : std::nullopt;
    }
    return std::nullopt;
}

template <Id Row>
std::uint32_t AttributeBuilder<Row>::declare(std::string_view name) {
    const std::uint32_t column = names_.intern(name);
    if (column == columns_.size()) {
        columns_.emplace_back();
        columns_.back().setIsText(isOneOf(name, {"label", "name"}));
    }
    return column;
}

template <Id Row>
void AttributeBuilder<Row>::noticeStrayCells(Source& source,
                                             const std::function<std::string(Row)>& describe) {
    constexpr std::size_t mostNotices = 10;
    for (std::uint32_t index = 0, given = 0; index < columns_.size() && given < mostNotices; ++index) {
        const auto stray = columns_[index].takeStray();
        if (!stray) continue;
        ++given;
        const std::string cell = source.holds(stray->place)
                                     ? fmt::format("line {}", source.lineOf(stray->place))
                                     : describe(Row{stray->row});
        source.notice(
            fmt::format("kept {} as text, because {} has {}, which is no number{}; correct or empty it",
                        excerpt(names_[index]), cell, excerpt(stray->text),
                        stray->count > 1 ? fmt::format(" (and {} more like it)", stray->count - 1) : ""));
    }
}

template <Id Row>
Attributes AttributeBuilder<Row>::finish(std::uint32_t rowCount, DecimalMark likelyMark, Source& source) && {
    Attributes attributes;
    std::size_t sparseCells = 0;
    std::size_t dropped = 0;
    for (std::uint32_t index = 0; index < columns_.size(); ++index) {
        source.progress().report("Collecting attributes", index, columns_.size());
        const ColumnBuilder column = std::move(columns_[index]);
        const bool sparse = 64 * column.valueCount() < rowCount;
        if (sparse) sparseCells += rowCount;
        if (sparse && sparseCells > maxSparseCells) {
            ++dropped;
        } else {
            attributes.push_back(finishColumn(names_[index], column, rowCount, likelyMark, source));
        }
    }
    if (dropped > 0)
        source.notice(fmt::format("skipped {} that hardly any row has", counted(dropped, "attribute")));
    return attributes;
}

template class AttributeBuilder<NodeId>;
template class AttributeBuilder<EdgeId>;

}  // namespace orrery::formats
