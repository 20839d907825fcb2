#pragma once

// Vulkan-Hpp as this folder uses it, and what differs between its releases. It is slow to compile, so only
// files in engine/gpu include this.
#define VULKAN_HPP_NO_STRUCT_CONSTRUCTORS
#define VULKAN_HPP_ENABLE_DYNAMIC_LOADER_TOOL 0
#define VULKAN_HPP_NO_SETTERS
#define VULKAN_HPP_NO_SPACESHIP_OPERATOR
#define VULKAN_HPP_NO_SMART_HANDLE

#include <vulkan/vulkan_raii.hpp>

namespace orrery::engine::gpu {

using Commands = vk::raii::CommandBuffer;

/// Calls `Handler` with a debug message's text and the user's pointer. The callback's parameters are C types
/// up to release 1.4.303 and Vulkan-Hpp's after it, so they are deduced from the field that takes its
/// address.
template <void (*Handler)(const char*, void*), class Severity, class Types, class Data>
VKAPI_ATTR vk::Bool32 VKAPI_CALL debugCallback(Severity /*severity*/, Types /*types*/, const Data* data,
                                               void* user) {
    Handler(data->pMessage, user);
    return VK_FALSE;
}

}  // namespace orrery::engine::gpu
