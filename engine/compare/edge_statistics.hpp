#pragma once

#include <span>
#include <vector>

#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// A number for each edge on show, sorted, so that any bar of a histogram is a stretch of it.
class SortedEdges {
public:
    void add(double value, EdgeId edge) { entries_.emplace_back(value, edge); }
    void sort();

    double most() const { return entries_.empty() ? 0 : entries_.back().first; }
    /// Of the edges from `low` up to but not including `high`.
    std::size_t count(double low, double high) const { return between(low, high).size(); }
    std::vector<EdgeId> edges(double low, double high) const;

private:
    using Entry = std::pair<double, EdgeId>;
    std::span<const Entry> between(double low, double high) const;

    std::vector<Entry> entries_;
};

struct EdgeStatistics {
    SortedEdges bends;
    SortedEdges lengths;
};

EdgeStatistics measureEdges(const Scene& scene);

/// The bounds of at most `mostBars` bars from 0 to past `most`, at round numbers. Where the values span
/// orders of magnitude the bars double in width.
std::vector<double> barBounds(double most, bool whole, std::size_t mostBars);

}  // namespace orrery::engine
