#include "layouts3d/formats/builder/relation_filter.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

RelationFilter::RelationFilter(Source& source, std::string_view usual) : source_(source) {
    std::string_view names = source.options().relations.empty() ? usual : source.options().relations;
    source.record("relations", names);
    if (isOneOf(names, {"all"})) return;
    while (!names.empty()) wanted_.emplace_back(trim(takeUntil(names, ',')));
}

bool RelationFilter::admits(std::string_view relation) {
    if (admitsAll()) return true;
    const std::uint32_t number = seen_.intern(relation);
    if (number == isAdmitted_.size())
        isAdmitted_.push_back(std::ranges::any_of(
            wanted_, [&](const std::string& name) { return equalsIgnoringCase(name, relation); }));
    leftOut_ += !isAdmitted_[number];
    return isAdmitted_[number];
}

void RelationFilter::finish() const {
    std::vector<std::string> all;
    std::vector<std::string> others;
    for (std::uint32_t number = 0; number < seen_.size(); ++number) {
        all.emplace_back(seen_[number]);
        if (!isAdmitted_[number]) others.push_back(all.back());
    }
    if (source_.options().relations.empty()) {
        if (leftOut_ > 0)
            source_.notice(
                fmt::format("left out {} of other relations ({}); --relations takes a list, or all",
                            counted(leftOut_, "edge"), excerpts(others)));
        return;
    }
    for (const std::string& name : wanted_)
        if (std::ranges::none_of(all,
                                 [&](const std::string& seen) { return equalsIgnoringCase(name, seen); }))
            throw UsageError(fmt::format("{} has no relation {}; it has {}", source_.name(), excerpt(name),
                                         excerpts(all)));
}

}  // namespace orrery::formats
