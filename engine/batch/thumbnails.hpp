#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/batch/trial.hpp"
#include "engine/gpu/device_options.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/query/part.hpp"

namespace orrery::engine {

/// Small pictures of the drawings of a few graphs, for a report.
class Thumbnails {
public:
    struct Picture {
        const Outcome* outcome;
        std::string address;  ///< A data: URL; empty if there is no drawing.
    };

    /// Chooses some files spread over the list, each with its first seed.
    explicit Thumbnails(std::span<const Trial> trials);

    /// Keeps the drawing if it will be shown, which spares running the layout again.
    void offer(const Trial& trial, const Drawing& drawing);

    /// A row for each file that can still be read as it was. Without a Vulkan device they are SVG.
    std::vector<std::vector<Picture>> render(std::span<const Outcome> outcomes, const ReadOptions& reading,
                                             const PartRequest& part, const DeviceOptions& device,
                                             Progress& progress);

private:
    std::set<Trial> chosen_;
    std::map<Trial, Drawing> drawings_;
};

}  // namespace orrery::engine
