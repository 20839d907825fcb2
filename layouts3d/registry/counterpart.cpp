#include "layouts3d/registry/counterpart.hpp"

#include <algorithm>

#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery {
namespace {

/// The choice for another layout, with the seed and the options that it takes.
LayoutChoice carriedOver(LayoutChoice choice, const LayoutInfo& layout) {
    choice.name = layout.name;
    std::erase_if(choice.options, [&](const auto& option) {
        const auto spec = std::ranges::find(layout.options, option.first, &OptionSpec::name);
        return spec == layout.options.end() || spec->checkedOrStandard(option.second) != option.second;
    });
    return choice;
}

}  // namespace

LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat) {
    LayoutChoice other = choice;
    const LayoutInfo* own = findLayout(choice.name);
    if (const OptionSpec* dimensions = own ? own->optionFor(OptionRole::Dimensions) : nullptr) {
        other.options[std::string(dimensions->name)] = flat ? 3.0 : 2.0;
        return other;
    }
    const bool isPaired = own && !own->counterpart.empty() && (own->dimensions == 2) == flat;
    const std::string_view standard = flat ? "spring" : "spring2d";
    other = carriedOver(choice, *findLayout(isPaired ? own->counterpart : standard));
    if (isPaired)
        for (const auto& [name, value] : own->counterpartOptions) other.options[name] = value;
    return other;
}

LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat, const Graph& graph) {
    const LayoutInfo* own = findLayout(choice.name);
    const bool drawsForest = own && own->kind == LayoutKind::Tree && graph.edgeCount() < graph.nodeCount();
    if (!flat && drawsForest && hasBranchLengths(graph))
        for (const LayoutInfo& layout : layouts())
            if (traitsOf({std::string(layout.name)}).depthAxis == DepthAxis::Lengths)
                return carriedOver(choice, layout);
    return counterpartOf(choice, flat);
}

}  // namespace orrery
