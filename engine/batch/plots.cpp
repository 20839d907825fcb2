#include "engine/batch/plots.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>
#include <glm/vec2.hpp>

#include "engine/compare/axis.hpp"
#include "engine/compare/pareto.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/formats/writers/xml_escape.hpp"

namespace orrery::engine {
namespace {

constexpr double plotWidth = 520;
constexpr double plotLeft = 54;
constexpr double plotRight = plotWidth - 20;
constexpr double plotTop = 44;
constexpr double plotBottom = 284;
constexpr std::size_t mostSizes = 120;

/// An SVG chart that is written element by element.
class Chart {
public:
    template <class... Values>
    void put(fmt::format_string<Values...> pattern, Values&&... values) {
        body_ += fmt::format(pattern, std::forward<Values>(values)...);
    }
    void text(glm::dvec2 place, std::string_view anchor, std::string_view words, std::string_view more = "") {
        put(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", place.x, place.y, anchor, more,
            formats::escapedForXml(words));
    }
    void line(std::span<const glm::dvec2> points, std::string_view attributes, std::string_view ending = "") {
        put(R"(<path d=")");
        for (const glm::dvec2& point : points)
            put("{}{:.1f} {:.1f}", &point == points.data() ? 'M' : 'L', point.x, point.y);
        put(R"({}" {}/>)", ending, attributes);
    }

