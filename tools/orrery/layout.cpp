#include <memory>

#include <fmt/core.h>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/formats/write.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {
namespace {

struct Flags {
    InputFlags input;
    LayoutFlags layout;
    std::optional<std::string> output;
    bool stats = false;
};

void run(const Flags& flags) {
    const LayoutRequest request = flags.layout.request();
    if (flags.stats && flags.output == "-") throw UsageError("--stats and -o - would share standard output");
    const ThreadLimit threads(flags.layout.threads);

    Stopwatch watch;
    const Document document = flags.input.read();
    const double readSeconds = watch.lap();
    Progress progress;
    const Arrangement arrangement = arrange(document, request, progress);
    const double layoutSeconds = watch.lap();
    announceLayout(request, arrangement);

    if (flags.output || !flags.stats)
        writeDocument(flags.output.value_or("-"), document.graph, arrangement.drawing,
                      arrangement.hierarchy.declared());
    if (flags.stats) {
        fmt::print(
            R"({{"layout": "{}", "nodes": {}, "edges": {}, "read_seconds": {:.6f}, "layout_seconds": {:.6f}, "write_seconds": {:.6f}}})"
            "\n",
            arrangement.asStored ? "stored" : arrangement.drawing.layout.name, document.graph.nodeCount(),
            document.graph.edgeCount(), readSeconds, layoutSeconds, watch.lap());
    }
}

}  // namespace

Command layoutCommand() {
    const auto flags = std::make_shared<Flags>();
    Command command{
        .name = "layout",
        .summary = "Lay a graph out and write the coordinates",
        .examples =
            "  orrery layout taxa.tsv -o taxa.json\n"
            "  orrery layout src --layout cone --set orientation=sideways -o src.json\n"
            "  orrery layout big.edges --stats",
        .arguments =
            {{.names = "-o,--output",
              .target = &flags->output,
              .valueName = "OUT",
              .help = "The extension picks the format; by default a drawing file goes to standard output"},
             {.names = "--stats", .target = &flags->stats, .help = "Print counts and times as JSON"}},
        .run = [flags] { run(*flags); }};
    flags->input.addTo(command.arguments);
    flags->layout.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
