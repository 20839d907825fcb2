#include "layouts3d/registry/counterpart.hpp"

#include <algorithm>

#include "layouts3d/registry/registry.hpp"

namespace orrery {
LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat) {
    LayoutChoice other = choice;
    const LayoutInfo* own = findLayout(choice.name);
    if (const OptionSpec* dimensions = own ? own->optionFor(OptionRole::Dimensions) : nullptr) {
        other.options[std::string(dimensions->name)] = flat ? 3.0 : 2.0;
        return other;
    }
    const bool isPaired = own && !own->counterpart.empty() && (own->dimensions == 2) == flat;
    const std::string_view standard = flat ? "spring" : "spring2d";
    other.name = isPaired ? own->counterpart : standard;
    const LayoutInfo* layout = findLayout(other.name);
    std::erase_if(other.options, [&](const auto& option) {
        const auto spec = std::ranges::find(layout->options, option.first, &OptionSpec::name);
        return spec == layout->options.end() || spec->checkedOrStandard(option.second) != option.second;
    });
    if (isPaired)
        for (const auto& [name, value] : own->counterpartOptions) other.options[name] = value;
    return other;
}

}  // namespace orrery
