#include "tools/orrery/input.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/scene/samples.hpp"
#include "engine/scene/unused.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::cli {

using namespace engine;

namespace {

std::optional<bool> choice(const std::string& value, std::string_view meansTrue) {
    return value.empty() ? std::nullopt : std::optional(value == meansTrue);
}

std::optional<std::uint64_t> count(const std::optional<std::string>& value, std::string_view flag) {
    if (!value) return std::nullopt;
    const auto number = formats::parseCount(*value);
    if (!number) throw UsageError(fmt::format("{}: '{}' is not a whole number from 0 up", flag, *value));
    return number;
}

}  // namespace

void announce(const std::vector<std::string>& notices) {
    for (const std::string& notice : notices) fmt::print(stderr, "orrery: {}\n", notice);
}

void InputFlags::addTo(std::vector<Argument>& arguments, bool fileRequired) {
    arguments.push_back({.names = "FILE",
                         .target = &file,
                         .help = "A graph file, a drawing file, a folder, or - for standard input",
                         .required = fileRequired});
    addReadingTo(arguments);
}

void InputFlags::addReadingTo(std::vector<Argument>& arguments) {
    std::string formatHelp = "Read as this format, whatever the content suggests:";
    for (const std::string& name : formatNames()) formatHelp.append(" ").append(name);
    const std::vector<std::string> yesOrNo{"yes", "no"};
    TableOptions& table = options_.table;
    const auto add = [&](const char* group, std::initializer_list<Argument> flags) {
        for (const Argument& flag : flags) arguments.emplace_back(flag).group = group;
    };
    add("Reading",
        {{"--format", &options_.format, "NAME", formatHelp},
         {"--encoding", &options_.encoding, "NAME", "The file's encoding, such as windows-1250"},
         {"--directed", &directed_, "yes|no", "Whether edges have a direction", yesOrNo},
         {"--nodes", &options_.nodeTable, "TABLE", "A table of labels and attributes, a row for each node"},
         {"--pick", &options_.pick, "NAME", "Which sheet, file of an archive or tree to read; or its number"},
         {"--relations", &options_.relations, "LIST",
          "Which relations of an ontology or triples are edges, or all"},
         {"--size-unit", &sizeUnit_, "BYTES", "What 1 stands for in the output of du"}});
    add("Reading tables (a COLUMN is a heading, or a number from 1)",
        {{"--delimiter", &table.delimiter, "CHAR", "What separates cells: a character, tab or space"},
         {"--header", &header_, "yes|no", "Whether the first row holds headings", yesOrNo},
         {"--skip", &skip_, "N", "The number of lines above the table"},
         {"--comments", &comments_, "yes|no", "Whether # and % start comment lines", yesOrNo},
         {"--decimal", &decimal_, "point|comma", "The decimal mark of numbers", {"point", "comma"}},
         {"--source", &table.source, "COLUMN", "Where edges start"},
         {"--target", &table.target, "COLUMN", "Where edges end"},
         {"--parent", &table.parent, "COLUMN", "Each row's parent; empty for a root"},
         {"--child", &table.child, "COLUMN", "What the parents refer to"},
         {"--weight", &table.weight, "COLUMN", "The weights of edges"},
         {"--label", &table.label, "COLUMN", "The labels, in a table with a row for each node"},
         {"--levels", &table.levels, "COLUMNS", "A column for each level of a tree: a,b,c or 2-6"},
         {"--lineage", &table.lineage, "COLUMN", "A column of paths from the top of a tree"},
         {"--separator", &table.separator, "TEXT", "What stands between the parts of those paths"}});
    add("Part of the graph (a NODE is an id, a label or the end of a path)",
        {{"--where", &part_.where, "QUERY", "Only the nodes that match, as in '*.py and size>4MB'"},
         {"--under", &part_.under, "NODE", "Only this node and its descendants"},
         {"--from", &part_.from, "NODE", "Only what it reaches; with --to, a shortest path"},
         {"--to", &part_.to, "NODE", "Only what reaches it"},
         {"--steps", &steps_, "N", "At most this far from those, or this many levels down"},
         {"--walk", &part_.walk, "NODE", "Only it and its neighbours; repeat it to walk on"}});
}

ReadOptions InputFlags::options() const {
    ReadOptions options = options_;
    options.directed = choice(directed_, "yes");
    options.sizeUnit = count(sizeUnit_, "--size-unit");
    options.table.header = choice(header_, "yes");
    options.table.comments = choice(comments_, "yes");
    options.table.decimalComma = choice(decimal_, "comma");
    options.table.skipLines = count(skip_, "--skip");
    return options;
}

PartRequest InputFlags::part() const {
    PartRequest part = part_;
    if (steps_) part.steps = static_cast<std::uint32_t>(std::min<std::uint64_t>(*steps_, maxNodes));
    part.check();
    return part;
}

Document InputFlags::partOf(Document whole) const {
    if (part().isWhole()) return whole;
    const auto known = std::ssize(whole.notices);
    const std::uint32_t count = whole.graph.nodeCount();
    Progress progress;
    Document document = orrery::partOf(std::move(whole), part(), progress);
    announce({document.notices.begin() + known, document.notices.end()});
    reportIfWhole(document.graph.nodeCount(), count);
    return document;
}

void InputFlags::reportIfWhole(std::size_t nodesInPart, std::size_t nodesInWhole) const {
    if (nodesInPart < nodesInWhole) return;
    for (const auto& [flag, isGiven] : {std::pair("--where", !part_.where.empty()),
                                        {"--under", part_.under.has_value()},
                                        {"--from", part_.from.has_value()},
                                        {"--to", part_.to.has_value()},
                                        {"--steps", steps_.has_value()},
                                        {"--walk", !part_.walk.empty()}})
        if (isGiven) announce({Unused{flag, "the part has all of them", "the nodes"}.notice()});
}

Document InputFlags::readWhole(const ReadOptions& options) const {
    // A mistake in the query is found before a large file is read.
    part();
    Progress progress;
    Document document = loadDocument(file, options, progress);
    announce(document.notices);
    return document;
}

}  // namespace orrery::cli
