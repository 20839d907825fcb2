#pragma once

#include <map>
#include <span>

#include "engine/gpu/sampling.hpp"
#include "engine/graphics/pictures.hpp"

struct ImDrawList;

namespace orrery::engine::gpu {

/// Draws Dear ImGui's draw lists. Its own Vulkan back end binds only the font's texture in version 1.86, and
/// labels and the panel both show text from the label atlas.
class OverlayPass {
public:
    explicit OverlayPass(const Device& device);

    void record(const Commands& commands, UploadBuffer& buffer, Image& target,
                std::span<const ImDrawList* const> lists);

private:
    struct Texture {
        Image image;
        vk::raii::DescriptorSet set{nullptr};
    };

    Texture& textureFor(Atlas& atlas);
    void upload(const Commands& commands, UploadBuffer& buffer, Atlas& atlas);
    void drawList(const Commands& commands, UploadBuffer& buffer, const ImDrawList& list,
                  glm::uvec2 targetSize);

    const Device& device_;
    Sampling sampling_;
    vk::raii::Pipeline pipeline_;
    std::map<const Atlas*, Texture> textures_;
};

}  // namespace orrery::engine::gpu
