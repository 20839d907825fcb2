#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "layouts3d/pipeline/arrange.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// The flags that choose a hierarchy, clusters and a layout.
struct LayoutFlags {
    std::optional<std::string> layout;
    std::vector<std::string> settings;
    std::optional<std::uint64_t> seed;
    std::optional<std::string> root;
    std::optional<std::string> focus;
    std::uint64_t threads = 0;
    std::optional<std::string> clusters;
    std::optional<double> resolution;
    std::optional<std::uint64_t> parts;
    std::uint64_t level = 0;  ///< The depth of the clusters that are closed; 0 for none.

    void addTo(std::vector<Argument>& arguments);

    /// Throws UsageError for an unknown layout or option, so call it before reading a large file. Where no
    /// source of clusters is named, --resolution implies leiden, --parts kway, and --level auto.
    LayoutRequest request() const;
    /// Whether `--clusters none` is given.
    bool refusesClusters() const;
    /// The options with what these flags say about reading.
    ReadOptions reading(ReadOptions options) const;

    /// `level` as closedAtLevel() takes it.
    std::uint32_t closedLevel() const;
};

/// Says on standard error what `auto` picked, if it did, and what the layout has to tell.
void announceLayout(const LayoutRequest& request, const Drawing& drawing, bool asStored);

/// Says on standard error if the tree is too shallow to have anything to close at this level.
void announceLevel(const ClusterTree& tree, std::uint32_t level);

}  // namespace orrery::cli
