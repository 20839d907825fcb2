#include <algorithm>

#include "layouts3d/formats/builder/relation_filter.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/tables/table.hpp"

namespace orrery::formats {

Guess guessSif(Source& source, const Table& table) {
    const auto hasUsualCode = [](const SampleRow& row) {
        return row.filledWidth > 2 && isOneOf(row[1], {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"});
    };
    const bool isSif = source.extension() == "sif" ||
                       2 * std::ranges::count_if(table.sample, hasUsualCode) > std::ssize(table.sample);
    if (!isSif || table.sample.empty()) return {};
    return {likelyOrNamed(source, {"sif"}), "SIF: a node, a relation and its targets on each row",
            source.extension() == "sif"};
}

void readSif(Source& source, GraphBuilder& builder) {
    // Names may have spaces only in a file that has a tab.
    const Dialect dialect{.delimiter = contains(source.text(), "\t") ? "\t" : " ", .commentMarks = "#"};
    RelationFilter relations(source);
    bool isFirst = true;
    for (RowReader row(source, source.text(), dialect); row.next(); isFirst = false) {
        if (isFirst && (isRelationHeading(row[1]) || isOneOf(row[1], {"interaction_type"}))) continue;
        if (row.filledWidth() == 2 || row[0].empty())
            source.fail(row.place(),
                        "a row has a node, or a node, a relation and its targets; complete this one");
        if (row.filledWidth() > 1 && !relations.admits(row[1])) continue;
        const NodeId from = builder.node(row[0]);
        for (std::size_t column = 2; column < row.filledWidth(); ++column)
            if (!row[column].empty())
                builder.edgeAttributes.addText(builder.addEdge(from, builder.node(row[column])), "label",
                                               row[1]);
    }
    relations.finish();
    if (builder.nodeCount() == 0) source.fail("has no rows; there is no graph to read");
}

}  // namespace orrery::formats
