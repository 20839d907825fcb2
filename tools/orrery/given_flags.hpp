#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// The flags that stand on the command line, as opposed to those left at their defaults.
class GivenFlags {
public:
    /// Has the parser tell this object of these arguments. It must not move afterwards.
    void watch(std::span<Argument> arguments);
    void add(const Argument& argument, const std::vector<std::string>& values);

    bool has(std::string_view flag) const { return values_.contains(flag); }
    /// Empty if the flag was not given.
    std::span<const std::string> valuesOf(std::string_view flag) const;

    /// If the flag was given, says once on standard error that it has no effect. `value` is for one of
    /// several, and `aim` is that of Unused.
    void reportUnused(std::string_view flag, std::string_view reason, std::string_view value = {},
                      std::string_view aim = {}) const;

private:
    std::map<std::string, std::vector<std::string>, std::less<>> values_;
    mutable std::set<std::string> reported_;
};

}  // namespace orrery::cli
