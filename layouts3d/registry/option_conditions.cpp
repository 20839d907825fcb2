#include "layouts3d/registry/option_conditions.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"

namespace orrery {
namespace {

/// What `values` give or imply for the option, if anything.
std::optional<OptionValue> givenOrImplied(std::span<const OptionSpec> specs, const OptionSpec& spec,
                                          const OptionValues& values) {
    if (const auto given = values.find(spec.name); given != values.end())
        return spec.checkedOrStandard(given->second);
    for (const OptionSpec& other : specs)
        if (other.condition && other.condition->option == spec.name && values.contains(other.name))
            return std::string(other.condition->value);
    return std::nullopt;
}

OptionValue valueInEffect(std::span<const OptionSpec> specs, std::string_view name,
                          const OptionValues& values) {
    const OptionSpec& spec = *std::ranges::find(specs, name, &OptionSpec::name);
    return givenOrImplied(specs, spec, values).value_or(spec.standard);
}

}  // namespace

bool applies(std::span<const OptionSpec> specs, const OptionSpec& spec, const OptionValues& values) {
    return !spec.condition ||
           toText(valueInEffect(specs, spec.condition->option, values)) == spec.condition->value;
}

OptionValues withDefaults(std::span<const OptionSpec> specs, OptionValues given) {
    for (const OptionSpec& spec : specs) {
        if (applies(specs, spec, given)) {
            given.emplace(spec.name, valueInEffect(specs, spec.name, given));
        } else if (spec.condition && given.contains(spec.name)) {
            const auto [option, value] = *spec.condition;
            throw UsageError(fmt::format("option '{}' is for {}={}, and cannot go with {} or its options",
                                         spec.name, option, value,
                                         toText(valueInEffect(specs, option, given))));
        }
    }
    return given;
}

OptionValues changedOptions(std::span<const OptionSpec> specs, OptionValues earlier,
                            const OptionValues& changes) {
    for (const OptionSpec& spec : specs) {
        const std::optional<OptionValue> wanted = givenOrImplied(specs, spec, changes);
        if (!wanted) continue;
        if (const auto old = earlier.find(spec.name); old != earlier.end()) old->second = *wanted;
        for (const OptionSpec& other : specs)
            if (other.condition && other.condition->option == spec.name &&
                other.condition->value != toText(*wanted))
                earlier.erase(std::string(other.name));
    }
    for (const auto& [name, value] : changes) earlier[name] = value;
    return earlier;
}

}  // namespace orrery
