#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "engine/graphics/color.hpp"

namespace orrery::engine {

/// Lets a mark take its colour from the frame's ColorTable, so that colours can change while marks are kept.
using ColorKey = std::uint32_t;
inline constexpr ColorKey noColorKey = std::numeric_limits<ColorKey>::max();

/// A colour for every key, in runs.
class ColorTable {
public:
    struct Run {
        ColorKey first;
        Color color;
    };
    /// The keys from `first` up to `end`.
    struct Range {
        ColorKey first;
        ColorKey end;
        Color color;
    };

    /// Any two ranges are disjoint or nested, and the inner one wins.
    ColorTable(std::vector<Range> ranges, Color elsewhere);
    ColorTable(const ColorTable& from, const ColorTable& to, double share);

    Color at(ColorKey key) const { return runs_[indexAt(key)].color; }
    /// Ascending, and the first begins at 0.
    const std::vector<Run>& runs() const { return runs_; }

    /// Looks up many keys, quickly if each is near the one before. The table may be null.
    class Cursor {
    public:
        explicit Cursor(const ColorTable* table) : table_(table) {}

        /// The key's colour with the alpha of `own`; or `own`, without a key or a table.
        Color colorOf(ColorKey key, Color own) {
            if (key == noColorKey || !table_) return own;
            if (key - first_ >= length_) moveTo(key);
            return {color_.r, color_.g, color_.b, own.a};
        }

    private:
        void moveTo(ColorKey key);

        const ColorTable* table_;
        ColorKey first_ = 0;
        ColorKey length_ = 0;
        Color color_;
    };

private:
    std::size_t indexAt(ColorKey key) const;
    void startRun(ColorKey first, Color color);

    std::vector<Run> runs_;
};

}  // namespace orrery::engine
