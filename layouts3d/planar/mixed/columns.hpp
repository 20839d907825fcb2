#pragma once

#include <vector>

#include "layouts3d/planar/separation.hpp"

namespace orrery::planar {

/// The x coordinates of the mixed model. Every shift that the placement asks for is noted, and all are made
/// at the end by longest paths, so that no column stays unused that a later shell could have taken.
class Columns {
public:
    /// A grid column at a fixed distance from a movable line.
    struct Column {
        std::uint32_t line = 0;
        int offset = 0;

        Column operator+(int shift) const { return {line, offset + shift}; }
    };

    /// What is drawn between two columns.
    enum class Span : std::uint8_t {
        Nothing,
        LevelEdge,
        Jog,  ///< The horizontal part of an edge, which saves a bend if it vanishes.
    };

    Column add() { return {lines_++, 0}; }
    void reserve(std::size_t orders) { separations_.reserve(orders); }
    /// `right` must not lie left of `left`.
    void order(Column left, Column right, Span span = Span::Nothing);
    /// The least width. Within it, all lines but those of the two ends then slide to save bends and length.
    void solve(Column leftEnd, Column rightEnd);
    int operator[](Column column) const { return x_[column.line] + column.offset; }

private:
    int slack(const Separation& separation) const {
        return x_[separation.to] - x_[separation.from] - separation.gap;
    }
    void slide(std::uint32_t line, std::span<const std::uint32_t> before,
               std::span<const std::uint32_t> after);

    std::uint32_t lines_ = 0;
    std::vector<Separation> separations_;
    std::vector<Span> spans_;
    std::vector<int> x_;
};

}  // namespace orrery::planar
