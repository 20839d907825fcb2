#include "layouts3d/viewpoint/viewpoint.hpp"

#include <algorithm>
#include <memory>

#include <fmt/format.h>
#include <glm/geometric.hpp>
#include <nlohmann/json.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/core/text.hpp"
#include "tools/orrery/arranged_file.hpp"

namespace orrery::cli {
namespace {

constexpr std::uint64_t mostTrials = 1'000'000;

struct ViewpointFlags {
    InputFlags input;
    LayoutFlags layout;
    GivenFlags given;
    std::string measure{viewMeasureNames.front()};
    std::uint64_t trials = 0;
    bool json = false;
};

nlohmann::ordered_json reportOf(const Viewpoint& view) {
    // Adding zero turns -0 into 0.
    const auto numbers = [](const glm::dvec3& vector) {
        return std::array{vector.x + 0, vector.y + 0, vector.z + 0};
    };
    return {{"direction", numbers(view.direction)}, {"up", numbers(view.up)}, {"score", view.score + 0}};
}

double shareOfTrialsBetter(const Exhibit& exhibit, const ViewpointOptions& options, double score,
                           std::uint64_t trials) {
    std::vector<glm::dvec3> directions;
    for (Random random(1); directions.size() < trials;) {
        const glm::dvec3 point = 2.0 * glm::dvec3{random.unit(), random.unit(), random.unit()} - 1.0;
        if (glm::length(point) <= 1 && glm::length(point) > 0.01) directions.push_back(point);
    }
    Progress unwatched;
    const auto better =
        std::ranges::count_if(scoreDirections(exhibit, options, directions, unwatched),
                              [&](double other) { return other > score + 1e-6 * std::abs(score); });
    return static_cast<double>(better) / static_cast<double>(trials);
}

void printViewpoint(const ViewpointFlags& flags) {
    if (flags.trials > mostTrials) throw UsageError("--trials takes up to " + withCommas(mostTrials));
    const ThreadLimit threads(flags.layout.threads);
    const ArrangedFile arranged = arrangeFile(flags.input, flags.layout, flags.given);
    const Exhibit exhibit{arranged.graph, arranged.arrangement.drawing};
    if (exhibit.drawing.space == Space::Klein)
        throw Error("a hyperbolic drawing is looked at through its focus; viewpoints are for Euclidean ones");
    const ViewpointOptions options{
        static_cast<ViewMeasure>(std::ranges::find(viewMeasureNames, flags.measure) -
                                 viewMeasureNames.begin()),
        stanceOf(exhibit.drawing)};
    Progress unwatched;
    const Stopwatch watch;
    const std::vector<Viewpoint> views = findViewpoints(exhibit, options, unwatched);

    nlohmann::ordered_json report = reportOf(views.front());
    report["measure"] = flags.measure;
    report["estimated"] = views.front().estimated;
    report["seconds"] = std::round(watch.seconds() * 1000) / 1000;
    if (flags.trials > 0)
        report["trials_better"] = shareOfTrialsBetter(exhibit, options, views.front().score, flags.trials);
    if (!flags.json) {
        for (const auto& [name, value] : report.items())
            fmt::print("{:<15}{}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
        return;
    }
    report["others"] = nlohmann::ordered_json::array();
    for (const Viewpoint& view : std::span(views).subspan(1)) report["others"].push_back(reportOf(view));
    fmt::print("{}\n", report.dump());
}

}  // namespace

Command viewpointCommand() {
    const auto flags = std::make_shared<ViewpointFlags>();
    Command command{
        .name = "viewpoint",
        .summary = "Find the direction from which a drawing is seen best",
        .examples =
            "  orrery viewpoint drawing.json --json\n  orrery viewpoint links.csv --layout stress --measure "
            "crossings --trials 2000",
        .arguments = {{.names = "--measure",
                       .target = &flags->measure,
                       .valueName = "M",
                       .help = listed(viewMeasureNames, "or"),
                       .choices = {viewMeasureNames.begin(), viewMeasureNames.end()}},
                      {.names = "--trials",
                       .target = &flags->trials,
                       .valueName = "N",
                       .help = "Also score this many random directions, and print the share that do better"},
                      {.names = "--json", .target = &flags->json, .help = "Print JSON"}},
        .run = [flags] { printViewpoint(*flags); }};
    flags->input.addTo(command.arguments);
    flags->layout.addTo(command.arguments);
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
