#include "layouts3d/formats/detect.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/foreign.hpp"
#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/guess.hpp"
#include "layouts3d/formats/tables/lineage_columns.hpp"

namespace orrery {
namespace formats {
namespace {

bool asksForTable(const TableOptions& options) {
    return !(options.source + options.target + options.parent + options.child + options.weight).empty();
}

bool isPlainList(const Table& table) {
    return table.sample.size() > 1 && table.regularity == 1 && table.width <= 3 &&
           !containsAnyOf(table.sample.front()[0], "{[(<*");
}

const Format& detectRows(Source& source, const Format* hinted) {
    if (asksForTable(source.options().table)) return namedFormat("table");
    const Table table = sniffTable(source);
    // A broken file gets the message of the reader that its extension names, as does a matrix without its
    // banner.
    if (hinted && hinted->matches && (hinted->name == "mtx" || !isPlainList(table)) &&
        !isOneOf(source.extension(), {"net", "tree", "gr", "col", "dmp"}))
        return *hinted;
    if (const Format* guessed = guessFormat(source, table)) return *guessed;
    if (table.sample.empty()) source.fail("holds only comments; there is no graph to read");
    std::string_view rest(table.sample.front().place, source.end());
    source.fail(rest.begin(),
                fmt::format("{} does not start a graph in any format that Orrery knows; an edge list has two "
                            "names in each row{}",
                            excerpt(rest.substr(0, rest.find('\n'))), otherReadings(source, nullptr)));
}

}  // namespace

const Format& namedFormat(std::string_view name) {
    const auto named = std::ranges::find(inputFormats(), lowercase(name), &Format::name);
    if (named != inputFormats().end()) return *named;
    if (const Format* format = formatWithExtension(name)) return *format;
    std::string names;
    for (const Format& format : inputFormats()) names.append(names.empty() ? "" : ", ").append(format.name);
    throw UsageError(fmt::format("unknown format {}; choose one of {}", excerpt(name), names));
}

const Format* detectBinaryFormat(const Source& source) {
    const auto found = std::ranges::find_if(
        inputFormats(), [&](const Format& format) { return format.isBinary && format.matches(source); });
    return found == inputFormats().end() ? nullptr : &*found;
}

const Format& detectTextFormat(Source& source) {
    if (asksForLineages(source.options().table)) return namedFormat("lineages");
    const auto matches = [&](const Format& format) { return format.matches && format.matches(source); };
    const Format* const hinted = formatWithExtension(source.extension());
    if (hinted && (matches(*hinted) || isOneOf(hinted->name, {"paths", "adjacency-list"}))) return *hinted;
    for (const Format& format : inputFormats())
        if (matches(format)) return format;
    refuseForeignText(source);
    return detectRows(source, hinted);
}

}  // namespace formats

std::vector<std::string> formatNames() {
    std::vector<std::string> names;
    names.reserve(formats::inputFormats().size());
    for (const formats::Format& format : formats::inputFormats()) names.emplace_back(format.name);
    return names;
}

}  // namespace orrery
