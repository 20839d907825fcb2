#include "engine/labels/still_labels.hpp"

#include <algorithm>

#include "engine/labels/conflict_rules.hpp"

namespace orrery::engine {
namespace {

using Placements = std::vector<std::optional<Placement>>;

/// One attempt at all the labels.
class StillPlacement {
public:
    StillPlacement(std::span<const LabelCandidate* const> candidates, const LabelArea& area)
        : candidates_(candidates), placer_(area), placements_(candidates.size()) {}

    /// Labels that touch their nodes come before those of the same priority that need a leader line.
    void placeGreedily(std::size_t first, std::size_t last) {
        while (first < last) {
            std::size_t end = first;
            while (end < last && candidates_[end]->priority == candidates_[first]->priority) ++end;
            for (const auto leaders : {LabelPlacer::Leaders::ToSpareNodes, LabelPlacer::Leaders::Only})
                for (std::size_t at = first; at < end; ++at)
                    if (!placements_[at] && placer_.admits(*candidates_[at], false))
                        take(at, placer_.search(*candidates_[at], {}, leaders));
            first = end;
        }
    }

    void placeByRules(std::size_t first, std::size_t last) {
        constexpr std::size_t mostOptions = 8;
        std::vector<std::vector<Placement>> options;
        std::vector<std::vector<Rect>> rects;
        for (const LabelCandidate* candidate : candidates_.subspan(first, last - first)) {
            std::vector<Placement>& own = options.emplace_back();
            if (placer_.admits(*candidate, false)) own = placer_.options(*candidate);
            own.resize(std::min(own.size(), mostOptions));
            rects.emplace_back();
            for (const Placement& option : own)
                rects.back().push_back(option.rect.grown(placer_.airOf(*candidate) / 2.0F));
        }
        for (std::size_t at = first; const std::optional<std::size_t>& chosen : chooseByRules(rects)) {
            const LabelCandidate& candidate = *candidates_[at];
            if (chosen && placer_.admits(candidate, false))
                take(at, placer_.keep(candidate, options[at - first][*chosen].position, {}));
            ++at;
        }
    }

    /// The rules care for the number of labels alone, and leave many at an awkward side.
    void tidy() {
        for (std::size_t at = 0; at < placements_.size(); ++at)
            if (auto& placement = placements_[at]; placement && placement->cost > 0)
                placement = placer_.improve(*candidates_[at], *placement);
    }

    /// The most important label is worth three of the least, and a made-up name next to nothing.
    double worth() const {
        double sum = 0;
        for (std::size_t at = 0; at < placements_.size(); ++at)
            if (placements_[at])
                sum += candidates_[at]->priority <= LabelPriority::MadeUp
                           ? 0.1
                           : 3 - 2 * static_cast<double>(at) / static_cast<double>(placements_.size());
        return sum;
    }

    const Placements& placements() const { return placements_; }

private:
    void take(std::size_t at, const std::optional<Placement>& placement) {
        placements_[at] = placement;
        if (placement) placer_.take(*candidates_[at], *placement, {});
    }

    std::span<const LabelCandidate* const> candidates_;
    LabelPlacer placer_;
    Placements placements_;
};

}  // namespace

Placements placeInStill(std::span<const LabelCandidate* const> candidates, const LabelArea& area) {
    constexpr std::size_t mostUnderRules = 400;
    StillPlacement greedy(candidates, area);
    greedy.placeGreedily(0, candidates.size());
    if (std::ranges::count(greedy.placements(), false, &std::optional<Placement>::has_value) == 0)
        return greedy.placements();

    // The selection, the clusters and the most important twentieth of the rest choose first.
    const auto countFrom = [&](LabelPriority least) {
        return static_cast<std::size_t>(std::ranges::count_if(
            candidates, [&](const LabelCandidate* candidate) { return candidate->priority >= least; }));
    };
    const std::size_t favoured = countFrom(LabelPriority::Cluster);
    const std::size_t last = std::min(countFrom(LabelPriority::Edge), favoured + mostUnderRules);
    const std::size_t first = favoured + (last - favoured) / 20;
    StillPlacement ruled(candidates, area);
    ruled.placeGreedily(0, first);
    ruled.placeByRules(first, last);
    ruled.placeGreedily(first, last);
    ruled.tidy();
    ruled.placeGreedily(first, candidates.size());
    return (ruled.worth() > greedy.worth() ? ruled : greedy).placements();
}

}  // namespace orrery::engine
