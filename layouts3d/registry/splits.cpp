#include "layouts3d/registry/splits.hpp"

#include <fmt/format.h>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

std::optional<SplitMethod> splitMethodOf(std::string_view layoutName) {
    if (layoutName == "split-push") return SplitMethod::Plain;
    if (layoutName == "reduce-forks") return SplitMethod::ReduceForks;
    return std::nullopt;
}

SplitTrace traceSplits(const Graph& graph, const LayoutChoice& choice, Progress& progress) {
    const LayoutInfo* layout = findLayout(choice.name);
    const auto method = layout ? splitMethodOf(layout->name) : std::nullopt;
    if (!method) throw UsageError("only split-push and reduce-forks are made of splits");
    if (const auto refusal = layout->refusal(graph))
        throw Error(fmt::format("{} {}", layout->name, *refusal));
    return {graph, *method, choice.seed, progress};
}

}  // namespace orrery
