#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/frame/mark_stream.hpp"
#include "engine/gpu/device_options.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {

/// All the flags that decide a picture: the file, its layout, the style and the device.
struct SceneFlags {
    InputFlags input;
    LayoutFlags layout;
    std::string theme = "dark";
    std::string palette = "bright";
    std::string colorBy = "auto";
    std::string sizeBy = "auto";
    std::string crossLinks = "auto";
    std::string ball = "klein";
    std::string nodeMesh;
    std::vector<std::string> hidden;
    bool grid = false;
    std::optional<std::string> size;
    std::optional<double> scale;
    std::optional<double> yaw;
    std::optional<double> pitch;
    std::string device;

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);

    /// These throw UsageError.
    Recipe recipe() const;
    std::optional<glm::uvec2> pictureSize() const;
    DeviceOptions deviceOptions() const;

    /// Reads the file, lays it out and says on standard error what the user should know.
    std::shared_ptr<const Scene> buildScene() const;
    std::shared_ptr<const Scene> buildScene(std::shared_ptr<const Dataset> dataset) const;
    /// From a good viewpoint, on the node of --focus if there is one.
    Shot shotOf(const Figure& figure, glm::uvec2 standardSize = {1600, 1000}) const;
    /// Writes that shot in any format.
    void write(const std::filesystem::path& path, const Figure& figure) const;
};

Argument frameBudgetArgument(std::optional<double>& milliseconds);
/// Throws UsageError if it is out of range.
std::optional<double> frameSeconds(std::optional<double> milliseconds);

}  // namespace orrery::cli
