#include "layouts3d/registry/splits.hpp"

#include <fmt/format.h>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

std::optional<SplitMethod> splitMethodOf(std::string_view layoutName) {
    const LayoutInfo* layout = findLayout(layoutName);
    return layout ? layout->splits : std::nullopt;
}

SplitTrace traceSplits(const Graph& graph, const LayoutChoice& choice, Progress& progress) {
    const LayoutInfo* layout = findLayout(choice.name);
    if (!layout || !layout->splits) throw UsageError("only split-push and reduce-forks are made of splits");
    if (const auto refusal = layout->refusal(graph))
        throw Error(fmt::format("{} {}", layout->name, *refusal));
    return {graph, *layout->splits, choice.seed, progress};
}

}  // namespace orrery
