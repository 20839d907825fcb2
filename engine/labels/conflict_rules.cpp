#include "engine/labels/conflict_rules.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <ranges>

#include <glm/common.hpp>

namespace orrery::engine {
namespace {

class ConflictGraph {
public:
    explicit ConflictGraph(std::span<const std::vector<Rect>> features) : features_(features.size()) {
        for (std::uint32_t number = 0; number < features.size(); ++number) {
            features_[number].first = options_.size();
            for (const Rect& rect : features[number]) {
                features_[number].open.push_back(static_cast<std::uint32_t>(options_.size()));
                options_.push_back({rect, number});
            }
        }
        findConflicts();
    }

    std::vector<std::optional<std::size_t>> solve() {
        std::size_t most = 0;
        for (std::size_t number = features_.size(); number-- > 0;) {
            most = std::max(most, features_[number].open.size());
            revisit(number);
        }
        applyRules();
        for (; most > 1; --most) {
            for (const Feature& feature : features_ | std::views::reverse) {
                if (feature.open.size() < most) continue;
                remove(std::ranges::max(feature.open, {}, [&](std::uint32_t option) {
                    return std::pair(options_[option].degree, option);
                }));
                applyRules();
            }
        }
        std::vector<std::optional<std::size_t>> chosen;
        for (const Feature& feature : features_) {
            if (!feature.open.empty()) choose(feature.open.front());
            chosen.push_back(feature.chosen);
        }
        return chosen;
    }

private:
    struct Option {
        Rect rect;
        std::uint32_t feature;
        std::vector<std::uint32_t> conflicts;
        std::uint32_t degree = 0;  ///< The conflicts that are still open.
        bool isOpen = true;
    };
    struct Feature {
        std::size_t first = 0;
        std::vector<std::uint32_t> open;
        std::optional<std::size_t> chosen;
        bool isPending = false;
    };

    /// A sweep from the top down.
    void findConflicts() {
        std::vector<std::uint32_t> order(options_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(
            order, {}, [&](std::uint32_t option) { return std::pair(options_[option].rect.low.y, option); });
        for (auto upper = order.begin(); upper != order.end(); ++upper) {
            Option& own = options_[*upper];
            for (auto lower = upper + 1;
                 lower != order.end() && options_[*lower].rect.low.y < own.rect.high.y; ++lower) {
                Option& other = options_[*lower];
                if (other.feature == own.feature || !other.rect.overlaps(own.rect)) continue;
                own.conflicts.push_back(*lower);
                other.conflicts.push_back(*upper);
            }
            own.degree = static_cast<std::uint32_t>(own.conflicts.size());
        }
    }

    void revisit(std::size_t feature) {
        if (!features_[feature].isPending) pending_.push_back(feature);
        features_[feature].isPending = true;
    }

    void remove(std::uint32_t number) {
        Option& option = options_[number];
        if (!option.isOpen) return;
        option.isOpen = false;
        std::erase(features_[option.feature].open, number);
        revisit(option.feature);
        for (const std::uint32_t other : option.conflicts) {
            --options_[other].degree;
            if (options_[other].isOpen) revisit(options_[other].feature);
        }
    }

    void choose(std::uint32_t number) {
        Feature& feature = features_[options_[number].feature];
        feature.chosen = number - feature.first;
        while (!feature.open.empty()) remove(feature.open.back());
        for (const std::uint32_t other : options_[number].conflicts) remove(other);
    }

    std::uint32_t onlyRivalOf(std::uint32_t option) const {
        return *std::ranges::find_if(options_[option].conflicts,
                                     [&](std::uint32_t other) { return options_[other].isOpen; });
    }

    /// The first rule: an option without conflicts.
    bool chooseFreeOption(const Feature& feature) {
        const auto found = std::ranges::find(feature.open, 0U,
                                             [&](std::uint32_t option) { return options_[option].degree; });
        if (found == feature.open.end()) return false;
        choose(*found);
        return true;
    }

    /// The second: two features each have an option that only another option of the other is in the way of.
    bool choosePair(const Feature& feature) {
        for (const std::uint32_t own : feature.open) {
            if (options_[own].degree != 1) continue;
            const std::uint32_t rival = onlyRivalOf(own);
            for (const std::uint32_t other : features_[options_[rival].feature].open) {
                if (other == rival || options_[other].degree != 1 ||
                    options_[onlyRivalOf(other)].feature != options_[own].feature)
                    continue;
                choose(own);
                choose(other);
                return true;
            }
        }
        return false;
    }

    /// The third: a last option whose rivals all overlap one another, as rectangles do if they share a point.
    /// Here none of them may be of a more important feature.
    void chooseInClique(const Feature& feature) {
        if (feature.open.size() != 1) return;
        const Option& option = options_[feature.open.front()];
        Rect shared = option.rect;
        for (const std::uint32_t number : option.conflicts) {
            const Option& rival = options_[number];
            if (!rival.isOpen) continue;
            if (rival.feature < option.feature || !rival.rect.overlaps(shared)) return;
            shared = {glm::max(shared.low, rival.rect.low), glm::min(shared.high, rival.rect.high)};
        }
        choose(feature.open.front());
    }

    void applyRules() {
        while (!pending_.empty()) {
            Feature& feature = features_[pending_.back()];
            pending_.pop_back();
            feature.isPending = false;
            if (!chooseFreeOption(feature) && !choosePair(feature)) chooseInClique(feature);
        }
    }

    std::vector<Feature> features_;
    std::vector<Option> options_;
    std::vector<std::size_t> pending_;
};

}  // namespace

std::vector<std::optional<std::size_t>> chooseByRules(std::span<const std::vector<Rect>> features) {
    return ConflictGraph(features).solve();
}

}  // namespace orrery::engine
