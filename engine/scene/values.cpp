#include "engine/scene/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/scan.hpp"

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
        // The readers of folders and listings say so.
        values.areBytes = std::ranges::any_of(
            laidOut.dataset->document.findings,
            [&](const Finding& finding) { return finding.subject == name && finding.value == "bytes"; });
        return values;
    }
    if (const Attribute* attribute = findAttribute(graph.edgeAttributes, name))
        return columnValues(*attribute, true, graph.edgeCount());
    return std::nullopt;
}

/// For "B", "kB", "K", "KiB" and so on, in any letter case; 1 for no unit.
std::optional<double> bytesIn(std::string_view written) {
    const std::string unit = normalisedForSearch(written);
    if (unit.empty() || unit == "b" || unit == "byte" || unit == "bytes") return 1;
    const std::size_t prefix = std::string_view("kmgtp").find(unit.front());
    const std::string rest = unit.substr(1);
    if (prefix == std::string_view::npos || !(rest.empty() || rest == "b" || rest == "ib"))
        return std::nullopt;
    return std::pow(rest == "ib" ? 1024.0 : 1000.0, static_cast<double>(prefix + 1));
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

std::string Values::formatExactly(double value) const {
    if (std::string brief = format(value); parse(brief) == value) return brief;
    const bool isCount = value == std::floor(value) && value >= 1e4 && value < 1e15;
    return (isCount ? withCommas(static_cast<std::uint64_t>(value)) : fmt::format("{}", value)) +
           (areBytes ? " B" : "");
}

std::optional<double> Values::parse(std::string_view text) const {
    text = formats::trim(text);
    const std::size_t numberEnd = areBytes ? text.find_last_of("0123456789.") + 1 : text.size();
    const auto amount = formats::parseLocalNumber(text.substr(0, numberEnd), formats::DecimalMark::Point);
    const auto unit = bytesIn(formats::trim(text.substr(numberEnd)));
    if (!amount || !unit || !std::isfinite(*amount * *unit)) return std::nullopt;
    return *unit > 1 ? std::round(*amount * *unit) : *amount;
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
