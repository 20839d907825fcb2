#include "layouts3d/formats/trees/hybrids.hpp"

#include <algorithm>
#include <map>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

/// From the '#' on, if the name ends in one, a type such as H or LGT, and a number.
std::string_view hybridTagOf(std::string_view name) {
    const std::string_view tag = name.substr(std::min(name.rfind('#'), name.size()));
    const std::size_t digits = tag.find_first_of("0123456789");
    const bool isTag = digits != std::string_view::npos && parseCount(tag.substr(digits)) &&
                       isOneOf(tag.substr(1, digits - 1), {"", "H", "R", "LGT"});
    return isTag ? tag : "";
}

bool hasChildren(const Occurrences& tree, NodeId occurrence) {
    const std::uint32_t next = indexOf(occurrence) + 1;
    return next < tree.parents.size() && tree.parents[NodeId{next}] == occurrence;
}

/// The name that the occurrences of a tag agree on, or nothing if they are no hybrid. Sequencing lanes are
/// called "12345_1#7", so a tag without a type counts only where an occurrence has children.
std::optional<std::string> nameOfHybrid(const Occurrences& tree, std::string_view tag,
                                        const std::vector<NodeId>& group) {
    const auto inner =
        std::ranges::count_if(group, [&](NodeId occurrence) { return hasChildren(tree, occurrence); });
    if (group.size() < 2 || (inner == 0 && isDigit(tag[1]))) return std::nullopt;
    std::string_view agreed;
    for (const NodeId occurrence : group) {
        std::string_view name = tree.names[tree.nameOf[occurrence]];
        name.remove_suffix(tag.size());
        if (!name.empty() && !agreed.empty() && name != agreed) return std::nullopt;
        if (!name.empty()) agreed = name;
    }
    return std::string(agreed.empty() ? tag : agreed);
}

}  // namespace

NodeVector<NodeId> mergeHybrids(Occurrences& tree, Source& source) {
    std::map<std::string, std::vector<NodeId>> groups;
    for (const NodeId occurrence : tree.parents.ids())
        if (const std::string_view tag = hybridTagOf(tree.names[tree.nameOf[occurrence]]); !tag.empty())
            groups[std::string(tag)].push_back(occurrence);
    NodeVector<NodeId> nodeOf;
    std::size_t hybrids = 0;
    for (const auto& [tag, group] : groups) {
        const auto name = nameOfHybrid(tree, tag, group);
        if (!name) continue;
        ++hybrids;
        nodeOf.resize(tree.parents.size(), noNode);
        tree.nameOf[group.front()] = tree.names.add(*name);
        for (const NodeId later : std::span(group).subspan(1)) nodeOf[later] = group.front();
    }
    std::uint32_t nodes = 0;
    for (NodeId& node : nodeOf) node = node == noNode ? NodeId{nodes++} : nodeOf[node];
    if (hybrids > 0) source.record("hybrid nodes", std::to_string(hybrids));
    return nodeOf;
}

}  // namespace orrery::formats
