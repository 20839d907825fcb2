#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/listing.hpp"
#include "layouts3d/query/ordering.hpp"
#include "tools/orrery/given_flags.hpp"
#include "tools/orrery/input.hpp"

namespace orrery::cli {
namespace {

struct FindFlags {
    InputFlags input;
    std::optional<std::string> sort;
    bool reverse = false;
    std::optional<std::uint64_t> top;
    std::vector<std::string> ancestor;
    bool paths = false;
    bool json = false;
    std::string output = "-";
    GivenFlags given;

    void write(NodeList list, const QueryScope& scope) const {
        list.hasPaths = paths;
        writeNodeList(output, json ? ListFormat::Json : listFormatOf(output), list, scope);
    }
};

void listAncestor(const FindFlags& flags, const QueryScope& scope) {
    for (const char* flag : {"--sort", "--reverse", "--top"})
        flags.given.reportUnused(flag, "there is only one ancestor");
    const NodeId first = requireNode(scope.graph(), flags.ancestor.front());
    const NodeId second = requireNode(scope.graph(), flags.ancestor.back());
    const NodeId common = commonAncestor(scope.tree, first, second);
    if (!scope.tree.crossLinks.empty())
        announce({"the graph is no tree, so this is the ancestor in one spanning tree of it"});
    if (common == noNode) announce({"the two lie in different trees"});
    const std::size_t count = common == noNode ? 0 : 1;
    flags.write({.nodes = std::span(&common, count),
                 .count = count,
                 .lineages = {scope.tree.pathTo(first), scope.tree.pathTo(second)}},
                scope);
}

void listPart(const FindFlags& flags, const QueryScope& scope) {
    NodeList list;
    if (flags.sort) list.columns.push_back(requireField(scope, *flags.sort));
    Progress unwatched;
    Selection selection = selectNodes(flags.input.part(), scope, unwatched);
    announce(selection.notices);
    std::vector<NodeId>& nodes = selection.nodes;
    list.count = nodes.size();
    if (selection.steps.empty()) flags.input.reportIfWhole(list.count, scope.graph().nodeCount());
    const std::size_t most = std::min<std::uint64_t>(flags.top.value_or(list.count), list.count);
    if (flags.sort) {
        sortByField(nodes, list.columns.front(), flags.reverse ? SortOrder::Reversed : SortOrder::Usual,
                    scope, most);
    } else if (flags.reverse) {
        std::ranges::reverse(nodes);
    }
    if (const NodeVector<std::uint32_t>& steps = selection.steps; !steps.empty())
        list.columns.push_back({.name = "steps", .numbers = [&steps] {
                                    return [&steps](NodeId node) { return 1.0 * steps[node]; };
                                }});
    list.nodes = std::span(nodes).first(most);
    flags.write(list, scope);
    if (list.count == 0 && selection.notices.empty()) announce({"no node meets the conditions"});
    if (most == list.count) flags.given.reportUnused("--top", "there are only " + counted(most, "node"));
}

void runFind(const FindFlags& flags) {
    const ReadOptions options = flags.input.options();
    const Document document =
        flags.ancestor.empty() ? flags.input.readWhole(options) : flags.input.read(options);
    const Hierarchy tree = findHierarchy(document.graph);
    const GraphIndex index(document.graph);
    flags.ancestor.empty() ? listPart(flags, {document, tree, index})
                           : listAncestor(flags, {document, tree, index});
}

}  // namespace

Command findCommand() {
    const auto flags = std::make_shared<FindFlags>();
    Command command{.name = "find",
                    .summary = "List the nodes of a graph, or of a part of it",
                    .examples =
                        "  orrery find ~/src --where children=0 --sort size --top 10\n"
                        "  orrery find taxa.tsv --under Mammalia --where rank=family --json\n"
                        "  orrery find taxa.tsv --ancestor 'Homo sapiens' 'Danio rerio'\n"
                        "  orrery find depends.csv --from python3-numpy --steps 1",
                    .arguments = {{"--sort", &flags->sort, "NAME",
                                   "By an attribute, name, depth, descendants or degree; the greatest first"},
                                  {"--reverse", &flags->reverse, "", "In the opposite order"},
                                  {"--top", &flags->top, "N", "Only the first N"},
                                  {.names = "--ancestor",
                                   .target = &flags->ancestor,
                                   .valueName = "A B",
                                   .help = "The common ancestor of two nodes, and their lineages",
                                   .valueCount = 2},
                                  {"--paths", &flags->paths, "", "Each node's path from its root"},
                                  {"--json", &flags->json, "", "Print JSON"},
                                  {"-o,--output", &flags->output, "OUT",
                                   "A .csv, .json or text file; by default standard output"}},
                    .run = [flags] { runFind(*flags); }};
    flags->input.addTo(command.arguments);
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
