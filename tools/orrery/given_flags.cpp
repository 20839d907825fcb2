#include "tools/orrery/given_flags.hpp"

#include <fmt/format.h>

#include "engine/scene/unused.hpp"

namespace orrery::cli {

using namespace engine;

void GivenFlags::watch(std::span<Argument> arguments) {
    for (Argument& argument : arguments) argument.given = this;
}

void GivenFlags::add(const Argument& argument, const std::vector<std::string>& values) {
    for (const std::string& spelling : argument.spellings()) values_[spelling] = values;
}

std::span<const std::string> GivenFlags::valuesOf(std::string_view flag) const {
    const auto found = values_.find(flag);
    return found == values_.end() ? std::span<const std::string>() : found->second;
}

void GivenFlags::reportUnused(std::string_view flag, std::string_view reason, std::string_view value,
                              std::string_view aim) const {
    const Unused unused{fmt::format("{}{}{}", flag, value.empty() ? "" : " ", value), std::string(reason),
                        aim};
    if (has(flag) && reported_.insert(unused.name).second)
        fmt::print(stderr, "orrery: {}\n", unused.notice());
}

}  // namespace orrery::cli
