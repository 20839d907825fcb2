#pragma once

#include <span>

#include "engine/scene/color_scheme.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/graph/attributes.hpp"

namespace orrery::engine {

/// The values of a text column, which are coloured by their rank in frequency. That rank is their ColorKey.
class Categories {
public:
    explicit Categories(const TextColumn& texts);

    /// The most values that have a colour of their own at once.
    static constexpr std::size_t mostHues = 12;

    std::size_t size() const { return byUse_.size(); }
    ColorKey keyOf(std::uint32_t code) const {
        return code == TextColumn::missing ? noColorKey : ranks_[code];
    }
    /// Of all rows that have a value.
    double shareOf(ColorKey key) const { return shares_[key]; }

    /// Gives these values, in ascending order, a hue each, and all others grey. A value gets the same hue
    /// whenever no commoner one needs it. There must be no more values than `hues`.
    ColorScheme schemeFor(std::span<const ColorKey> chosen, std::span<const Color> hues,
                          const Theme& theme) const;

private:
    const TextColumn* texts_;
    std::vector<std::uint32_t> byUse_;
    std::vector<ColorKey> ranks_;
    std::vector<double> shares_;
};

}  // namespace orrery::engine
