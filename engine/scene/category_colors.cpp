#include "engine/scene/category_colors.hpp"

#include <algorithm>
#include <numeric>

namespace orrery::engine {

Categories::Categories(const TextColumn& texts)
    : texts_(&texts), byUse_(texts.values.size()), ranks_(byUse_.size()) {
    std::vector<std::uint32_t> uses(size());
    for (const std::uint32_t code : texts.codes)
        if (code != TextColumn::missing) ++uses[code];
    const double total = std::max(std::accumulate(uses.begin(), uses.end(), 0.0), 1.0);
    std::iota(byUse_.begin(), byUse_.end(), 0U);
    std::ranges::sort(byUse_, {}, [&](std::uint32_t code) { return std::pair(~uses[code], code); });
    for (ColorKey rank = 0; const std::uint32_t code : byUse_) {
        ranks_[code] = rank++;
        shares_.push_back(uses[code] / total);
    }
}

ColorScheme Categories::schemeFor(std::span<const ColorKey> chosen, std::span<const Color> hues,
                                  const Theme& theme) const {
    std::vector<Color> free(hues.begin(), hues.end());
    std::vector<LegendEntry> entries;
    for (const ColorKey key : chosen) {
        const Color usual = hues[key % hues.size()];
        entries.push_back(
            {std::erase(free, usual) > 0 ? usual : transparent, std::string(texts_->values[byUse_[key]])});
    }
    std::vector<ColorTable::Range> ranges;
    auto next = free.begin();
    for (std::size_t at = 0; at < chosen.size(); ++at) {
        if (entries[at].color == transparent) entries[at].color = *next++;
        ranges.push_back({chosen[at], chosen[at] + 1, entries[at].color});
    }
    if (size() > chosen.size()) entries.push_back({theme.neutral, "other"});
    return {ColorTable(std::move(ranges), theme.neutral), std::move(entries)};
}

}  // namespace orrery::engine
