#include "layouts3d/formats/tables/headings.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

using Pair = std::pair<std::string_view, std::string_view>;

/// Wider tables are matrices, whose headings are names of nodes.
constexpr std::size_t mostHeadings = 500;

std::string squeeze(std::string_view heading) {
    std::string word = lowercase(heading);
    std::erase_if(word, [](char c) { return (c & 0x80) == 0 && !isLetter(c) && !isDigit(c); });
    return word;
}

std::string stem(std::string_view heading) {
    std::string word = squeeze(heading);
    for (const std::string_view suffix :
         {"id", "name", "label", "number", "no", "code", "key", "email", "index", "node", "vertex"})
        if (word.size() > suffix.size() && word.ends_with(suffix)) word.resize(word.size() - suffix.size());
    for (const std::string_view prefix : {"id", "node"})
        if (word.size() > prefix.size() + 1 && word.starts_with(prefix)) word.erase(0, prefix.size());
    return word;
}

/// In the order of `words`; among equals, ids first.
std::vector<std::size_t> findAll(Headings headings, Words words) {
    std::vector<std::pair<std::size_t, std::size_t>> ranked;
    for (std::size_t column = 0; column < std::min(headings.size(), mostHeadings); ++column) {
        const std::string stemmed = stem(headings[column]);
        const auto* const word =
            std::ranges::find(words, stemmed == "p" || stemmed == "pp" ? squeeze(headings[column]) : stemmed);
        const bool holdsIds = squeeze(headings[column]).ends_with("id");
        if (word != words.end()) ranked.emplace_back(2 * (word - words.begin()) + !holdsIds, column);
    }
    std::ranges::sort(ranked);
    std::vector<std::size_t> columns(ranked.size());
    std::ranges::transform(ranked, columns.begin(), [](const auto& entry) { return entry.second; });
    return columns;
}

std::optional<EndColumns> findPair(Headings headings, Words sources, Words targets, bool couldBeNames) {
    const auto source = findAll(headings, sources);
    const auto target = findAll(headings, targets);
    if (source.empty() || target.empty()) return std::nullopt;
    return EndColumns{source.front(), target.front(), couldBeNames};
}

/// "protein1" and "protein2", or "Person A" and "Person B", among the first columns.
std::optional<EndColumns> findTwins(Headings headings) {
    for (std::size_t column = 0; column + 1 < std::min<std::size_t>(headings.size(), 3); ++column) {
        const std::string first = squeeze(headings[column]);
        const std::string second = squeeze(headings[column + 1]);
        if (first.size() < 3 || first.size() != second.size()) continue;
        const std::string_view shared = std::string_view(first).substr(0, first.size() - 1);
        const bool numbered =
            (first.back() == '1' && second.back() == '2') || (first.back() == 'a' && second.back() == 'b');
        if (numbered && second.starts_with(shared) && std::ranges::none_of(shared, isDigit))
            return EndColumns{column, column + 1, true};
    }
    return std::nullopt;
}

}  // namespace

std::optional<EndColumns> findEndColumns(Headings headings) {
    if (const auto ends = findPair(
            headings, {"source", "src", "from", "origin", "quelle", "origen", "origem"},
            {"target", "tgt", "trg", "dst", "dest", "destination", "to", "ziel", "cible", "destino"}, false))
        return ends;
    constexpr std::array<Pair, 15> pairs{{{"sender", "receiver"},
                                          {"sender", "recipient"},
                                          {"caller", "callee"},
                                          {"citing", "cited"},
                                          {"follower", "followee"},
                                          {"follower", "followed"},
                                          {"predecessor", "successor"},
                                          {"package", "dependency"},
                                          {"subject", "object"},
                                          {"head", "tail"},
                                          {"ego", "alter"},
                                          {"von", "nach"},
                                          {"start", "end"},
                                          {"u", "v"},
                                          {"i", "j"}}};
    if (const auto twins = findTwins(headings)) return twins;
    for (const auto& [source, target] : pairs)
        if (const auto ends = findPair(headings, {source}, {target}, true)) return ends;
    return std::nullopt;
}

