#include "layouts3d/formats/tables/edge_checks.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/guess.hpp"
#include "layouts3d/formats/tables/column_sample.hpp"

namespace orrery::formats {
namespace {

bool isPunctuation(std::string_view cell) {
    return !cell.empty() && cell != "." && cell != "/" &&
           std::ranges::none_of(cell, [](char c) { return isLetter(c) || isDigit(c) || (c & 0x80) != 0; });
}

/// Whether the first edge stands alone, while nearly all others meet another.
bool firstEdgeStandsAlone(const GraphBuilder& builder) {
    const EdgeVector<Edge>& edges = builder.edges();
    const Edge first = edges.front();
    const auto meetsFirst = [&](Edge edge) {
        return std::min(edge.source, edge.target) <= std::max(first.source, first.target);
    };
    if (edges.size() < 4 || std::any_of(edges.begin() + 1, edges.end(), meetsFirst)) return false;
    NodeVector<std::uint8_t> degree(builder.nodeCount());
    for (const Edge edge : edges)
        for (const NodeId end : {edge.source, edge.target}) degree[end] = degree[end] == 0 ? 1 : 2;
    const auto standsAlone = [&](Edge edge) { return degree[edge.source] == 1 && degree[edge.target] == 1; };
    return 20 * (std::ranges::count_if(edges, standsAlone) - 1) < std::ssize(edges);
}

bool endsShareANode(const GraphBuilder& builder) {
    constexpr std::uint8_t asSource = 1;
    constexpr std::uint8_t asTarget = 2;
    NodeVector<std::uint8_t> seen(builder.nodeCount());
    return std::ranges::any_of(builder.edges(), [&](Edge edge) {
        seen[edge.source] |= asSource;
        seen[edge.target] |= asTarget;
        return (seen[edge.source] & asTarget) != 0 || (seen[edge.target] & asSource) != 0;
    });
}

}  // namespace

void refuseAbsurdEnds(const Source& source, const Header& header, const Roles& roles) {
    if (!source.options().format.empty() || header.data.size() < 2) return;
    const ColumnSample sources(header.data, roles.source);
    const ColumnSample targets(header.data, roles.target);
    for (const std::size_t column : {roles.source, roles.target}) {
        const std::string_view last = header.data.back()[column];
        const auto repeatsLast = [&](const SampleRow& row) { return row[column] == last; };
        const ColumnSample& sample = column == roles.source ? sources : targets;
        const bool separates = isPunctuation(last) && 10 * std::ranges::count_if(header.data, repeatsLast) >=
                                                          9 * std::ssize(header.data);
        const bool measures = sample.isNumeric() && 2 * sample.measurements > sample.filled &&
                              4 * sources.sharedWith(targets) < sample.values.size();
        if (separates || measures)
            source.fail(
                header.data.back().place,
                fmt::format("column {} holds {} such as {}, not nodes, so the first two columns are no edges",
                            column + 1, separates ? "only separators" : "measurements", excerpt(last)));
    }
}

void noticeDoubtfulEnds(Source& source, const Header& header, const Roles& roles,
                        const GraphBuilder& builder) {
    if (builder.edges().size() < 3 || !source.options().format.empty()) return;
    const SampleRow& first = header.data.front();
    if (!header.isGiven && !source.options().table.header && !isNumberInAnyLocale(first[roles.source]) &&
        firstEdgeStandsAlone(builder))
        source.notice(
            fmt::format("read {} and {} as nodes, though no other row has them; if they are headings, "
                        "give --header yes",
                        excerpt(first[roles.source]), excerpt(first[roles.target])));
    if (!endsShareANode(builder))
        source.notice(
            fmt::format("{} and {} share no value, so the graph has two kinds of nodes or the table is no "
                        "edge list{}",
                        excerpt(header.headings[roles.source]), excerpt(header.headings[roles.target]),
                        otherReadings(source, &namedFormat("table"))));
}

}  // namespace orrery::formats
