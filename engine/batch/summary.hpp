#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/batch/trial.hpp"

namespace orrery::engine {

/// A metric, or the time.
struct Quantity {
    std::string_view name;
    std::string_view title;
    std::string_view meaning;
    Better better = Better::Lower;
    std::optional<Metric> metric;

    /// Empty unless the run went well and has it.
    std::optional<Reading> of(const Outcome& outcome) const;
};

/// The quantities that at least one outcome has.
std::vector<Quantity> quantitiesIn(std::span<const Outcome> outcomes);

/// How one layout with its options did.
struct MethodSummary {
    std::string method;
    std::vector<const Outcome*> outcomes;
    std::size_t succeeded = 0;
    /// Its runs on the common graphs.
    std::vector<const Outcome*> common;

    /// Empty unless all of the common runs have the quantity.
    std::optional<Reading> mean(const Quantity& quantity) const;
};

struct Summary {
    std::vector<MethodSummary> methods;  ///< In the order of their first runs.
    std::size_t graphs = 0;
    /// The graphs that every method drew, leaving aside methods that drew none. Means are over these alone,
    /// or a method would look better for failing on the hard ones. If there are none, all graphs count.
    std::size_t commonGraphs = 0;

    /// What the means are over, as a sentence.
    std::string basis() const;
};

/// The result points into `outcomes`.
Summary summarise(std::span<const Outcome> outcomes);

/// For a terminal: each run if there are few, and the means if there are several graphs or seeds.
std::string resultsAsText(std::span<const Outcome> outcomes);

}  // namespace orrery::engine
