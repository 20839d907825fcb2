#include <algorithm>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/trees/lineage_tree.hpp"

namespace orrery::formats {
namespace {

/// The stacks of a differential flame graph have two counts, before and after.
bool hasTwoCounts(std::string_view text) {
    const auto lines = firstLines(skipCommentLines(text, "#"));
    return lines.size() > 1 && std::ranges::all_of(lines, [](std::string_view line) {
               return parseNumber(takeLastWord(line)) && parseNumber(takeLastWord(line)) && !line.empty();
           });
}

}  // namespace

Guess guessStacks(Source& source, const Table& table) {
    const auto lines = firstLines(skipCommentLines(source.text(), "#"));
    std::size_t counted = 0;
    std::size_t split = 0;
    std::size_t deep = 0;
    StringTable stacks;
    StringTable tops;
    for (std::string_view line : lines) {
        if (!parseNumber(takeLastWord(line)) || line.empty() || line.ends_with(';') || contains(line, "\t"))
            continue;
        ++counted;
        split += contains(line, ";");
        deep += std::ranges::count(line, ';') > 1;
        stacks.intern(line);
        tops.intern(takeUntil(line, ';'));
    }
    const bool isNamed = isOneOf(source.extension(), {"folded", "collapsed"});
    if (counted == 0 || (!isNamed && (20 * counted < 19 * lines.size() || 2 * split < counted))) return {};
    const std::string reading = "folded stacks, with their counts as sizes";
    if (isNamed) return {Certainty::Certain, reading, true};
    // "Ann;Room 12" is an edge, but then the rows start in many ways and the same "stack" comes again.
    const bool branches = 3 * std::size_t{tops.size()} <= 2 * counted;
    if (!branches || (source.extension() == "csv" && table.regularity == 1))
        return {Certainty::Possible, reading};
    if (2 * deep >= counted && table.regularity < 1) return {Certainty::Certain, reading};
    return {stacks.size() == counted ? Certainty::Likely : Certainty::Possible, reading};
}

void readStacks(Source& source, GraphBuilder& builder) {
    LineageTree tree(source, builder);
    const bool isDifferential = hasTwoCounts(source.text());
    NodeVector<double> samples;
    NodeVector<double> samplesBefore;
    std::vector<std::string_view> frames;
    for (std::string_view rest = source.text(); !(rest = skipCommentLines(rest, "#")).empty();) {
        const char* const place = rest.begin();
        source.reach(place);
        std::string_view stack = takeLine(rest);
        const auto count = parseNumber(takeLastWord(stack));
        const auto before = isDifferential ? parseNumber(takeLastWord(stack)) : 0;
        if (!count || !before)
            source.fail(place, "a stack without a count at its end; add one or remove the line");
        // A profiler writes the samples that it could not unwind as a bare count.
        splitLineage(stack, ";", frames);
        if (frames.empty()) frames = {"[unknown]"};
        const NodeId node = tree.add(frames, place);
        samples.resize(builder.nodeCount());
        samples[node] += *count;
        samplesBefore.resize(isDifferential ? builder.nodeCount() : 0);
        if (isDifferential) samplesBefore[node] += *before;
    }
    tree.finish();
    AttributeBuilder<NodeId>& attributes = builder.nodeAttributes;
    addSums(tree.parents(), std::move(samples), false, attributes[attributes.declare("size")]);
    if (!isDifferential) return;
    addSums(tree.parents(), std::move(samplesBefore), false, attributes[attributes.declare("size_before")]);
    source.notice("each stack has two counts; read the first as size_before");
}

}  // namespace orrery::formats
