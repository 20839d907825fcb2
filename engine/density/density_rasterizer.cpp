#include "engine/density/density_rasterizer.hpp"

#include <algorithm>
#include <atomic>

#include "layouts3d/core/parallel.hpp"

namespace orrery::engine {
namespace {

/// Cuts the runs into parts of about equal work.
template <std::size_t Count>
std::array<std::span<const SplatRun>, Count> shareOut(std::span<const SplatRun> runs) {
    const auto workOf = [](const SplatRun& run) {
        return 1 + run.splatCount + 2 * std::size_t{run.segmentCount};
    };
    std::size_t left = 0;
    for (const SplatRun& run : runs) left += workOf(run);
    std::array<std::span<const SplatRun>, Count> parts;
    for (std::size_t part = 0; part < Count; ++part) {
        std::size_t taken = 0;
        for (const std::size_t rest = left - left / (Count - part); left > rest;)
            left -= workOf(runs[taken++]);
        parts.at(part) = runs.first(taken);
        runs = runs.subspan(taken);
    }
    return parts;
}

void forEachNumber(std::size_t count, const std::function<void(std::uint32_t)>& body) {
    const auto chunk = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t number = from; number < to; ++number) body(number);
    };
    parallelChunks(0, static_cast<std::uint32_t>(count), chunk, 1);
}

}  // namespace

double DensityRasterizer::prepare(const DensityLayer& given, const Density& density, const Backdrop& backdrop,
                                  Layer& layer) {
    const auto parts = shareOut<shares>(given.runs);
    forEachNumber(shares, [&](std::uint32_t part) {
        sums_.at(part).reset(FieldGrid(backdrop.tile, density.scale));
        layer.marks.at(part).project(parts.at(part), given, density, backdrop, sums_.at(part));
    });
    ByLevel pixels{};
    for (const ScreenMarks& marks : layer.marks)
        std::ranges::transform(pixels, marks.edgePixels(), pixels.begin(), std::plus());
    const float quantum = std::max(given.quantum, quantumWithin(pixels, given.mostEdgePixels));
    layer.hasHaze = density.allowsHaze && quantum > strongestSample;
    forEachNumber(shares, [&](std::uint32_t part) {
        if (layer.hasHaze) hazes_.at(part).reset(FieldGrid(backdrop.tile, density.scale));
        layer.marks.at(part).sample(quantum, sums_.at(part), layer.hasHaze ? &hazes_.at(part) : nullptr);
    });
    layer.field.gather(sums_);
    if (layer.hasHaze) layer.haze.gather(hazes_);
    layer.field.derive(layer.hasHaze ? &layer.haze : nullptr);
    return std::min(pixels.front(), given.mostEdgePixels);
}

double DensityRasterizer::draw(const Density& density, const Backdrop& backdrop, std::span<std::byte> tile) {
    layers_.resize(std::max(layers_.size(), density.layers.size()));
    double edgePixels = 0;
    for (std::size_t at = 0; at < density.layers.size(); ++at)
        edgePixels += prepare(density.layers[at], density, backdrop, layers_[at]);

    // Each thread claims one Band, and takes the next rows that are left.
    const std::uint32_t bands = (backdrop.tile.size.y + bandRows - 1) / bandRows;
    bands_.resize(std::max<std::size_t>(bands_.size(), bands));
    std::atomic<std::uint32_t> claimed = 0;
    std::atomic<std::uint32_t> next = 0;
    forEachNumber(bands, [&](std::uint32_t) {
        Band& band = bands_[claimed++];
        for (std::uint32_t number = next++; number < bands; number = next++) {
            band.start(backdrop, density.ground, number);
            for (std::size_t at = 0; at < density.layers.size(); ++at) {
                const Layer& layer = layers_[at];
                for (const ScreenMarks& marks : layer.marks) band.add(marks, layer.field);
                band.resolve(layer.field, layer.hasHaze ? &layer.haze : nullptr, density.layers[at].opacity,
                             density.glow);
            }
            band.store(tile);
        }
    });
    return edgePixels;
}

}  // namespace orrery::engine
