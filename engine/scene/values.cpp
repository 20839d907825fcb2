#include "engine/scene/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

using Kind = Measure::Kind;

Values columnValues(const Attribute& attribute, bool ofEdges, std::uint32_t count) {
    Values values{.ofEdges = ofEdges, .count = count, .texts = std::get_if<TextColumn>(&attribute.column)};
    if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column))
        values.number = [numbers](std::uint32_t row) {
            return std::isfinite((*numbers)[row]) ? (*numbers)[row] : NAN;
        };
    return values;
}

template <class Column>
Values wholeValues(const Column& column, bool ofEdges, double offset = 0) {
    return {ofEdges, static_cast<std::uint32_t>(column.size()),
            [rows = column.data(), offset](std::uint32_t row) {
                return static_cast<double>(rows[row]) + offset;
            }};
}

std::optional<Values> attributeValues(const Subject& subject, const std::string& name) {
    const Graph& graph = subject.graph();
    if (const Attribute* attribute = findAttribute(graph.nodeAttributes, name)) {
        Values values = columnValues(*attribute, false, graph.nodeCount());
        const std::string& format = subject.dataset->document.format;
        values.areBytes =
            name == bytesAttribute && (format == "directory" || format == "ncdu" || format == "du");
        return values;
    }
    if (const Attribute* attribute = findAttribute(graph.edgeAttributes, name))
        return columnValues(*attribute, true, graph.edgeCount());
    return std::nullopt;
}

}  // namespace

std::pair<double, double> Values::range() const {
    double least = std::numeric_limits<double>::infinity();
    double most = -least;
    for (std::uint32_t row = 0; row < count; ++row) {
        const double value = number(row);
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
    return {least, most};
}

std::string Values::format(double value) const {
    if (areBytes && value >= 0) {
        constexpr std::array units{"B", "kB", "MB", "GB", "TB", "PB"};
        std::size_t unit = 0;
        for (; value >= 999.5 && unit + 1 < units.size(); ++unit) value /= 1000;
        return fmt::format("{:.3g} {}", value, units.at(unit));
    }
    // Four digits may be a year, which takes no comma.
    if (value == std::floor(value) && value >= 1e4 && value < 1e15)
        return withCommas(static_cast<std::uint64_t>(value));
    return fmt::format("{:.6g}", value);
}

Values valuesOf(const Subject& subject, const Measure& measure) {
    if (measure.kind == Kind::Depth) return wholeValues(subject.tree().depth, false);
    if (measure.kind == Kind::Degree) return wholeValues(subject.dataset->degrees, false);
    if (measure.kind == Kind::Descendants) return wholeValues(subject.tree().size, false, -1);
    if (measure.kind == Kind::Bends && subject.metrics)
        return wholeValues(subject.metrics->bends.ofEdge, true);
    if (measure.kind == Kind::Length && subject.metrics)
        return wholeValues(subject.metrics->lengths.ofEdge, true);
    if (measure.kind == Kind::Attribute)
        if (auto values = attributeValues(subject, measure.attribute)) return *values;

    const std::vector<Measure> known = measuresOf(subject);
    std::vector<std::string_view> names;
    std::ranges::transform(known, std::back_inserter(names), &Measure::name);
    throw UsageError(fmt::format("this drawing has no values called '{}'; it has {}", measure.name(),
                                 listed(names, "and")));
}

std::vector<Measure> measuresOf(const Subject& subject) {
    std::vector<Measure> measures{{Kind::Depth}, {Kind::Degree}, {Kind::Descendants}};
    if (subject.metrics) measures.insert(measures.end(), {{Kind::Bends}, {Kind::Length}});
    for (const Attributes* attributes : {&subject.graph().nodeAttributes, &subject.graph().edgeAttributes}) {
        for (const Attribute& attribute : *attributes) {
            const Measure measure{Kind::Attribute, attribute.name};
            if (std::ranges::find(measures, measure) == measures.end()) measures.push_back(measure);
        }
    }
    return measures;
}

}  // namespace orrery
