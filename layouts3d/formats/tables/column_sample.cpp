#include "layouts3d/formats/tables/column_sample.hpp"

#include <algorithm>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

bool isPercentage(std::string_view cell) {
    return cell.ends_with('%') && isNumberInAnyLocale(trim(cell.substr(0, cell.size() - 1)));
}

}  // namespace

ColumnSample::ColumnSample(std::span<const SampleRow> rows, std::size_t column) {
    for (const SampleRow& row : rows) {
        const std::string_view cell = withoutPointZero(row[column]);
        if (meansMissing(cell)) continue;
        values.intern(cell);
        ++filled;
        const bool isNumber = isNumberInAnyLocale(cell);
        numbers += isNumber || isPercentage(cell);
        measurements += isPercentage(cell) || (isNumber && containsAnyOf(cell, ".,"));
    }
}

std::size_t ColumnSample::sharedWith(const ColumnSample& other) const {
    std::size_t shared = 0;
    for (std::uint32_t value = 0; value < values.size(); ++value)
        shared += other.values.find(values[value]).has_value();
    return shared;
}

bool meansTotal(std::string_view cell) {
    if (cell.ends_with(':')) cell.remove_suffix(1);
    return isOneOf(cell,
                   {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "gesamtergebnis",
                    "totale", "totaal", "total général", "total general", "合计", "合計", "总计", "Итого"});
}

bool looksLikeTotals(std::span<const std::string_view> cells) {
    const auto first = std::ranges::find_if_not(cells, &std::string_view::empty);
    return first != cells.end() && meansTotal(*first) &&
           std::all_of(first + 1, cells.end(),
                       [](std::string_view cell) { return isEdgeData(cell) || isPercentage(cell); });
}

}  // namespace orrery::formats
