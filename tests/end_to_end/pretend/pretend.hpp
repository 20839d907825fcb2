#pragma once

// Preloaded into Orrery, this library stands in for hardware that a test machine lacks. Lasting traits are
// words in the variable PRETEND, events are files in the working folder, and what it sees goes to
// "hardware.log" there.

#include <cstdint>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <string_view>

#include <vulkan/vulkan_core.h>

#include "layouts3d/core/environment.hpp"

namespace pretend {

inline bool has(std::string_view trait) {
    std::istringstream words{std::string(orrery::environmentValue("PRETEND"))};
    for (std::string word; words >> word;)
        if (word == trait) return true;
    return false;
}

inline void note(const std::string& line) {
    std::ofstream("hardware.log", std::ios::app) << line << '\n';
}

/// Vulkan functions by name.
using Replacements = std::map<std::string_view, PFN_vkVoidFunction>;

/// `Function` is the type of the function that is replaced.
template <class Function>
PFN_vkVoidFunction as(Function replacement) {
    return reinterpret_cast<PFN_vkVoidFunction>(replacement);
}

/// Whether it is the first device, which alone has the traits.
bool isPretended(VkPhysicalDevice device);

Replacements deviceReplacements();
Replacements memoryReplacements();
Replacements displayReplacements();

}  // namespace pretend
