#include <algorithm>
#include <memory>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "tools/orrery/arranged_file.hpp"

namespace orrery::cli {
namespace {

using Json = nlohmann::ordered_json;

struct MetricsFlags {
    InputFlags input;
    LayoutFlags layout;
    GivenFlags given;
    bool compacted = false;
    bool json = false;
};

Json reportOf(const Graph& graph, const Survey& survey) {
    Json report{
        {"nodes", graph.nodeCount()}, {"edges", graph.edgeCount()}, {"orthogonal", survey.orthogonal}};
    if (survey.orthogonal) report["valid"] = !survey.fault;
    if (survey.fault) report["fault"] = survey.fault->message;
    if (survey.box) report["box"] = {survey.box->x, survey.box->y, survey.box->z};
    Json estimated = Json::array();
    for (const MetricInfo& info : metricInfos()) {
        const std::optional<Reading>& reading = survey[info.metric];
        if (!reading) continue;
        report[std::string(info.name)] =
            info.isCount ? Json(static_cast<std::uint64_t>(reading->value)) : Json(reading->value);
        if (reading->estimated) estimated.push_back(info.name);
    }
    report["estimated"] = estimated;
    return report;
}

void printReadably(const Graph& graph, const Survey& survey) {
    const auto line = [](std::string name, std::string_view value) {
        std::ranges::replace(name, '_', ' ');
        fmt::print("{:<28}{}\n", name, value);
    };
    line("nodes", withCommas(graph.nodeCount()));
    line("edges", withCommas(graph.edgeCount()));
    line("orthogonal", survey.orthogonal ? "yes" : "no");
    if (survey.orthogonal) line("valid", survey.fault ? "no" : "yes");
    if (survey.box) line("box", fmt::format("{} × {} × {}", survey.box->x, survey.box->y, survey.box->z));
    for (const MetricInfo& info : metricInfos())
        if (const std::optional<Reading>& reading = survey[info.metric])
            line(std::string(info.name), toText(*reading));
}

void printMetrics(const MetricsFlags& flags) {
    const ThreadLimit threads(flags.layout.threads);
    const ArrangedFile arranged = arrangeFile(flags.input, flags.layout, flags.given);
    Progress unwatched;
    const Survey survey = surveyDrawing(arranged.graph, arranged.arrangement.drawing,
                                        {.compacted = flags.compacted}, unwatched);
    if (!survey[Metric::CompactedVolume])
        flags.given.reportUnused("--compacted",
                                 "it is for a valid orthogonal drawing in space that is not too large");
    flags.json ? fmt::print("{}\n", reportOf(arranged.graph, survey).dump())
               : printReadably(arranged.graph, survey);
    if (survey.fault) throw Error("not a valid orthogonal drawing: " + survey.fault->message);
}

}  // namespace

Command metricsCommand() {
    const auto flags = std::make_shared<MetricsFlags>();
    Command command{
        .name = "metrics",
        .summary = "Measure a drawing: volume, bends, crossings, stress and more; check an orthogonal one",
        .examples =
            "  orrery metrics drawing.json\n"
            "  orrery metrics links.csv --layout reduce-forks --set compaction=full --json",
        .run = [flags] { printMetrics(*flags); }};
    flags->input.addTo(command.arguments);
    flags->layout.addTo(command.arguments);
    command.arguments.push_back({.names = "--json", .target = &flags->json, .help = "Print JSON"});
    command.arguments.push_back({.names = "--compacted",
                                 .target = &flags->compacted,
                                 .help = "Also measure an orthogonal drawing after full compaction"});
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
