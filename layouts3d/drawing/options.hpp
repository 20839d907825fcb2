#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <variant>

namespace orrery {

using OptionValue = std::variant<bool, double, std::string>;
using OptionValues = std::map<std::string, OptionValue, std::less<>>;

/// Everything besides the graph that decides a drawing.
struct LayoutChoice {
    std::string name = "auto";
    std::uint64_t seed = 1;
    OptionValues options;

    bool operator==(const LayoutChoice&) const = default;
};

}  // namespace orrery
