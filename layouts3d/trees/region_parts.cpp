#include "layouts3d/trees/region_parts.hpp"

#include <algorithm>
#include <numeric>

namespace orrery {
namespace {

constexpr std::uint32_t noRank = indexOf(noNode);
/// A spine goes on while it keeps this share of its top's weight.
constexpr double spineShare = 0.94;
constexpr std::ptrdiff_t fewestInLattice = 5;
/// Heavier leaves get cells of their own, which show their size.
constexpr double heaviestInLattice = 3;
constexpr std::size_t fewestInChain = 16;

}  // namespace

void RegionParts::listSubtree(std::uint32_t top) {
    clear();
    findSpine(top);
    nodesAboveChains_ = spine_.size();
    std::uint32_t below = noRank;
    for (std::size_t end = spine_.size(); end > 0;) {
        std::size_t start = end - 1;
        while (below != noRank && start > 0 && childCount(spine_[start]) == 1 &&
               childCount(spine_[start - 1]) == 1)
            --start;
        if (end - start >= fewestInChain) {
            addChain(std::span(spine_).subspan(start, end - start));
            nodesAboveChains_ = start;
            below = spine_[start];
            end = start;
        }
        for (; end > start; --end) {
            const std::uint32_t node = spine_[end - 1];
            addFamily(node, tree_.childStarts[node], tree_.childStarts[node + 1], below);
            if (end == nodesAboveChains_) commonParts_ = parts_.size();
            below = node;
        }
    }
}

void RegionParts::listRoots() {
    clear();
    addFamily(noRank, 0, tree_.childStarts.front(), noRank);
}

void RegionParts::clear() {
    parts_.clear();
    members_.clear();
    spine_.clear();
}

void RegionParts::findSpine(std::uint32_t top) {
    spine_.assign(1, top);
    for (;;) {
        const std::uint32_t node = spine_.back();
        const auto heaviest =
            static_cast<std::uint32_t>(std::max_element(weights_.begin() + tree_.childStarts[node],
                                                        weights_.begin() + tree_.childStarts[node + 1]) -
                                       weights_.begin());
        const bool isNearlyAll = childCount(node) == 1 || weights_[heaviest] >= spineShare * weights_[top];
        if (!isNearlyAll || childCount(heaviest) == 0) return;
        spine_.push_back(heaviest);
    }
}

double RegionParts::ownWeight(std::uint32_t rank) const {
    return weights_[rank] - std::accumulate(weights_.begin() + tree_.childStarts[rank],
                                            weights_.begin() + tree_.childStarts[rank + 1], 0.0);
}

void RegionParts::addChain(std::span<const std::uint32_t> chain) {
    parts_.push_back({weights_[chain.front()] - weights_[tree_.childStarts[chain.back()]],
                      static_cast<std::uint32_t>(members_.size()), static_cast<std::uint32_t>(chain.size()),
                      Kind::Chain});
    members_.insert(members_.end(), chain.begin(), chain.end());
}

void RegionParts::addFamily(std::uint32_t parent, std::uint32_t from, std::uint32_t to,
                            std::uint32_t leftOut) {
    const auto first = static_cast<std::ptrdiff_t>(parts_.size());
    leaves_.clear();
    for (std::uint32_t child = from; child < to; ++child) {
        if (childCount(child) == 0) {
            leaves_.push_back(child);
        } else if (child != leftOut) {
            parts_.push_back({weights_[child], child, 1, Kind::Subtree});
        }
    }
    if (!addLeaves(parent) && parent != noRank) parts_.push_back({ownWeight(parent), parent, 1, Kind::Cell});
    std::ranges::sort(parts_.begin() + first, parts_.end(), {},
                      [](const Part& part) { return std::tuple(-part.weight, part.kind, part.first); });
}

/// Whether the parent got a place among them.
bool RegionParts::addLeaves(std::uint32_t parent) {
    const auto heavierFirst = [&](std::uint32_t leaf) { return std::pair(-weights_[leaf], leaf); };
    if (!std::ranges::is_sorted(leaves_, {}, heavierFirst)) std::ranges::sort(leaves_, {}, heavierFirst);
    bool holdsParent = false;
    for (auto run = leaves_.begin(); run != leaves_.end();) {
        const double weight = weights_[*run];
        const auto end =
            std::find_if(run, leaves_.end(), [&](std::uint32_t leaf) { return weights_[leaf] != weight; });
        if (end - run < fewestInLattice || weight > heaviestInLattice) {
            for (; run != end; ++run) parts_.push_back({weight, *run, 1, Kind::Cell});
            continue;
        }
        Part lattice{weight * static_cast<double>(end - run), static_cast<std::uint32_t>(members_.size()), 0,
                     Kind::Lattice};
        if (parent != noRank && end - run == std::ssize(leaves_) && ownWeight(parent) <= weight) {
            holdsParent = true;
            lattice.weight += ownWeight(parent);
            members_.push_back(parent);
        }
        members_.insert(members_.end(), run, end);
        lattice.count = static_cast<std::uint32_t>(members_.size()) - lattice.first;
        parts_.push_back(lattice);
        run = end;
    }
    return holdsParent;
}

}  // namespace orrery
