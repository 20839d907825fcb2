#include "engine/graphics/color_table.hpp"

#include <algorithm>

namespace orrery::engine {

ColorTable::ColorTable(std::vector<Range> ranges, Color elsewhere) : runs_{{0, elsewhere}} {
    std::ranges::sort(ranges, {}, [](const Range& range) { return std::pair(range.first, ~range.end); });
    std::vector<Range> open{{0, noColorKey, elsewhere}};
    const auto closeUpTo = [&](ColorKey key) {
        while (open.back().end <= key) {
            const ColorKey end = open.back().end;
            open.pop_back();
            startRun(end, open.back().color);
        }
    };
    for (const Range& range : ranges) {
        closeUpTo(range.first);
        startRun(range.first, range.color);
        open.push_back(range);
    }
    closeUpTo(noColorKey - 1);
}

ColorTable::ColorTable(const ColorTable& from, const ColorTable& to, double share) {
    std::vector<Run> both;
    std::ranges::merge(from.runs_, to.runs_, std::back_inserter(both), {}, &Run::first, &Run::first);
    Cursor before(&from);
    Cursor after(&to);
    for (const Run& run : both)
        startRun(run.first, mix(before.colorOf(run.first, {}), after.colorOf(run.first, {}), share));
}

void ColorTable::startRun(ColorKey first, Color color) {
    if (!runs_.empty() && runs_.back().first == first) runs_.pop_back();
    if (runs_.empty() || runs_.back().color != color) runs_.push_back({first, color});
}

std::size_t ColorTable::indexAt(ColorKey key) const {
    std::size_t index = 0;
    for (std::size_t count = runs_.size(); count > 1; count -= count / 2)
        index += runs_[index + count / 2].first <= key ? count / 2 : 0;
    return index;
}

void ColorTable::Cursor::moveTo(ColorKey key) {
    const std::vector<Run>& runs = table_->runs_;
    const std::size_t index = table_->indexAt(key);
    first_ = runs[index].first;
    length_ = (index + 1 < runs.size() ? runs[index + 1].first : noColorKey) - first_;
    color_ = runs[index].color;
}

}  // namespace orrery::engine
