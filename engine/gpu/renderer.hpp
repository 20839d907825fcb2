#pragma once

#include <memory>
#include <span>
#include <string>

#include "engine/gpu/device_options.hpp"
#include "engine/gpu/marks.hpp"
#include "engine/gpu/pictures.hpp"

struct ImDrawList;

namespace orrery {

/// The only door to Vulkan. It draws every frame into an image, which is then presented or read back.
/// Each call returns when the device is done, and throws DeviceFailure if the device fails.
class Renderer {
public:
    explicit Renderer(const DeviceOptions& options);
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    std::string deviceName() const;
    bool isSoftware() const;

    void setNodeShape(std::span<const ShapeCorner> triangles);

    /// A scene is drawn in one or more slices. compose() shows the last finished one meanwhile.
    void beginScene(const Backdrop& backdrop);
    void drawSlice(const Marks& marks);
    void finishScene();

    /// Makes the frame: the scene with its left edge at `sceneLeft`, and the lists over it.
    void compose(glm::uvec2 size, std::uint32_t sceneLeft, std::span<const ImDrawList* const> lists);

    Picture readFrame();
    /// False if the window changed meanwhile and wants another frame.
    bool presentFrame();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace orrery
