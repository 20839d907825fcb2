#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/graph/ids.hpp"

namespace orrery {

enum class ClusterSource : std::uint8_t {
    None,
    Auto,
    File,
    Attribute,
    Hierarchy,
    Leiden,
    Kway,
    Kmeans,
    Mst,
    Components,
    Blocks,
    NamedLeiden,
};

struct ClusterSourceInfo {
    ClusterSource source;
    std::string_view name;
    std::string_view summary;
    bool takesParts = false;
    bool needsDrawing = false;
    bool takesResolution = false;
};

/// In the order of the enumeration.
std::span<const ClusterSourceInfo> clusterSources();
const ClusterSourceInfo& infoOf(ClusterSource source);

/// A cluster made by hand. It goes into the innermost cluster that holds all its nodes. Clusters that lie
/// wholly among them move into it, and the other nodes leave theirs.
struct ClusterGroup {
    std::string name;  ///< If empty, that of its central member.
    std::vector<NodeId> nodes;

    bool operator==(const ClusterGroup&) const = default;
};

/// Everything besides the graph, its hierarchy and its drawing that decides the clusters.
struct ClusterRequest {
    static constexpr double leastResolution = 0.001;
    static constexpr double mostResolution = 1000;
    static constexpr std::uint32_t mostParts = 10'000;

    ClusterSource source = ClusterSource::None;
    std::string attribute;    ///< The node attribute, for that source.
    double resolution = 1;    ///< Leiden's: more gives smaller clusters.
    std::uint32_t parts = 0;  ///< How many clusters, where the source takes that; 0 leaves it to the source.
    std::uint64_t seed = 1;
    std::vector<ClusterGroup> groups;  ///< Added to the source's clusters, in this order.

    /// For a source's name or "attribute:NAME". Any other text is taken as the name of an attribute.
    static ClusterRequest named(std::string_view text);
    /// The text that named() takes.
    std::string sourceName() const;

    bool wantsAny() const { return source != ClusterSource::None || !groups.empty(); }
    /// Throws UsageError for a resolution or a number of parts out of range.
    void check() const;

    bool operator==(const ClusterRequest&) const = default;
};

}  // namespace orrery
