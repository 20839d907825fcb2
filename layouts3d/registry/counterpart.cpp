#include "layouts3d/registry/counterpart.hpp"

#include <algorithm>
#include <array>

#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

struct Couple {
    std::string_view inSpace;
    std::string_view flat;
};

/// Of couples that share a layout, the first counts.
constexpr std::array<Couple, 11> couples{{{"cone", "tidy"},
                                          {"hyperbolic", "radial"},
                                          {"spring", "spring2d"},
                                          {"stress", "stress2d"},
                                          {"layered3d", "layered"},
                                          {"weave", "orthogonal2d"},
                                          {"reduce-forks", "orthogonal2d"},
                                          {"split-push", "orthogonal2d"},
                                          {"three-bends", "orthogonal2d"},
                                          {"compact", "orthogonal2d"},
                                          {"cluster-levels", "spring2d"}}};

std::string_view otherName(std::string_view name, bool flat) {
    const auto* found = std::ranges::find(couples, name, flat ? &Couple::flat : &Couple::inSpace);
    if (found == couples.end()) return flat ? "spring" : "spring2d";
    return flat ? found->inSpace : found->flat;
}

}  // namespace

LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat) {
    LayoutChoice other = choice;
    if (const auto dimensions = other.options.find("dimensions"); dimensions != other.options.end()) {
        dimensions->second = flat ? 3.0 : 2.0;
        return other;
    }
    other.name = otherName(choice.name, flat);
    const LayoutInfo* layout = findLayout(other.name);
    std::erase_if(other.options, [&](const auto& option) {
        const auto spec = std::ranges::find(layout->options, option.first, &OptionSpec::name);
        return spec == layout->options.end() || spec->checkedOrStandard(option.second) != option.second;
    });
    if (choice.name == "cluster-levels") other.options["clustering"] = 1.0;
    return other;
}

}  // namespace orrery
