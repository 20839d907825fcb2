#pragma once

#include <memory>
#include <span>
#include <string>

#include "engine/gpu/device_options.hpp"
#include "engine/gpu/frame_status.hpp"
#include "engine/graphics/marks.hpp"
#include "engine/graphics/pictures.hpp"
#include "engine/graphics/splats.hpp"
#include "layouts3d/formats/model.hpp"

struct ImDrawList;

namespace orrery::engine {

/// What a frame is made of, from back to front.
struct Composition {
    struct Placement {
        SceneSlot slot;
        glm::uvec2 corner;
    };

    glm::uvec2 size{};
    std::vector<Placement> scenes;
    std::vector<const ImDrawList*> annotations;
    /// The scenes and annotations fill two frames side by side, which are mixed into one in red and cyan.
    bool isAnaglyph = false;
    std::span<const ImDrawList* const> panel;
};

/// The only class through which the rest of the engine uses Vulkan. It draws every frame into an image, which
/// is then presented or read back. Calls return before the device is done, which may lag two frames behind.
/// They throw DeviceFailure if the device fails.
class Renderer {
public:
    explicit Renderer(const DeviceOptions& options);
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    const DeviceInfo& device() const;

    /// Uploads the mesh that nodes are drawn as, unless it is the one given last.
    void setNodeShape(const std::shared_ptr<const TriangleMesh>& mesh);

    /// A scene is drawn in one or more slices. compose() shows the last finished one meanwhile.
    void beginScene(SceneSlot slot, const Backdrop& backdrop);
    /// It must come before the scene's marks. Returns the pixels of edges that the processor drew for it.
    double drawDensity(SceneSlot slot, const Density& density);
    void drawSlice(SceneSlot slot, const Marks& marks);
    /// Draws the foreground over all the slices.
    void finishScene(SceneSlot slot, const Marks& foreground);

    /// Draws the composition into the frame's image.
    void compose(const Composition& composition);

    /// Waits for the frame, and ends it.
    Picture readFrame();
    Presentation presentFrame();

    /// Closes the frame that the calls since the last one have made, and returns its number.
    FrameNumber endFrame();
    /// Waits until the device has finished all submitted work.
    void waitForDevice();
    /// The device's times for the frames that it has finished since the last call, oldest first.
    std::vector<DeviceTimes> takeTimes();
    /// All the time so far that calls have spent waiting for the device or the display.
    double secondsWaited() const;
    /// All the bytes of summed marks that have been sent to device memory so far.
    std::size_t storedMarkBytes() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace orrery::engine
