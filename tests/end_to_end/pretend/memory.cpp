// With "own-memory", the three kinds of memory of a discrete GPU; with "no-cache" too, the first two. The
// file "exhaust-device" fails one allocation.

#include <algorithm>
#include <cstdio>
#include <span>
#include <vector>

#include "tests/end_to_end/pretend/pretend.hpp"

namespace pretend {
namespace {

enum class MemoryType : std::uint8_t { Local, Uncached, Cached };

struct Allocation {
    MemoryType type;
    VkDeviceSize size;
    std::byte* real = nullptr;
    std::vector<std::byte> cache;  ///< What the host sees of cached memory, until it invalidates it.
};

/// Only the commands use "own-memory", and they allocate on one thread.
std::map<VkDeviceMemory, Allocation>& allocations() {
    static std::map<VkDeviceMemory, Allocation> all;
    return all;
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* wanted, const VkAllocationCallbacks* allocator,
                  VkDeviceMemory* memory) {
    if (std::remove("exhaust-device") == 0) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (!has("own-memory")) return vkAllocateMemory(device, wanted, allocator, memory);
    VkMemoryAllocateInfo real = *wanted;
    real.memoryTypeIndex = 0;
    const VkResult result = vkAllocateMemory(device, &real, allocator, memory);
    allocations()[*memory] = {static_cast<MemoryType>(wanted->memoryTypeIndex), wanted->allocationSize};
    return result;
}

void getMemory(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties* memory) {
    vkGetPhysicalDeviceMemoryProperties(device, memory);
    memory->memoryTypeCount = has("no-cache") ? 2 : 3;
    memory->memoryTypes[0] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT};
    memory->memoryTypes[1] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT};
    memory->memoryTypes[2] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT};
}

void getBufferNeeds(VkDevice device, VkBuffer buffer, VkMemoryRequirements* needs) {
    vkGetBufferMemoryRequirements(device, buffer, needs);
    needs->memoryTypeBits = 0b111;
}

VkResult mapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                   VkMemoryMapFlags flags, void** data) {
    Allocation& allocation = allocations()[memory];
    if (allocation.type == MemoryType::Local) return VK_ERROR_MEMORY_MAP_FAILED;
    const VkResult result = vkMapMemory(device, memory, offset, size, flags, data);
    if (allocation.type == MemoryType::Cached) {
        allocation.real = static_cast<std::byte*>(*data);
        allocation.cache.resize(allocation.size);
        *data = allocation.cache.data();
    }
    return result;
}

VkResult invalidate(VkDevice device, std::uint32_t count, const VkMappedMemoryRange* ranges) {
    for (const VkMappedMemoryRange& range : std::span(ranges, count)) {
        Allocation& allocation = allocations()[range.memory];
        std::copy_n(allocation.real, allocation.cache.size(), allocation.cache.begin());
        note(allocation.type == MemoryType::Cached ? "read cached memory" : "read uncached memory");
    }
    return vkInvalidateMappedMemoryRanges(device, count, ranges);
}

}  // namespace

Replacements memoryReplacements() {
    Replacements replacements{{"vkAllocateMemory", as<PFN_vkAllocateMemory>(allocate)}};
    if (has("own-memory"))
        replacements.insert(
            {{"vkGetPhysicalDeviceMemoryProperties", as<PFN_vkGetPhysicalDeviceMemoryProperties>(getMemory)},
             {"vkGetBufferMemoryRequirements", as<PFN_vkGetBufferMemoryRequirements>(getBufferNeeds)},
             {"vkMapMemory", as<PFN_vkMapMemory>(mapMemory)},
             {"vkInvalidateMappedMemoryRanges", as<PFN_vkInvalidateMappedMemoryRanges>(invalidate)}});
    return replacements;
}

}  // namespace pretend
