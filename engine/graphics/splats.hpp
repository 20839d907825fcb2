#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include <glm/mat3x3.hpp>

#include "engine/graphics/color_table.hpp"
#include "engine/graphics/ground.hpp"
#include "layouts3d/graph/ids.hpp"

// The marks that are summed instead of being drawn one by one. shaders/density_model.glsl says how.

namespace orrery::engine {

/// What the selection makes of a mark. Those in focus are drawn over all others.
enum class Emphasis : std::uint8_t { Plain, Receded, InFocus };

/// The opacity of the summed marks that recede.
inline constexpr float recededOpacity = 0.3F;
/// In points: the largest radius of such a node.
inline constexpr float recededRadius = 5;

/// A node, in the coordinates of its batch.
struct Splat {
    glm::vec3 position;
    float radius;
    float leastRadius;  ///< In points.
    Color color;
    NodeId node;
    ColorKey key = noColorKey;
};

/// A straight piece of an edge or of a cone's rim, in the coordinates of its batch.
struct Segment {
    glm::vec3 from;
    glm::vec3 to;
    /// The edge is drawn singly once a ball of this size at the anchor would be.
    glm::vec3 anchor;
    float size;
    float opacity;
    float lot;  ///< See sampledOpacity().
    Color fromColor;
    Color toColor;
    EdgeId edge;
    bool isPickable;
    ColorKey fromKey = noColorKey;
    ColorKey toKey = noColorKey;

    /// Sampling leaves it out from this quantum on.
    float endurance() const { return 2 * opacity / std::max(lot, 1e-12F); }
};

/// Marks that do not depend on the camera, so they are made once and then kept, on a GPU too.
struct SplatBatch {
    /// Sampling has this many levels, each with twice the quantum of the one before.
    static constexpr std::size_t levels = 13;
    static constexpr float quantumAt(std::size_t level) { return static_cast<float>(1U << level) / 256; }

    /// A position in the world is origin + extent × one in the batch. All lie within the unit ball.
    glm::dvec3 origin{};
    double extent = 1;
    bool isInViewSpace = false;  ///< It holds for one view, and its origin is the eye.
    std::vector<Splat> splats;
    std::vector<Segment> segments;  ///< Those that sampling keeps longest come first.
    /// How many segments each level of sampling may keep.
    std::array<std::uint32_t, levels> kept{};

    /// Bounds on what may have to be drawn singly: the places, and the largest of each kind.
    glm::vec3 coreCentre{};
    float coreRadius = 0;
    float mostRadius = 0;
    float mostLeastRadius = 0;
    float mostSegmentSize = 0;
    float longestSegment = 0;

    /// Sorts the segments, and works out the counts and bounds.
    void complete();
    std::uint32_t segmentsKeptAt(float quantum) const;
    std::size_t markCount() const { return splats.size() + segments.size(); }
};

/// For each level of sampling, the amount of something that it keeps.
using ByLevel = std::array<double, SplatBatch::levels>;

/// The least quantum that keeps the amount within `most`. It follows both smoothly, so that a film does not
/// flicker.
float quantumWithin(const ByLevel& amounts, double most);

/// A batch's part in one frame.
struct SplatRun {
    std::shared_ptr<const SplatBatch> batch;
    glm::vec3 origin;  ///< In view space.
    float extent;
    /// How many nodes and edges each mark stands for.
    float splatWeight = 1;
    float segmentWeight = 1;
    float sparseness = 1;  ///< Its segments are sampled with this many times the layer's quantum.
    std::uint32_t splatCount = 0;
    std::uint32_t segmentCount = 0;
};

/// Marks that are summed together, and laid over the layers before.
struct DensityLayer {
    std::vector<SplatRun> runs;
    Emphasis emphasis = Emphasis::Plain;
    float opacity = 1;
    float singleFrom = 3;  ///< In pixels. Nodes that look this large are left to be drawn singly.
    float mostRadius = 3;  ///< In pixels.
    float quantum = 0;     ///< See sampledOpacity().
    /// The processor samples more sparsely still, if it would have to draw more pixels of edges than this.
    double mostEdgePixels = 0;
};

/// The summed part of a picture. It lies behind all other marks.
struct Density {
    std::vector<DensityLayer> layers;
    glm::mat3 toView{1};  ///< Turns a batch's axes into those of view space.
    float scale = 1;      ///< Pixels for one point.
    Color glow;           ///< What the densest places tend to.
    bool fadesPassingEdges = true;
    bool allowsHaze = true;                    ///< See ScreenMarks::sample().
    std::shared_ptr<const ColorTable> colors;  ///< For the marks that have keys. May be null.
    Ground ground;
};

}  // namespace orrery::engine
