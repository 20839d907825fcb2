#include <fmt/format.h>

#include "layouts3d/orthogonal/compaction.hpp"
#include "layouts3d/orthogonal/seven_bends.hpp"
#include "layouts3d/orthogonal/split_and_push.hpp"
#include "layouts3d/orthogonal/three_bends.hpp"
#include "layouts3d/orthogonal/weave.hpp"
#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/traits.hpp"

namespace orrery {
namespace {

constexpr std::string_view splitPaper = "Di Battista, Patrignani and Vargiu 2000";
constexpr std::string_view coversPaper = "Eades, Symvonis and Whitesides 2000";

/// In the order of Compaction's values.
constexpr std::array<std::string_view, 4> compactionNames{"off", "volume", "bends", "full"};

OptionSpec compactionOption(std::string standard) {
    return {.name = "compaction",
            .summary = "Besides removing empty planes: slide together, reroute with fewer bends, or both",
            .standard = std::move(standard),
            .choices = {compactionNames.begin(), compactionNames.end()}};
}

Drawing finished(const LayoutInput& input, GridDrawing grid) {
    const auto level =
        std::ranges::find(compactionNames, input.option<std::string>("compaction")) - compactionNames.begin();
    compactGrid(input.graph, grid, static_cast<Compaction>(level), input.progress);
    return toDrawing(input.graph, grid);
}

template <SplitMethod Method>
Drawing runSplits(const LayoutInput& input) {
    return finished(input, splitAndPush(input.graph, Method, input.choice.seed, input.progress));
}

template <GridDrawing (*Layout)(const Graph&, Progress&)>
Drawing runCovers(const LayoutInput& input) {
    return finished(input, Layout(input.graph, input.progress));
}

LayoutInfo gridRow(std::string_view name, std::string_view summary, std::string_view paper,
                   LayoutLimits limits, Drawing (*run)(const LayoutInput&)) {
    return {.name = name,
            .kind = LayoutKind::Orthogonal,
            .summary = summary,
            .paper = paper,
            .options = {compactionOption("off")},
            .limits = limits,
            .run = run,
            .usesSeed = false,
            .counterpart = "orthogonal2d",
            .traits = onlyStance<Stance::Level>};
}

template <SplitMethod Method>
LayoutInfo splitRow(std::string_view name, std::string_view summary, LayoutLimits limits) {
    LayoutInfo row = gridRow(name, summary, splitPaper, limits, runSplits<Method>);
    row.usesSeed = Method == SplitMethod::ReduceForks;
    row.splits = Method;
    return row;
}

LayoutInfo weaveRow() {
    return {
        .name = "weave",
        .kind = LayoutKind::Orthogonal,
        .summary = "Edges along a grid, with both few bends and a small volume; the orthogonal layout to use",
        .paper = "Orrery's own, after Betz and Rose 1997 and McMurchie and Ebeling 1995",
        .options = {{.name = "room",
                     .summary = "Scales the volume aimed at; more room gives fewer bends",
                     .standard = 1.0,
                     .least = 0.5,
                     .most = 8},
                    {.name = "effort",
                     .summary = "Scales the work done; more gives fewer bends",
                     .standard = 1.0,
                     .least = 0.01,
                     .most = 100},
                    compactionOption("full")},
        .limits = {.nodes = 5'000, .edges = 15'000},
        .run =
            [](const LayoutInput& input) {
                const WeaveOptions options{input.option<double>("room"), input.option<double>("effort")};
                return finished(input, weave(input.graph, options, input.choice.seed, input.progress));
            },
        .counterpart = "orthogonal2d",
        .traits = onlyStance<Stance::Level>};
}

}  // namespace

std::vector<LayoutInfo> orthogonalRows() {
    return {
        weaveRow(),
        splitRow<SplitMethod::ReduceForks>(
            "reduce-forks", "Split&Push with heuristics that keep bends few; clear on small graphs",
            {.nodes = 5'000, .edges = 10'000}),
        gridRow("three-bends", "Nodes on a cube's diagonal, and three bends an edge at most", coversPaper,
                {.nodes = 100'000, .degree = 6}, runCovers<threeBends>),
        gridRow("compact", "Nodes in one plane, seven bends an edge at most, and the least order of volume",
                coversPaper, {.nodes = 100'000, .degree = 6}, runCovers<sevenBends>),
        splitRow<SplitMethod::Plain>("split-push", "Split&Push with the plain choices of its proofs",
                                     {.nodes = 2'000, .edges = 4'000})};
}

}  // namespace orrery
