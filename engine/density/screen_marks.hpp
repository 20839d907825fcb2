#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/density/field.hpp"
#include "engine/graphics/splats.hpp"

namespace orrery::engine {

struct ScreenSplat {
    glm::vec2 pixel;
    float radius;
    float coverage;
    float inverseZ;
    Color color;
};

/// A segment as Wu's algorithm steps along it. In its coordinates x is the longer axis.
struct ScreenSegment {
    Ink ink;  ///< For one step, at the start.
    Ink inkStep;
    glm::vec2 start;
    float end;  ///< The last x, which is past the first.
    float slope;
    float inverseSlope;
    bool isSteep;  ///< Its x is the picture's y.
};

/// The rows of a tile are summed this many at a time, so that their sums stay in the cache.
inline constexpr int bandRows = 32;

inline constexpr float strongestSample = 0.1F;

/// Some of a layer's runs as they fall on a tile, sorted by the bands that they touch.
class ScreenMarks {
public:
    /// Adds the splats to `sums`. The segments wait for sample().
    void project(std::span<const SplatRun> runs, const DensityLayer& layer, const Density& density,
                 const Backdrop& backdrop, Field& sums);
    /// Those of the whole picture, so that all its tiles are sampled alike.
    const ByLevel& edgePixels() const { return edgePixels_; }
    /// Keeps a sample of the segments, and adds it to `sums`. A sparse sample would look like string if it
    /// had the ink of all, so each line has at most `strongestSample` or its own, and the rest goes into
    /// `haze`, unless that is null.
    void sample(float quantum, Field& sums, Field* haze);

    std::span<const ScreenSplat> splatsIn(std::size_t band) const { return splats_[band]; }
    std::span<const std::uint32_t> segmentsIn(std::size_t band) const { return segmentNumbers_[band]; }
    const ScreenSegment& segment(std::uint32_t number) const { return segments_[number]; }

private:
    struct Candidate {
        glm::vec2 from;
        glm::vec2 to;
        Ink fromInk;  ///< For an opacity of 1.
        Ink toInk;
        float opacity;
        float lot;
    };

    void projectSplats(const SplatRun& run, const DensityLayer& layer, const Density& density, Field& sums);
    void projectSegments(const SplatRun& run, const DensityLayer& layer, const Density& density);
    /// The bands that these rows of the picture touch, as a half-open range.
    std::pair<int, int> bandsBetween(float top, float bottom) const;

    Backdrop backdrop_;
    float firstQuantum_ = 0;  ///< That of the layer, by which the candidates were sampled.
    std::vector<std::vector<ScreenSplat>> splats_;
    std::vector<Candidate> candidates_;
    std::vector<ScreenSegment> segments_;
    std::vector<std::vector<std::uint32_t>> segmentNumbers_;
    ByLevel edgePixels_{};
};

}  // namespace orrery::engine
