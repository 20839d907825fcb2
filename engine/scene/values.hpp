#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/scene/subject.hpp"

namespace orrery {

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
};

/// For every kind of measure but Auto, None, Branch and Cluster. Throws UsageError, listing what there is, if
/// the subject has no such thing.
Values valuesOf(const Subject& subject, const Measure& measure);

/// The measures that valuesOf() knows for the subject.
std::vector<Measure> measuresOf(const Subject& subject);

}  // namespace orrery
