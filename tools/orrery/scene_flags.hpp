#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/capture/still.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {

struct OpenedScene {
    std::shared_ptr<const Scene> scene;
    std::optional<Camera> camera;  ///< That of a stored view.
};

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
    std::string stereo = "off";
    std::optional<std::string> view;
    std::string nodeMesh;
    std::vector<std::string> hidden;
    bool grid = false;
    bool bundle = false;
    bool magnify = false;
    std::optional<std::string> size;
    std::optional<double> scale;
    std::optional<double> yaw;
    std::optional<double> pitch;
    std::optional<std::string> viewMeasure;
    std::string device;

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);

    /// These throw UsageError.
    Recipe recipe() const;
    std::optional<glm::uvec2> pictureSize() const;
    DeviceOptions deviceOptions() const;

    // These say on standard error what the user should know.
    std::shared_ptr<const Dataset> readDataset(Progress& progress) const;
    std::shared_ptr<const Scene> buildScene(std::shared_ptr<const Dataset> dataset, Progress& progress) const;
    /// The file laid out, or the stored view that FILE or --view names.
    OpenedScene open(Progress& progress) const;

    /// From the best viewpoint, on the node of --focus if there is one.
    Camera cameraFor(const Scene& scene, double aspect) const;
    /// Writes a picture or any other format.
    void write(const std::filesystem::path& path, const OpenedScene& opened,
               const StillOptions& still = {}) const;
};

/// On standard error.
void announce(const std::vector<std::string>& notices);

Argument frameBudgetArgument(std::optional<double>& milliseconds);
/// Throws UsageError if it is out of range.
std::optional<double> frameSeconds(std::optional<double> milliseconds);

}  // namespace orrery::cli
