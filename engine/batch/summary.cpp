#include "engine/batch/summary.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

/// The first `names` columns are set left and the others right.
std::string aligned(const TextRows& rows, std::size_t names) {
    const auto widthOf = [](const std::string& cell) {
        return static_cast<std::size_t>(
            std::ranges::count_if(cell, [](unsigned char byte) { return (byte & 0xc0) != 0x80; }));
    };
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows)
        for (std::size_t at = 0; at < row.size(); ++at) widths[at] = std::max(widths[at], widthOf(row[at]));
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t at = 0; at < row.size(); ++at) {
            const std::string padding(widths[at] - widthOf(row[at]), ' ');
            text += (at < names ? printable(row[at]) + padding : padding + row[at]) + "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return text;
}

std::vector<Quantity> mainQuantities(std::span<const Outcome> outcomes) {
    using enum Metric;
    const std::set<Metric> main{Volume, BendsPerEdge, MeanEdgeLength, CompactedVolume,
                                Area,   Crossings,    Stress,         Neighbourhood};
    std::vector<Quantity> quantities = quantitiesIn(outcomes);
    std::erase_if(quantities, [&](const Quantity& quantity) {
        return quantity.metric && !main.contains(*quantity.metric);
    });
    return quantities;
}

template <class ReadingOf>
std::vector<std::string> textRow(std::vector<std::string> cells, std::span<const Quantity> quantities,
                                 ReadingOf readingOf) {
    for (const Quantity& quantity : quantities) {
        const std::optional<Reading> reading = readingOf(quantity);
        cells.push_back(reading ? toText(*reading) : "");
    }
    return cells;
}

std::vector<std::string> headings(std::vector<std::string> cells, std::span<const Quantity> quantities) {
    for (const Quantity& quantity : quantities) cells.push_back(normalisedForSearch(quantity.title));
    return cells;
}

}  // namespace

std::optional<Reading> Quantity::of(const Outcome& outcome) const {
    if (outcome.status != Status::Ok) return std::nullopt;
    if (metric) return outcome.survey[*metric];
    return outcome.seconds ? std::optional(Reading{*outcome.seconds}) : std::nullopt;
}

std::vector<Quantity> quantitiesIn(std::span<const Outcome> outcomes) {
    std::vector<Quantity> quantities{{"seconds", "Seconds", "The time that the layout took on one thread"}};
    for (const MetricInfo& info : comparedMetrics())
        quantities.push_back({info.name, info.title, info.meaning, info.better, info.metric});
    std::erase_if(quantities, [&](const Quantity& quantity) {
        return std::ranges::none_of(outcomes,
                                    [&](const Outcome& outcome) { return quantity.of(outcome).has_value(); });
    });
    return quantities;
}

std::optional<Reading> MethodSummary::mean(const Quantity& quantity) const {
    Reading sum;
    for (const Outcome* outcome : common) {
        const std::optional<Reading> reading = quantity.of(*outcome);
        if (!reading) return std::nullopt;
        sum = {sum.value + reading->value, sum.estimated || reading->estimated};
    }
    sum.value /= static_cast<double>(std::max<std::size_t>(common.size(), 1));
    return common.empty() ? std::nullopt : std::optional(sum);
}

std::string Summary::basis() const {
    if (commonGraphs == 0) return "No graph was drawn by every layout, so each mean is over other graphs.";
    if (commonGraphs == graphs) return fmt::format("Means over {}.", counted(graphs, "graph"));
    return fmt::format("Means over the {} of {} that every layout drew.", withCommas(commonGraphs),
                       counted(graphs, "graph"));
}

Summary summarise(std::span<const Outcome> outcomes) {
    Summary summary;
    std::map<std::string_view, std::set<std::size_t>> drawnBy;
    for (const Outcome& outcome : outcomes) {
        const std::size_t number =
            std::ranges::find(summary.methods, outcome.trial.method(), &MethodSummary::method) -
            summary.methods.begin();
        if (number == summary.methods.size()) summary.methods.push_back({outcome.trial.method()});
        summary.methods[number].outcomes.push_back(&outcome);
        std::set<std::size_t>& methods = drawnBy[outcome.trial.file];
        if (outcome.status != Status::Ok) continue;
        ++summary.methods[number].succeeded;
        methods.insert(number);
    }
    const auto able = std::ranges::count_if(summary.methods, &MethodSummary::succeeded);
    summary.graphs = drawnBy.size();
    summary.commonGraphs = std::ranges::count_if(
        drawnBy, [&](const auto& entry) { return able > 0 && std::ssize(entry.second) == able; });
    for (MethodSummary& method : summary.methods)
        std::ranges::copy_if(method.outcomes, std::back_inserter(method.common), [&](const Outcome* outcome) {
            return outcome->status == Status::Ok &&
                   (summary.commonGraphs == 0 || std::ssize(drawnBy[outcome->trial.file]) == able);
        });
    return summary;
}

std::string resultsAsText(std::span<const Outcome> outcomes) {
    constexpr std::size_t mostRunsListed = 40;
    constexpr std::size_t mostReasons = 10;
    const std::vector<Quantity> quantities = mainQuantities(outcomes);
    const Summary summary = summarise(outcomes);
    std::vector<std::string> parts;
    TextRows runs{headings({"file", "layout", "seed", "status"}, quantities)};
    for (const Outcome& outcome : outcomes.first(outcomes.size() <= mostRunsListed ? outcomes.size() : 0))
        runs.push_back(
            textRow({outcome.trial.file, outcome.trial.method(), std::to_string(outcome.trial.seed),
                     std::string(statusNames.at(static_cast<std::size_t>(outcome.status)))},
                    quantities, [&](const Quantity& quantity) { return quantity.of(outcome); }));
    if (runs.size() > 1) parts.push_back(aligned(runs, 4));

    TextRows means{headings({"layout", "ok"}, quantities)};
    for (const MethodSummary& method : summary.methods)
        means.push_back(textRow({method.method, fmt::format("{} of {}", withCommas(method.succeeded),
                                                            withCommas(method.outcomes.size()))},
                                quantities, [&](const Quantity& quantity) { return method.mean(quantity); }));
    if (outcomes.size() > summary.methods.size() || runs.size() == 1)
        parts.push_back(summary.basis() + "\n" + aligned(means, 1));

    std::string reasons;
    std::size_t troubled = 0;
    for (const Outcome& outcome : outcomes)
        if (outcome.status != Status::Ok && troubled++ < mostReasons)
            reasons += printable(fmt::format("{}, {}: {}", outcome.trial.file, outcome.trial.method(),
                                             outcome.reason)) +
                       '\n';
    if (troubled > mostReasons) reasons += fmt::format("and {} more\n", withCommas(troubled - mostReasons));
    if (troubled > 0) parts.push_back(reasons);
    return fmt::format("{}", fmt::join(parts, "\n"));
}

}  // namespace orrery::engine
