#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace orrery {

/// A list of items for each of the numbers 0 to size() - 1, as compressed rows.
template <class T>
struct RowsOf {
    std::vector<std::uint32_t> starts{0};
    std::vector<T> items;

    std::uint32_t size() const { return static_cast<std::uint32_t>(starts.size() - 1); }
    std::span<const T> operator[](std::uint32_t row) const {
        return {items.data() + starts[row], items.data() + starts[row + 1]};
    }
    /// Makes a row of the items added since the last.
    void endRow() { starts.push_back(static_cast<std::uint32_t>(items.size())); }

    auto operator<=>(const RowsOf&) const = default;
};

/// Sorts items into rows, keeping their order. `each(put)` calls put(row, item) for all, and is run twice.
template <class T, class Each>
RowsOf<T> sortIntoRows(std::uint32_t rowCount, const Each& each) {
    RowsOf<T> rows;
    // Counted two places up, so that filling the rows moves each start into its own place.
    rows.starts.resize(std::size_t{rowCount} + 2);
    each([&](std::uint32_t row, const T&) { ++rows.starts[row + 2]; });
    for (std::size_t at = 1; at < rows.starts.size(); ++at) rows.starts[at] += rows.starts[at - 1];
    rows.items.resize(rows.starts.back());
    each([&](std::uint32_t row, const T& item) { rows.items[rows.starts[row + 1]++] = item; });
    rows.starts.pop_back();
    return rows;
}

}  // namespace orrery
