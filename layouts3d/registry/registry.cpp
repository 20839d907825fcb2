#include "layouts3d/registry/registry.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/registry/automatic.hpp"
#include "layouts3d/registry/option_conditions.hpp"

namespace orrery {
namespace {

const LayoutInfo& requireLayout(std::string_view name) {
    if (const LayoutInfo* layout = findLayout(name)) return *layout;
    throw UsageError(
        fmt::format("there is no layout '{}'; choose auto, {}", name, listed(namesOf(layouts()), "or")));
}

OptionValues completeOptions(const LayoutInfo& layout, const OptionValues& given) {
    OptionValues options;
    for (const auto& [name, value] : given) {
        const auto spec = std::ranges::find(layout.options, name, &OptionSpec::name);
        if (spec == layout.options.end()) {
            const std::string known = listed(namesOf<OptionSpec>(layout.options), "and");
            throw UsageError(fmt::format("layout {} has no option '{}'; it has {}", layout.name, name,
                                         known.empty() ? "none" : known));
        }
        options[name] = spec->checked(value);
    }
    return withDefaults(layout.options, std::move(options));
}

OptionValue valueOrStandard(const OptionSpec& spec, const OptionValues& given) {
    const auto found = given.find(spec.name);
    return found == given.end() ? spec.standard : spec.checkedOrStandard(found->second);
}

void requireAccepted(const LayoutInfo& layout, const Graph& graph) {
    const auto refusal = layout.refusal(graph);
    if (!refusal) return;
    std::vector<std::string_view> able;
    for (const bool sameKind : {true, false}) {
        for (const LayoutInfo& other : layouts())
            if ((other.kind == layout.kind) == sameKind && !other.refusal(graph)) able.push_back(other.name);
        if (!able.empty()) break;
    }
    throw Error(fmt::format("{} {}; use {}", layout.name, *refusal, listed(able, "or")));
}

bool hasOptions(std::string_view layout, const OptionValues& options) {
    const std::vector<OptionSpec>& specs = requireLayout(layout).options;
    return std::ranges::all_of(options, [&](const auto& option) {
        return std::ranges::find(specs, option.first, &OptionSpec::name) != specs.end();
    });
}

/// An option that a newer layout lacks, such as `clustering` or `spacing`, asks for the one that `auto` took
/// before it. An option that only `landscape` has asks for that.
LayoutChoice automaticWith(const OptionValues& options, const Graph& graph, AutoOptions automatic,
                           Progress& progress) {
    automatic.findsClusters = automatic.findsClusters && hasOptions("communities", options);
    LayoutChoice picked = automaticChoice(graph, automatic, progress);
    if (hasOptions(picked.name, options) || requireLayout(picked.name).kind != LayoutKind::Tree)
        return picked;
    for (const std::string_view other : {"cone", "landscape"})
        if (hasOptions(other, options)) return {.name = std::string(other)};
    automatic.rules = AutoRules::First;
    const LayoutChoice earlier = automaticChoice(graph, automatic, progress);
    return hasOptions(earlier.name, options) ? earlier : picked;
}

}  // namespace

std::optional<std::string> LayoutInfo::refusal(const Graph& graph) const {
    const auto tooMany = [](std::uint32_t limit, std::uint32_t count, std::string_view noun) {
        return fmt::format("takes up to {} and this graph has {}", counted(limit, noun), withCommas(count));
    };
    if (graph.nodeCount() > limits.nodes) return tooMany(limits.nodes, graph.nodeCount(), "node");
    if (graph.edgeCount() > limits.edges) return tooMany(limits.edges, graph.edgeCount(), "edge");
    if (!limits.degree) return std::nullopt;
    const auto degree = degrees(graph);
    for (const NodeId node : graph.nodes())
        if (degree[node] > *limits.degree)
            return fmt::format("takes up to {} edges at a node and '{}' has {}", *limits.degree,
                               graph.id(node), degree[node]);
    return std::nullopt;
}

const OptionSpec* LayoutInfo::optionFor(OptionRole role) const {
    const auto found = std::ranges::find(options, role, &OptionSpec::role);
    return found == options.end() ? nullptr : &*found;
}

const LayoutInfo* findLayout(std::string_view name) {
    const auto found = std::ranges::find(layouts(), normalisedForSearch(name), &LayoutInfo::name);
    return found == layouts().end() ? nullptr : &*found;
}

LayoutTraits traitsOf(const LayoutChoice& choice) {
    const LayoutInfo* layout = findLayout(choice.name);
    if (!layout || !layout->traits) return {};
    OptionValues options;
    for (const OptionSpec& spec : layout->options)
        options.emplace(spec.name, valueOrStandard(spec, choice.options));
    return layout->traits(options);
}

Space spaceOf(const LayoutChoice& choice) {
    const LayoutInfo* layout = findLayout(choice.name);
    return layout ? layout->space : Space::Euclidean;
}

std::optional<OptionValue> optionValueFor(const LayoutChoice& choice, OptionRole role) {
    const LayoutInfo* layout = findLayout(choice.name);
    const OptionSpec* spec = layout ? layout->optionFor(role) : nullptr;
    return spec ? std::optional(valueOrStandard(*spec, choice.options)) : std::nullopt;
}

void checkChoice(const LayoutChoice& choice) {
    if (choice.name != "auto") completeOptions(requireLayout(choice.name), choice.options);
}

LayoutChoice resolveChoice(const LayoutChoice& choice, const Graph& graph) {
    Progress unwatched;
    return resolveChoice(choice, graph, {}, unwatched);
}

LayoutChoice resolveChoice(const LayoutChoice& choice, const Graph& graph, const AutoOptions& automatic,
                           Progress& progress) {
    LayoutChoice picked =
        choice.name == "auto" ? automaticWith(choice.options, graph, automatic, progress) : choice;
    for (const auto& [name, value] : choice.options) picked.options[name] = value;
    const LayoutInfo& layout = requireLayout(picked.name);
    return {std::string(layout.name), choice.seed, completeOptions(layout, picked.options)};
}

Drawing layOut(const Graph& graph, const Hierarchy& hierarchy, const LayoutChoice& choice, Progress& progress,
               NodeId focus, const Clusters* clusters) {
    LayoutChoice resolved = resolveChoice(choice, graph, {}, progress);
    const LayoutInfo& layout = requireLayout(resolved.name);
    requireAccepted(layout, graph);
    Drawing drawing = layout.run({graph, hierarchy, resolved, progress, focus, clusters});
    drawing.layout = std::move(resolved);
    return drawing;
}

Drawing layOut(const Graph& graph, const LayoutChoice& choice) {
    Progress unwatched;
    return layOut(graph, findHierarchy(graph), choice, unwatched);
}

}  // namespace orrery
