#include "engine/density/screen_marks.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

#include "engine/camera/projection.hpp"
#include "engine/graphics/density_model.hpp"

namespace orrery::engine {
namespace {

/// Starting a segment takes as long as this many of its pixels.
constexpr float pixelsASegment = 12;

/// The last level of sampling that may keep an edge.
std::size_t lastLevelOf(float opacity, float lot) {
    const float quantum = 2 * opacity / std::max(lot, 1e-9F);
    const auto multiple = static_cast<std::uint32_t>(std::min(quantum / SplatBatch::quantumAt(0), 1e6F));
    return std::min<std::size_t>(std::bit_width(multiple / 2), SplatBatch::levels - 1);
}

ScreenSegment steppedAlong(glm::vec2 from, glm::vec2 to, Ink fromInk, Ink toInk) {
    const bool isSteep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    if (isSteep) {
        std::swap(from.x, from.y);
        std::swap(to.x, to.y);
    }
    if (from.x > to.x) {
        std::swap(from, to);
        std::swap(fromInk, toInk);
    }
    const float perStep = 1 / (to.x - from.x);
    const float slope = (to.y - from.y) * perStep;
    const float secant = std::sqrt(1 + slope * slope);
    return {fromInk * secant,
            (toInk - fromInk) * (secant * perStep),
            from,
            to.x,
            slope,
            std::abs(slope) < 1e-9F ? 1e9F : 1 / slope,
            isSteep};
}

}  // namespace

std::pair<int, int> ScreenMarks::bandsBetween(float top, float bottom) const {
    const auto bandAt = [&](float y, float offset) {
        const float band = (y - static_cast<float>(backdrop_.tile.corner.y)) / bandRows + offset;
        return static_cast<int>(std::clamp(band, 0.0F, static_cast<float>(splats_.size())));
    };
    return {bandAt(top, 0), bandAt(bottom, 1)};
}

void ScreenMarks::projectSplats(const SplatRun& run, const DensityLayer& layer, const Density& density,
                                Field& sums) {
    const glm::mat3 toView = density.toView * run.extent;
    ColorTable::Cursor colors(density.colors.get());
    const glm::vec2 reach = backdrop_.centre + layer.mostRadius + 1.0F;
    for (const Splat& splat : std::span(run.batch->splats).first(run.splatCount)) {
        const glm::vec3 view = run.origin + toView * splat.position;
        if (view.z < nearPlane) continue;
        const float inverseZ = 1 / view.z;
        const float pixels = backdrop_.focal * inverseZ;
        const glm::vec2 offset = glm::vec2(view) * pixels;
        if (std::abs(offset.x) > reach.x || std::abs(offset.y) > reach.y) continue;
        const float radius = splat.radius * run.extent * model::nearShrink(view.z) * pixels;
        const float shown = model::shownRadius(radius, splat.leastRadius * density.scale);
        // A float can overflow where a drawing spans dozens of powers of ten.
        if (shown >= layer.singleFrom || std::isnan(shown + offset.x + offset.y)) continue;
        const glm::vec2 shape =
            model::splatShape(radius, shown, run.splatWeight, layer.mostRadius, density.scale);
        const ScreenSplat placed{backdrop_.centre + offset, shape.x,
                                 shape.y * static_cast<float>(splat.color.a) / 255, inverseZ,
                                 colors.colorOf(splat.key, splat.color)};
        const float ink = std::numbers::pi_v<float> * placed.radius * placed.radius * placed.coverage;
        sums.add(placed.pixel, Ink{ink, ink * inverseZ, 0, 0});
        const float margin = std::max(placed.radius, 0.5F) + 0.5F;
        for (auto [band, end] = bandsBetween(placed.pixel.y - margin, placed.pixel.y + margin); band < end;
             ++band)
            splats_[band].push_back(placed);
    }
}

void ScreenMarks::projectSegments(const SplatRun& run, const DensityLayer& layer, const Density& density) {
    const glm::mat3 toView = density.toView * run.extent;
    ColorTable::Cursor colors(density.colors.get());
    const glm::vec2 slope = (backdrop_.centre + 2.0F) / backdrop_.focal;
    for (const Segment& segment : std::span(run.batch->segments).first(run.segmentCount)) {
        const glm::vec3 start = run.origin + toView * segment.from;
        const glm::vec3 end = run.origin + toView * segment.to;
        const glm::vec2 span = model::visibleSpan(start, end, slope);
        if (span.x >= span.y) continue;
        const float opacity =
            segment.opacity * (density.fadesPassingEdges ? model::passingFade(span) : 1) / run.sparseness;
        if (segment.lot * layer.quantum >= 2 * opacity) continue;

        const glm::vec3 from = glm::mix(start, end, span.x);
        const glm::vec3 to = glm::mix(start, end, span.y);
        const glm::vec2 a = backdrop_.centre + glm::vec2(from) * (backdrop_.focal / from.z);
        const glm::vec2 b = backdrop_.centre + glm::vec2(to) * (backdrop_.focal / to.z);
        const float pixels = std::max(std::abs(b.x - a.x), std::abs(b.y - a.y));
        if (pixels < 0.05F) continue;
        const float size =
            segment.size * run.extent * backdrop_.focal / glm::length(run.origin + toView * segment.anchor);
        const float weight = run.sparseness * run.segmentWeight * density.scale *
                             (1 - model::singleShare(size, layer.singleFrom));
        if (weight <= 0 || !std::isfinite(weight + a.x + a.y + b.x + b.y)) continue;
        const Ink first = inkOf(colors.colorOf(segment.fromKey, segment.fromColor));
        const Ink change = inkOf(colors.colorOf(segment.toKey, segment.toColor)) - first;
        candidates_.push_back(
            {a, b, (first + change * span.x) * (weight * model::depthFade(from.z, backdrop_.fogStrength)),
             (first + change * span.y) * (weight * model::depthFade(to.z, backdrop_.fogStrength)), opacity,
             segment.lot});
        edgePixels_.at(lastLevelOf(opacity, segment.lot)) += pixels + pixelsASegment;
    }
}

void ScreenMarks::project(std::span<const SplatRun> runs, const DensityLayer& layer, const Density& density,
                          const Backdrop& backdrop, Field& sums) {
    backdrop_ = backdrop;
    firstQuantum_ = layer.quantum;
    splats_.resize((backdrop.tile.size.y + bandRows - 1) / bandRows);
    segmentNumbers_.resize(splats_.size());
    for (auto& band : splats_) band.clear();
    for (auto& band : segmentNumbers_) band.clear();
    candidates_.clear();
    segments_.clear();
    edgePixels_ = {};
    for (const SplatRun& run : runs) {
        projectSplats(run, layer, density, sums);
        projectSegments(run, layer, density);
    }
    std::partial_sum(edgePixels_.rbegin(), edgePixels_.rend(), edgePixels_.rbegin());
}

void ScreenMarks::sample(float quantum, Field& sums, Field* haze) {
    for (const auto& [from, to, fromInk, toInk, opacity, lot] : candidates_) {
        // Around short edges a haze would be a halo.
        const float hazy =
            haze && lot > 0 ? glm::smoothstep(2.0F, 8.0F, glm::distance(from, to) * haze->grid().cellsAPixel)
                            : 0;
        const float share = 1 - hazy * std::max(1 - std::max(opacity, strongestSample) / quantum, 0.0F);
        // Any number that has nothing to do with the lot would do.
        const float phase = glm::fract(lot * 4096);
        if (const float rest = (1 - share) * model::sampledOpacity(opacity, lot, firstQuantum_);
            haze && rest > 0)
            haze->addLine(from, to, rest * fromInk, rest * toInk, phase);
        const float sampled = share * model::sampledOpacity(opacity, lot, quantum);
        if (sampled == 0) continue;
        sums.addLine(from, to, Ink{0, 0, sampled * fromInk[3], 0}, Ink{0, 0, sampled * toInk[3], 0}, 0.5F);
        for (auto [band, end] = bandsBetween(std::min(from.y, to.y) - 1, std::max(from.y, to.y) + 1);
             band < end; ++band)
            segmentNumbers_[band].push_back(static_cast<std::uint32_t>(segments_.size()));
        segments_.push_back(steppedAlong(from, to, sampled * fromInk, sampled * toInk));
    }
}

}  // namespace orrery::engine
