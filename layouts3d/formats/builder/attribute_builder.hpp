#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/graph/attributes.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::formats {

/// The values of one attribute, in any order. A later value of a row replaces an earlier one.
class ColumnBuilder {
public:
    /// Skips a value that is not finite.
    void addNumber(std::uint32_t row, double value);
    /// Makes the whole column text.
    void addText(std::uint32_t row, std::string_view text);
    /// For formats without types: the column holds numbers if every such value is one. Skips empty text.
    void addUntyped(std::uint32_t row, std::string_view text);
    /// The untyped value of the rows that get none.
    void setDefault(std::string_view text) { default_ = text; }
    void setIsText(bool isText) { isText_ = isText; }

    std::size_t valueCount() const { return numbers_.size() + texts_.size(); }

    /// Nothing if the column holds text, or numbers spelled with the other mark.
    std::optional<NumberColumn> numbers(std::uint32_t rowCount, DecimalMark mark) const;
    TextColumn texts(std::uint32_t rowCount) const;
    /// A value such as "1,234" that means something else with the other mark.
    std::optional<std::string_view> firstAmbiguousNumber() const;

    /// A value that is no number, among many that are.
    struct Stray {
        std::uint32_t row = 0;
        std::string text;
        const char* place = nullptr;  ///< Where the value was read from, which need not be the file's text.
        std::size_t count = 0;        ///< Of all such values.
    };
    /// The first, if they are few. It is given only once.
    std::optional<Stray> takeStray();

private:
    void countIfStray(std::uint32_t row, std::string_view text);

    Stray stray_;
    std::size_t gaps_ = 0;
    std::vector<std::uint32_t> numberRows_;
    std::vector<double> numbers_;
    std::vector<std::uint32_t> textRows_;
    StringPool texts_;
    std::string default_;
    bool isText_ = false;
};

/// The attributes of all nodes or of all edges, kept sparse until the number of rows is known.
template <Id Row>
class AttributeBuilder {
public:
    /// The column's number, which saves looking the name up for every value.
    std::uint32_t declare(std::string_view name);
    ColumnBuilder& operator[](std::uint32_t column) { return columns_[column]; }

    void addNumber(Row row, std::string_view name, double value) {
        columns_[declare(name)].addNumber(indexOf(row), value);
    }
    void addText(Row row, std::string_view name, std::string_view text) {
        columns_[declare(name)].addText(indexOf(row), text);
    }
    void addUntyped(Row row, std::string_view name, std::string_view text) {
        columns_[declare(name)].addUntyped(indexOf(row), text);
    }

    /// `describe` names a row, for a cell whose line is not known.
    void noticeStrayCells(Source& source, const std::function<std::string(Row)>& describe);

    /// `likelyMark` settles the columns that read as numbers with either mark.
    Attributes finish(std::uint32_t rowCount, DecimalMark likelyMark, Source& source) &&;

private:
    StringTable names_;
    std::vector<ColumnBuilder> columns_;
};

}  // namespace orrery::formats
