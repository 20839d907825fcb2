#include "engine/scene/values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine {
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

std::optional<Values> attributeValues(const LaidOutGraph& laidOut, const std::string& name) {
    const Graph& graph = laidOut.graph();
    if (const Attribute* attribute = findAttribute(graph.nodeAttributes, name)) {
        Values values = columnValues(*attribute, false, graph.nodeCount());
        values.areBytes = countsBytes(laidOut.dataset->document, name);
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
    return formatQuantity(value, areBytes);
}

std::string Values::formatExactly(double value) const {
    if (std::string brief = format(value); parse(brief) == value) return brief;
    const bool isCount = value == std::floor(value) && value >= 1e4 && value < 1e15;
    return (isCount ? withCommas(static_cast<std::uint64_t>(value)) : fmt::format("{}", value)) +
           (areBytes ? " B" : "");
}

std::optional<double> Values::parse(std::string_view text) const {
    return parseQuantity(text, areBytes);
}

Measure resolved(const LaidOutGraph& laidOut, const Measure& measure) {
    const bool isOfRoutes = measure.kind == Kind::Bends || measure.kind == Kind::Length;
    const bool isLacking =
        (isOfRoutes && !laidOut.metrics) || (measure.kind == Kind::Cluster && !laidOut.clusters());
    const std::string name(measure.name());
    return isLacking && attributeValues(laidOut, name) ? Measure{Kind::Attribute, name} : measure;
}

std::string nameIn(const LaidOutGraph& laidOut, const Measure& measure) {
    const bool isShadowed =
        measure.kind == Kind::Attribute && resolved(laidOut, Measure::named(measure.name())) != measure;
    return fmt::format("{}{}", isShadowed ? "attribute:" : "", measure.name());
}

Values valuesOf(const LaidOutGraph& laidOut, const Measure& named) {
    const Measure measure = resolved(laidOut, named);
    if (measure.kind == Kind::Depth) return wholeValues(laidOut.tree().depth, false);
    if (measure.kind == Kind::Degree) return wholeValues(laidOut.dataset->degrees, false);
    if (measure.kind == Kind::Descendants) return wholeValues(laidOut.tree().size, false, -1);
    if (measure.kind == Kind::Bends && laidOut.metrics)
        return wholeValues(laidOut.metrics->bends.ofEdge, true);
    if (measure.kind == Kind::Length && laidOut.metrics)
        return wholeValues(laidOut.metrics->lengths.ofEdge, true);
    if (measure.kind == Kind::Attribute)
        if (auto values = attributeValues(laidOut, measure.attribute)) return *values;

    std::vector<std::string> known;
    for (const Measure& each : measuresOf(laidOut)) known.push_back(nameIn(laidOut, each));
    const std::vector<std::string_view> names(known.begin(), known.end());
    throw UsageError(fmt::format("this drawing has no values called '{}'; it has {}", measure.name(),
                                 listed(names, "and")));
}

std::vector<Measure> measuresOf(const LaidOutGraph& laidOut) {
    std::vector<Measure> measures{{Kind::Depth}, {Kind::Degree}, {Kind::Descendants}};
    if (laidOut.metrics) measures.insert(measures.end(), {{Kind::Bends}, {Kind::Length}});
    for (const Attributes* attributes : {&laidOut.graph().nodeAttributes, &laidOut.graph().edgeAttributes}) {
        for (const Attribute& attribute : *attributes) {
            const Measure measure{Kind::Attribute, attribute.name};
            if (std::ranges::find(measures, measure) == measures.end()) measures.push_back(measure);
        }
    }
    return measures;
}

}  // namespace orrery::engine