std::vector<std::size_t> findParentColumns(Headings headings) {
    return findAll(headings,
                   {"parent", "parents", "manager", "reportsto", "reportingto", "supervisor", "boss",
                    "linemanager", "directmanager", "reportingmanager", "manageremployee", "superior", "mgr",
                    "parenttax", "parentcategory", "partof", "vorgesetzter", "ppid"});
}

std::vector<std::size_t> findKeyColumns(Headings headings) {
    return findAll(headings,
                   {"child", "id", "ids", "employee", "emp", "node", "key", "tax", "pid", "code", "person",
                    "staff", "vertex", "name", "full", "label", "email", "category", "item"});
}

std::optional<std::size_t> findLabelColumn(Headings headings) {
    for (const std::string_view word : {"label", "labels", "name", "fullname", "displayname", "employeename",
                                        "employee", "childname", "nodename"})
        for (std::size_t column = 0; column < headings.size(); ++column)
            if (squeeze(headings[column]) == word) return column;
    return std::nullopt;
}

bool isChildHeading(std::string_view heading) {
    return stem(heading) == "child";
}

bool isRelationHeading(std::string_view heading) {
    return isOneOf(stem(heading),
                   {"relation", "relationship", "rel", "predicate", "interaction", "property"});
}

bool isLineageHeading(std::string_view heading) {
    if (containsAnyOf(heading, ";|./\\>")) return false;
    const std::string word = stem(heading);
    return word.ends_with("lineage") || word.ends_with("path") || word.ends_with("taxonomy") ||
           isOneOf(word, {"taxon", "clade", "classification", "hierarchy", "breadcrumb", "breadcrumbs",
                          "stack", "wbs"});
}

bool isLevelHeading(std::string_view heading) {
    std::string word = stem(heading);
    const std::size_t letters = word.find_last_not_of("0123456789") + 1;
    if (letters < word.size() &&
        isOneOf(word.substr(0, letters), {"l", "lvl", "lv", "rank", "tier", "cat", "ebene"}))
        return true;
    word.resize(letters);
    for (const std::string_view prefix : {"sub", "sub", "super", "infra"})
        if (word.starts_with(prefix)) word.erase(0, prefix.size());
    return isOneOf(word, {"level",  "domain",   "realm",      "kingdom",  "phylum",  "division", "class",
                          "order",  "family",   "tribe",      "genus",    "species", "category", "group",
                          "sector", "industry", "department", "team",     "unit",    "section",  "continent",
                          "region", "country",  "state",      "province", "county",  "district", "city"});
}

bool isUnsummableHeading(std::string_view heading) {
    const std::string word = squeeze(heading);
    const auto has = [&](std::string_view part) { return contains(word, part); };
    const auto endsWith = [&](std::string_view part) { return word.ends_with(part); };
    return std::ranges::any_of(Words{"confidence", "consensus", "score", "identity", "mean", "median",
                                     "average", "latitude", "longitude", "percapita", "price", "rating"},
                               has) ||
           std::ranges::any_of(Words{"year", "date", "code", "index", "taxid", "featureid"}, endsWith) ||
           heading.ends_with("ID") || heading.ends_with("Id") || lowercase(heading).ends_with("_id") ||
           isOneOf(word, {"id", "no", "row", "rank", "level", "depth", "age", "rate", "ratio", "lat", "lon",
                          "x", "y", "z", "zip", "pvalue", "evalue"});
}

bool isUsualHeading(std::string_view heading) {
    return isOneOf(
        stem(heading),
        {"id",       "name",      "label",   "node",   "vertex",  "source",   "target",    "from",
         "to",       "person",    "friend",  "user",   "author",  "coauthor", "actor",     "movie",
         "gene",     "protein",   "disease", "drug",   "item",    "product",  "customer",  "company",
         "package",  "module",    "file",    "page",   "link",    "word",     "tag",       "category",
         "type",     "value",     "count",   "weight", "follows", "depends",  "dependson", "imports",
         "neighbor", "neighbour", "mentor",  "student"});
}

}  // namespace orrery::formats