    void across(const Axis& axis, std::string_view title, double left = plotLeft,
                double bottom = plotBottom) {
        for (const double tick : axis.ticks()) {
            const double x = std::lerp(left, plotRight, 1.0 * axis.shareOf(tick));
            line(std::array<glm::dvec2, 2>{{{x, plotTop}, {x, bottom}}}, R"(stroke="#e6e4de")");
            text({x, bottom + 16}, "middle", compactNumber(tick));
        }
        text({(left + plotRight) / 2, bottom + 34}, "middle",
             std::string(title) + (axis.isLogarithmic() ? " (log scale)" : ""));
        height_ = bottom + 46;
    }
    void up(const Axis& axis) {
        for (const double tick : axis.ticks()) {
            const double y = std::lerp(plotBottom, plotTop, 1.0 * axis.shareOf(tick));
            line(std::array<glm::dvec2, 2>{{{plotLeft, y}, {plotRight, y}}}, R"(stroke="#e6e4de")");
            text({plotLeft - 8, y + 4}, "end", compactNumber(tick));
        }
    }

    void legend(const Summary& summary, const std::set<std::size_t>& methods) {
        glm::dvec2 pen(plotLeft, height_ + 10);
        for (const std::size_t method : methods) {
            const double width = 30 + 6.3 * static_cast<double>(summary.methods[method].method.size());
            if (pen.x + width > plotWidth && pen.x > plotLeft) pen = {plotLeft, pen.y + 18};
            put(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4.5" fill="{}"/>)", pen.x + 4, pen.y - 4,
                colorOfMethod(method));
            text({pen.x + 13, pen.y}, "start", summary.methods[method].method, R"( fill="#1c2230")");
            pen.x += width;
        }
        height_ = pen.y + 14;
    }

    std::string finish(std::string_view title) && {
        text({16, 25}, "start", title, R"( fill="#1c2230" font-size="14" font-weight="600")");
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}" role="img" )"
            R"(font-family="Inter, system-ui, sans-serif" font-size="12" fill="#626b7d">)"
            R"(<rect width="{0}" height="{1:.0f}" rx="8" fill="#fff"/>{2}</svg>)"
            "\n",
            plotWidth, height_, body_);
    }

private:
    std::string body_;
    double height_ = 0;
};

glm::dvec2 plotted(const Axis& across, const Axis& up, glm::dvec2 value) {
    return {std::lerp(plotLeft, plotRight, 1.0 * across.shareOf(value.x)),
            std::lerp(plotBottom, plotTop, 1.0 * up.shareOf(value.y))};
}

/// The runs of one method on graphs of one size.
struct Spread {
    double nodes = 0;
    double mean = 0;
    double low = 0;  ///< One standard deviation off, but no farther than the extremes.
    double high = 0;
};

Spread spreadOf(std::span<const glm::dvec2> runs) {
    const auto count = static_cast<double>(runs.size());
    glm::dvec2 mean(0);
    for (const glm::dvec2& run : runs) mean += run / count;
    double variance = 0;
    for (const glm::dvec2& run : runs) variance += (run.y - mean.y) * (run.y - mean.y) / count;
    const auto [least, most] = std::ranges::minmax(runs, {}, [](const glm::dvec2& run) { return run.y; });
    return {mean.x, mean.y, std::max(mean.y - std::sqrt(variance), least.y),
            std::min(mean.y + std::sqrt(variance), most.y)};
}

/// By rising size. Where there are very many sizes, those within a tenth of one another count as one.
std::vector<Spread> spreadsOf(const MethodSummary& method, const Quantity& quantity) {
    std::set<std::uint32_t> sizes;
    for (const Outcome* outcome : method.outcomes) sizes.insert(outcome->nodes.value_or(0));
    std::map<double, std::vector<glm::dvec2>> groups;
    for (const Outcome* outcome : method.outcomes) {
        const double nodes = outcome->nodes.value_or(0);
        if (const auto reading = quantity.of(*outcome))
            groups[sizes.size() > mostSizes ? std::round(10 * std::log1p(nodes)) : nodes].emplace_back(
                nodes, reading->value);
    }
    std::vector<Spread> spreads;
    spreads.reserve(groups.size());
    for (const auto& group : groups) spreads.push_back(spreadOf(group.second));
    return spreads;
}

using Series = std::map<std::size_t, std::vector<Spread>>;

std::string barChart(const Summary& summary, const Quantity& quantity, const Series& series,
                     const Axis& axis) {
    constexpr double left = 170;
    constexpr double rowHeight = 26;
    Chart chart;
    chart.across(axis, quantity.better == Better::Lower ? "less is better" : "more is better", left,
                 plotTop + rowHeight * static_cast<double>(series.size()));
    const auto xOf = [&](double value) { return std::lerp(left, plotRight, 1.0 * axis.shareOf(value)); };
    for (double y = plotTop + rowHeight / 2; const auto& [method, spreads] : series) {
        const Spread& spread = spreads.front();
        chart.text({left - 10, y + 4}, "end", fmt::format("{:.26}", summary.methods[method].method),
                   R"( fill="#1c2230")");
        chart.put(
            R"(<rect x="{}" y="{:.1f}" width="{:.1f}" height="14" rx="2" fill="{}"><title>{}</title></rect>)",
            left, y - 7, std::max(xOf(spread.mean) - left, 1.0), colorOfMethod(method),
            toText(Reading{spread.mean}));
        chart.line(std::array<glm::dvec2, 2>{{{xOf(spread.low), y}, {xOf(spread.high), y}}},
                   R"(stroke="#1c2230")");
        y += rowHeight;
    }
    return std::move(chart).finish(quantity.title);
}

std::string sizeChart(const Summary& summary, const Quantity& quantity, const Series& series,
                      const Axis& across, const Axis& up) {
    Chart chart;
    chart.up(up);
    chart.across(across, "nodes");
    std::set<std::size_t> methods;
    for (const auto& [method, spreads] : series) {
        std::vector<glm::dvec2> means;
        std::vector<glm::dvec2> band;
        for (const Spread& spread : spreads) {
            means.push_back(plotted(across, up, {spread.nodes, spread.mean}));
            band.insert(band.begin(), plotted(across, up, {spread.nodes, spread.low}));
            band.push_back(plotted(across, up, {spread.nodes, spread.high}));
        }
        const std::string color = colorOfMethod(method);
        chart.line(band, fmt::format(R"(fill="{}" fill-opacity=".16")", color), "Z");
        chart.line(means, fmt::format(R"(fill="none" stroke="{}" stroke-width="1.8" stroke-linejoin="round")",
                                      color));
        for (const glm::dvec2& mean : std::span(means).first(means.size() <= 30 ? means.size() : 0))
            chart.put(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.6" fill="{}"/>)", mean.x, mean.y, color);
        methods.insert(method);
    }
    chart.legend(summary, methods);
    return std::move(chart).finish(std::string(quantity.title) + (up.isLogarithmic() ? " (log scale)" : ""));
}

std::string quantityChart(const Summary& summary, const Quantity& quantity) {
    Series series;
    std::vector<double> sizes;
    std::vector<double> values;
    for (std::size_t method = 0; method < summary.methods.size(); ++method) {
        for (const Spread& spread : spreadsOf(summary.methods[method], quantity)) {
            series[method].push_back(spread);
            sizes.push_back(spread.nodes);
            values.insert(values.end(), {spread.low, spread.high});
        }
    }
    const auto [least, most] = std::ranges::minmax(sizes);
    return least == most ? barChart(summary, quantity, series, Axis(values))
                         : sizeChart(summary, quantity, series, Axis(sizes), Axis(values));
}

std::optional<std::string> frontChart(const Summary& summary) {
    std::vector<glm::dvec2> points;
    std::vector<std::pair<std::size_t, bool>> owners;
    std::array<std::vector<double>, 2> values;
    for (std::size_t at = 0; at < 2 * summary.methods.size(); ++at) {
        const bool compacted = at % 2 == 1;
        const auto volume =
            summary.methods[at / 2].mean({.metric = compacted ? Metric::CompactedVolume : Metric::Volume});
        const auto bends = summary.methods[at / 2].mean(
            {.metric = compacted ? Metric::CompactedBendsPerEdge : Metric::BendsPerEdge});
        if (!volume || !bends) continue;
        points.emplace_back(values[0].emplace_back(volume->value), values[1].emplace_back(bends->value));
        owners.emplace_back(at / 2, compacted);
    }
    if (points.empty()) return std::nullopt;
    const Axis across(values[0]);
    const Axis up(values[1]);
    Chart chart;
    chart.up(up);
    chart.across(across, "volume");
    std::vector<glm::dvec2> stairs;
    for (const std::size_t at : paretoFront(points)) {
        const glm::dvec2 corner = plotted(across, up, points[at]);
        stairs.insert(stairs.end(), {{corner.x, stairs.empty() ? plotTop : stairs.back().y}, corner});
    }
    stairs.emplace_back(plotRight, stairs.back().y);
    chart.line(stairs, R"(fill="none" stroke="#1c2230" stroke-opacity=".55" stroke-dasharray="5 3")");
    std::set<std::size_t> methods;
    for (std::size_t at = points.size(); at-- > 0;) {
        const auto [method, compacted] = owners[at];
        const glm::dvec2 place = plotted(across, up, points[at]);
        const std::string color = colorOfMethod(method);
        if (compacted)
            chart.line(std::array{plotted(across, up, points[at - 1]), place},
                       fmt::format(R"(stroke="{}" stroke-opacity=".5")", color));
        chart.put(
            R"(<circle cx="{:.1f}" cy="{:.1f}" r="5" fill="{}" stroke="{}" stroke-width="2"><title>{}, {}</title></circle>)",
            place.x, place.y, compacted ? "#fff" : color, color, toText(Reading{points[at].x}),
            toText(Reading{points[at].y}));
        methods.insert(method);
    }
    chart.legend(summary, methods);
    chart.text({plotRight, 25}, "end",
               std::ranges::any_of(owners, &std::pair<std::size_t, bool>::second)
                   ? "rings: compacted; dashes: Pareto front"
                   : "dashes: Pareto front");
    return std::move(chart).finish("Bends an edge against volume");
}

}  // namespace

std::string colorOfMethod(std::size_t method) {
    const std::vector<Color> colors = paletteOf(PaletteName::Bright, ThemeName::Light).categories;
    const std::size_t round = method / colors.size() % 3;
    const Color color =
        mix(colors[method % colors.size()], rgb(round == 1 ? 0 : 0xffffff), round == 0 ? 0 : 0.45);
    return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

std::vector<Plot> drawPlots(const Summary& summary, std::span<const Quantity> quantities) {
    std::vector<Plot> plots;
    if (auto front = frontChart(summary)) plots.push_back({"front", std::move(*front)});
    for (const Quantity& quantity : quantities)
        plots.push_back({std::string(quantity.name), quantityChart(summary, quantity)});
    return plots;
}

}  // namespace orrery::engine
