#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "layouts3d/formats/write.hpp"
#include "layouts3d/graph/generators.hpp"
#include "tools/orrery/given_flags.hpp"

namespace orrery::cli {
namespace {

struct GenerateFlags {
    std::string family;
    std::uint64_t nodes = 1000;
    std::uint64_t seed = 1;
    std::string output = "-";
    GivenFlags given;
};

bool isRandom(std::string_view family) {
    constexpr std::uint64_t nodes = 60;
    return !std::ranges::equal(generate(family, nodes, 1).edges, generate(family, nodes, 2).edges,
                               [](Edge a, Edge b) { return a.source == b.source && a.target == b.target; });
}

void runGenerate(const GenerateFlags& flags) {
    writeGraph(flags.output, generate(flags.family, flags.nodes, flags.seed));
    if (flags.given.has("--seed") && !isRandom(flags.family))
        flags.given.reportUnused("--seed", "this family has one graph of each size");
}

}  // namespace

Command generateCommand() {
    std::string familyHelp = "One of:";
    for (const Family& family : families())
        familyHelp += fmt::format("\n{:<14} {}", family.name, family.summary);

    const auto flags = std::make_shared<GenerateFlags>();
    Command command{
        .name = "generate",
        .summary = "Make a seeded sample graph",
        .examples =
            "  orrery generate tree --nodes 1000000 -o big.edges\n  orrery generate random --nodes 40 | "
            "orrery -",
        .arguments =
            {{.names = "FAMILY", .target = &flags->family, .help = familyHelp, .required = true},
             {.names = "-n,--nodes",
              .target = &flags->nodes,
              .valueName = "N",
              .help = "How many nodes (default 1000)"},
             {.names = "--seed",
              .target = &flags->seed,
              .valueName = "N",
              .help = "Seed of the random choices (default 1)"},
             {.names = "-o,--output",
              .target = &flags->output,
              .valueName = "OUT",
              .help = "The extension picks the format; by default an edge list goes to standard output"}},
        .run = [flags] { runGenerate(*flags); }};
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
