#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// What the usual column headings mean. Letter case and punctuation do not matter, and "Source", "source_id"
/// and "Source node" are all the same.
namespace orrery::formats {

using Headings = std::span<const std::string>;

struct EndColumns {
    std::size_t source = 0;
    std::size_t target = 1;
    /// Whether headings such as "start" and "end", or "n1" and "n2", could just as well be names of nodes.
    bool couldBeNames = false;
};

std::optional<EndColumns> findEndColumns(Headings headings);

/// Parent, manager, reports to and the like. Those that hold ids come first.
std::vector<std::size_t> findParentColumns(Headings headings);

/// The columns that could identify a row's node, the likeliest first.
std::vector<std::size_t> findKeyColumns(Headings headings);

std::optional<std::size_t> findLabelColumn(Headings headings);
bool isChildHeading(std::string_view heading);

/// Relation, predicate and the like.
bool isRelationHeading(std::string_view heading);
/// Taxonomy, path and the like: a column of whole lineages.
bool isLineageHeading(std::string_view heading);
/// Phylum, department, "level 2" and the like: one level of a hierarchy.
bool isLevelHeading(std::string_view heading);
/// Ids, years, scores and other numbers that make no sense when added up.
bool isUnsummableHeading(std::string_view heading);
/// A word that heads a column far more often than it names a node.
bool isUsualHeading(std::string_view heading);

}  // namespace orrery::formats
