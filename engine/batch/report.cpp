#include "engine/batch/report.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/batch/plots.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/formats/writers/xml_escape.hpp"

namespace orrery::engine {
namespace {

constexpr std::string_view reportHead =
#include "assets/report.html.inc"
    ;
/// Browsers take seconds to lay out a longer table, and the CSV has every row.
constexpr std::size_t mostRunsInTable = 2000;

std::string asHtml(std::string_view text) {
    return formats::escapedForXml(formats::repairUtf8(text));
}

std::string numberCell(const std::optional<Reading>& reading, bool best = false) {
    if (!reading) return "<td></td>";
    return fmt::format(R"(<td data-value="{:.9g}"{}>{}</td>)", reading->value, best ? R"( class="best")" : "",
                       toText(*reading));
}

std::string tableHead(std::initializer_list<std::string_view> names, std::span<const Quantity> quantities) {
    std::string html = R"(<div class="sheet"><table><thead><tr>)";
    for (const std::string_view name : names)
        html += fmt::format(R"(<th class="name"><button>{}</button></th>)", name);
    for (const Quantity& quantity : quantities)
        html += fmt::format(R"(<th title="{}"><button>{}</button></th>)", asHtml(quantity.meaning),
                            quantity.title);
    return html + "</tr></thead><tbody>\n";
}

constexpr std::string_view tableEnd = "</tbody></table></div>\n";

std::string meansTable(const Summary& summary, std::span<const Quantity> quantities) {
    std::string html =
        fmt::format("<h2>Layouts</h2><p>{} The best of each column is marked; click a heading to sort.</p>",
                    summary.basis()) +
        tableHead({"Layout", "Drawn"}, quantities);
    for (std::size_t at = 0; at < summary.methods.size(); ++at) {
        const MethodSummary& method = summary.methods[at];
        html += fmt::format(
            R"(<tr><td class="name"><i style="background:{}"></i>{}</td><td class="name" data-value="{}">{} of {}</td>)",
            colorOfMethod(at), asHtml(method.method), method.succeeded, withCommas(method.succeeded),
            withCommas(method.outcomes.size()));
        for (const Quantity& quantity : quantities) {
            const std::optional<Reading> own = method.mean(quantity);
            std::set<double> all;
            for (const MethodSummary& other : summary.methods)
                if (const auto mean = other.mean(quantity)) all.insert(mean->value);
            html += numberCell(
                own, own && all.size() > 1 &&
                         own->value == (quantity.better == Better::Lower ? *all.begin() : *all.rbegin()));
        }
        html += "</tr>\n";
    }
    return html.append(tableEnd);
}

std::string runsTable(std::span<const Outcome> outcomes, std::span<const Quantity> quantities) {
    std::vector<const Outcome*> listedRuns;
    for (const bool wentWell : {false, true})
        for (const Outcome& outcome : outcomes)
            if ((outcome.status == Status::Ok) == wentWell && listedRuns.size() < mostRunsInTable)
                listedRuns.push_back(&outcome);
    std::ranges::sort(listedRuns);
    std::string html = "<h2>Runs</h2>";
    if (listedRuns.size() < outcomes.size())
        html += fmt::format(
            "<p>{} of {}: those that did not succeed, and the first of the others. The CSV file has them "
            "all.</p>",
            withCommas(listedRuns.size()), withCommas(outcomes.size()));
    html += tableHead({"File", "Layout", "Seed", "Status", "Nodes", "Edges"}, quantities);
    const auto countCell = [](std::optional<std::uint32_t> count) {
        return numberCell(count ? std::optional(Reading{1.0 * *count}) : std::nullopt);
    };
    for (const Outcome* outcome : listedRuns) {
        html += fmt::format(
            R"(<tr><td class="name">{0}</td><td class="name">{1}</td><td data-value="{2}">{2}</td><td class="name{3}">{4}{5}</td>)",
            asHtml(outcome->trial.file), asHtml(outcome->trial.method()), outcome->trial.seed,
            outcome->status == Status::Ok ? "" : " trouble",
            statusNames.at(static_cast<std::size_t>(outcome->status)),
            outcome->reason.empty() ? "" : ": " + asHtml(outcome->reason));
        html += countCell(outcome->nodes) + countCell(outcome->edges);
        for (const Quantity& quantity : quantities) html += numberCell(quantity.of(*outcome));
        html += "</tr>\n";
    }
    return html.append(tableEnd);
}

std::string captionOf(const Outcome& outcome) {
    if (outcome.status != Status::Ok) return outcome.reason;
    std::vector<std::string> facts;
    for (const Metric metric : {Metric::Volume, Metric::Bends, Metric::Crossings, Metric::Stress})
        if (const auto& reading = outcome.survey[metric])
            facts.push_back(fmt::format("{} {}", infoOf(metric).name, toText(*reading)));
    return fmt::format("{}", fmt::join(facts, ", "));
}

std::string gallery(std::span<const std::vector<Thumbnails::Picture>> rows) {
    std::string html = rows.empty() ? "" : "<h2>Drawings</h2>";
    for (const auto& row : rows) {
        const Outcome& first = *row.front().outcome;
        html +=
            fmt::format(R"(<h3>{} <small>{}, {}</small></h3><div class="gallery">)", asHtml(first.trial.file),
                        counted(first.nodes.value_or(0), "node"), counted(first.edges.value_or(0), "edge"));
        for (const auto& [outcome, address] : row) {
            const std::string method = asHtml(outcome->trial.method());
            html += fmt::format("<figure>{}<figcaption><b>{}</b>{}</figcaption></figure>\n",
                                address.empty() ? R"(<div class="blank"></div>)"
                                                : fmt::format(R"(<img src="{}" alt="{}">)", address, method),
                                method, asHtml(captionOf(*outcome)));
        }
        html += "</div>\n";
    }
    return html;
}

std::string provenance(std::span<const Outcome> outcomes, std::string_view command) {
    std::set<std::string_view> versions;
    std::set<std::uint64_t> seeds;
    for (const Outcome& outcome : outcomes) {
        versions.insert(outcome.version);
        seeds.insert(outcome.trial.seed);
    }
    return fmt::format(
        "<h2>To repeat it</h2><p>Orrery {}, with the seed{} {}. The same version gives the same drawings on "
        "any machine; only the times differ.</p><pre>{}</pre>\n",
        asHtml(fmt::format("{}", fmt::join(versions, " and "))), seeds.size() == 1 ? "" : "s",
        fmt::join(seeds, ", "), asHtml(command));
}

}  // namespace

void writeReport(const std::filesystem::path& path, std::span<const Outcome> outcomes,
                 std::span<const std::vector<Thumbnails::Picture>> thumbnails, std::string_view command) {
    const Summary summary = summarise(outcomes);
    const std::vector<Quantity> quantities = quantitiesIn(outcomes);
    OutputFile file(path);
    file.write(reportHead);
    file.write(fmt::format("<h1>{} on {}</h1>\n", counted(summary.methods.size(), "layout"),
                           counted(summary.graphs, "graph")));
    file.write(meansTable(summary, quantities));
    if (!quantities.empty())
        file.write(
            R"(<h2>Plots</h2><p>Means, with one standard deviation to each side.</p><div class="plots">)");
    for (const Plot& plot : drawPlots(summary, quantities)) file.write(plot.svg);
    if (!quantities.empty()) file.write("</div>\n");
    file.write(gallery(thumbnails));
    file.write(provenance(outcomes, command));
    file.write(runsTable(outcomes, quantities));
    file.write("</body></html>\n");
    file.commit();
}

}  // namespace orrery::engine
