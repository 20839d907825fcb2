#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

/// A measure's value for each node, or for each edge: numbers (NaN where missing), or else texts.
struct Values {
    bool ofEdges = false;
    std::uint32_t count = 0;
    std::function<double(std::uint32_t)> number;
    const TextColumn* texts = nullptr;
    bool areBytes = false;

    /// The least and the greatest number; the least is greater if there is none.
    std::pair<double, double> range() const;
    /// A number as people like to read it.
    std::string format(double value) const;
    /// The same, with as many digits as parse() needs to give the number back.
    std::string formatExactly(double value) const;
    /// Takes what format() gives and, for bytes, any of the usual units. Empty for other text.
    std::optional<double> parse(std::string_view text) const;
};

/// A built-in measure that the graph lacks stands for the attribute of that name, if there is one.
Measure resolved(const LaidOutGraph& laidOut, const Measure& measure);

/// The name that selects the measure in this graph: "attribute:depth" where "depth" would select another.
std::string nameIn(const LaidOutGraph& laidOut, const Measure& measure);

/// Takes every kind of measure but Auto, None, Branch and Cluster. Throws UsageError, listing what there is,
/// if the graph has no such measure.
Values valuesOf(const LaidOutGraph& laidOut, const Measure& named);

/// The measures that valuesOf() knows for the graph.
std::vector<Measure> measuresOf(const LaidOutGraph& laidOut);

}  // namespace orrery::engine
