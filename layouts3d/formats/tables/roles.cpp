#include "layouts3d/formats/tables/roles.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/tables/headings.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

bool isBlankColumn(const Header& header, std::size_t column) {
    return !header.data.empty() &&
           std::ranges::all_of(header.data, [&](const SampleRow& row) { return row[column].empty(); });
}

/// The unnamed first column of pandas and R, or the margin of a sheet.
bool isMargin(const Header& header, std::size_t column) {
    if (column + 2 >= header.headings.size()) return false;
    return isBlankColumn(header, column) ||
           (header.isGiven && isOneOf(header.headings[column], {"column 1", "row"}));
}

std::size_t firstColumnBesides(const Header& header, std::optional<std::size_t> taken) {
    std::size_t column = 0;
    while (column == taken || isMargin(header, column)) ++column;
    return column;
}

/// How many different parents are found in the key column.
std::size_t overlap(const Header& header, std::size_t parent, std::size_t key) {
    StringTable keys;
    StringTable found;
    for (const SampleRow& row : header.data) keys.intern(withoutPointZero(row[key]));
    for (const SampleRow& row : header.data)
        if (!row[parent].empty() && row[parent] != row[key] && keys.find(withoutPointZero(row[parent])))
            found.intern(row[parent]);
    return found.size();
}

/// A manager may be given by number, name or address, so the data decides which column the parents refer to.
std::size_t findChildColumn(const Header& header, std::size_t parent) {
    std::vector<std::size_t> candidates = findKeyColumns(header.headings);
    std::erase(candidates, parent);
    if (candidates.empty()) candidates.push_back(firstColumnBesides(header, parent));
    if (isChildHeading(header.headings[candidates.front()])) return candidates.front();
    const std::size_t best =
        std::ranges::max(candidates, {}, [&](std::size_t key) { return overlap(header, parent, key); });
    if (overlap(header, parent, best) > 0) return best;
    for (std::size_t column = 0; column < header.headings.size(); ++column)
        if (overlap(header, parent, column) > 0) return column;
    return best;
}

Roles rolesFromFlags(const TableOptions& options, const Header& header) {
    const std::string& source = options.parent.empty() ? options.source : options.parent;
    const std::string& target = options.child.empty() ? options.target : options.child;
    Roles roles{.isHierarchy = !options.parent.empty() || !options.child.empty()};
    if (!target.empty()) roles.target = namedColumn(header, target);
    roles.source = source.empty() ? firstColumnBesides(header, roles.target) : namedColumn(header, source);
    if (source.empty() && roles.isHierarchy)
        if (const auto parents = findParentColumns(header.headings); !parents.empty())
            roles.source = parents.front();
    if (target.empty())
        roles.target = roles.isHierarchy ? findChildColumn(header, roles.source)
                                         : firstColumnBesides(header, roles.source);
    if (roles.source == roles.target) throw UsageError("the two ends of an edge need different columns");
    return roles;
}

Roles rolesFromOrder(Source& source, const Header& header) {
    Roles roles{.source = firstColumnBesides(header, std::nullopt), .isByOrder = true};
    roles.target = roles.source + 1;
    // Cytoscape's simple interaction format puts the kind of edge between its ends.
    if (source.extension() == "sif" && header.headings.size() > 2) roles.target = 2;
    const std::string& first = header.headings[roles.source];
    const std::string& second = header.headings[roles.target];
    if (header.isGiven && isOneOf(first, {"id"}) && isOneOf(second, {"label", "name"}))
        source.fail(
            "this table lists nodes, not edges; open the table of edges and add this one with --nodes");
    const bool isPlain = std::ranges::all_of(
        header.data, [&](const SampleRow& row) { return isEdgeData(row[roles.target + 1]); });
    if (header.isGiven || !isPlain)
        source.notice(fmt::format("read edges from {} to {}; --source and --target choose other columns",
                                  excerpt(first), excerpt(second)));
    return roles;
}

Roles findEnds(Source& source, const Header& header) {
    const TableOptions& options = source.options().table;
    if (!(options.source + options.target + options.parent + options.child).empty())
        return rolesFromFlags(options, header);
    if (!header.isGiven) return rolesFromOrder(source, header);
    const auto parents = findParentColumns(header.headings);
    const auto ends = findEndColumns(header.headings);
    if (!parents.empty()) {
        const std::size_t child = findChildColumn(header, parents.front());
        if (!ends || overlap(header, parents.front(), child) > 0)
            return {.source = parents.front(), .target = child, .isHierarchy = true};
    }
    return ends ? Roles{ends->source, ends->target} : rolesFromOrder(source, header);
}

std::optional<std::size_t> guessWeight(const Header& header, const Roles& roles) {
    for (std::size_t column = 0; column < header.headings.size(); ++column)
        if (equalsIgnoringCase(header.headings[column], weightAttribute)) return column;
    const std::size_t next = std::max(roles.source, roles.target) + 1;
    const bool isNumeric =
        std::ranges::all_of(header.data, [&](const SampleRow& row) { return isEdgeData(row[next]); });
    // Under a heading of its own, the column keeps its name.
    return !header.isGiven && isNumeric ? std::optional(next) : std::nullopt;
}

}  // namespace

Roles rolesOfTriples(Source& source, const Header& header) {
    const std::size_t first = firstColumnBesides(header, std::nullopt);
    if (first + 2 >= header.headings.size())
        source.fail(header.firstRow, "a triple has three cells: subject, relation and object");
    Roles roles{.source = first, .target = first + 2, .relation = first + 1};
    const std::string& weight = source.options().table.weight;
    roles.weight = weight.empty() ? guessWeight(header, roles) : namedColumn(header, weight);
    return roles;
}

Roles assignRoles(Source& source, const Header& header) {
    const TableOptions& options = source.options().table;
    Roles roles = findEnds(source, header);
    roles.weight = options.weight.empty() ? guessWeight(header, roles) : namedColumn(header, options.weight);
    if (roles.isHierarchy)
        roles.label =
            options.label.empty() ? findLabelColumn(header.headings) : namedColumn(header, options.label);

    if (const auto found = std::ranges::find_if(header.headings, isRelationHeading);
        found != header.headings.end() && !roles.isHierarchy)
        roles.relation = found - header.headings.begin();

    source.record(roles.isHierarchy ? "parent" : "source", header.headings[roles.source]);
    source.record(roles.isHierarchy ? "child" : "target", header.headings[roles.target]);
    if (roles.weight && *roles.weight < header.headings.size())
        source.record("weight", header.headings[*roles.weight]);
    if (roles.label) source.record("label", header.headings[*roles.label]);
    return roles;
}

}  // namespace orrery::formats
