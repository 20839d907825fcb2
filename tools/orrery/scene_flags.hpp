#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/capture/export.hpp"
#include "tools/orrery/flag_rules.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"
#include "tools/orrery/style_flags.hpp"

namespace orrery::cli {

struct OpenedScene {
    std::shared_ptr<const Scene> scene;
    std::optional<Camera> camera;  ///< The camera of a stored view.
    std::string storedFile;        ///< That view's file.
};

/// All the flags that decide a picture: the file, its layout, the style and the device.
struct SceneFlags {
    InputFlags input;
    LayoutFlags layout;
    StyleFlags style;
    std::optional<std::string> view;
    std::vector<std::string> searches;
    bool magnify = false;
    std::optional<std::string> size;
    std::optional<double> scale;
    std::optional<double> yaw;
    std::optional<double> pitch;
    std::optional<std::string> viewMeasure;
    std::string device;
    GivenFlags given;  ///< Also of the arguments that the command had before addTo().

    void addTo(std::vector<Argument>& arguments, bool fileRequired = true);

    /// These throw UsageError.
    SceneSettings settings() const;
    std::optional<glm::uvec2> pictureSize() const;
    DeviceOptions deviceOptions() const;

    // These say on standard error what the user should know.
    std::shared_ptr<const Dataset> readDataset(Progress& progress) const;
    std::shared_ptr<const Scene> buildScene(const std::shared_ptr<const Dataset>& dataset,
                                            Progress& progress) const;
    /// The file laid out, or the stored view that FILE or --view names.
    OpenedScene load(Progress& progress) const;
    /// The stored view of --view, on a graph that has been read.
    OpenedScene applyView(std::shared_ptr<const Dataset> dataset, Progress& progress) const;
    /// load() for a flight of the automatic tour; it also names the flags that have no effect on that.
    OpenedScene open(Progress& progress) const;

    /// For reportUnusedFlags().
    Job jobFor(Output output, const OpenedScene& opened = {}) const;

    /// From the best viewpoint, on the node of --focus if there is one.
    Camera cameraFor(const Scene& scene, const engine::PictureFormat& format) const;
    /// Writes a picture or any other format, and names the flags that have no effect on it.
    void write(const std::filesystem::path& path, const OpenedScene& opened, const StillOptions& still = {},
               HiddenNodes hidden = HiddenNodes::Written) const;
};

/// Names the unused fields of a stored file on standard error.
void announceUnused(const std::string& file, const std::vector<Unused>& fields);

Argument frameBudgetArgument(std::optional<double>& milliseconds);
/// Throws UsageError if it is out of range.
std::optional<double> frameSeconds(std::optional<double> milliseconds);

}  // namespace orrery::cli
