#include "engine/density/band.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "engine/density/ground_fill.hpp"

namespace orrery::engine {
namespace {

using model::Lanes;
constexpr int laneCount = 4;
constexpr Lanes laneNumbers{0, 1, 2, 3};

/// Only for numbers above -2.
int floorOf(float number) {
    return static_cast<int>(number + 2) - 2;
}

/// The pixel has blue first.
void layOver(Color& pixel, Ink color) {
    pixel = colorOfLevels(255.0F * __builtin_shufflevector(color, color, 2, 1, 0, 3) +
                          levelsOf(pixel) * (1 - color[3]) + 0.5F);
}

Lanes coveragesOf(const Ink* sums) {
    return Lanes{sums[0][3], sums[1][3], sums[2][3], sums[3][3]};
}

/// How a layer is toned at a pixel, or the change of that from one pixel to the next.
struct Toning {
    Ink haze;
    float gain;
    float strength;

    Toning stepToward(const Toning& later, int pixels) const {
        const float share = 1 / static_cast<float>(pixels);
        return {(later.haze - haze) * share, (later.gain - gain) * share,
                (later.strength - strength) * share};
    }
    Toning after(const Toning& step, int pixels) const {
        const auto count = static_cast<float>(pixels);
        return {haze + step.haze * count, gain + step.gain * count, strength + step.strength * count};
    }
};

/// Lays four pixels' sums over the first of `pixels`, and clears them.
void resolveLanes(Ink* nodes, Ink* edges, std::span<Color> pixels, const Toning& first, const Toning& step,
                  float opacity, Ink glow) {
    const Lanes nodeCoverage = coveragesOf(nodes);
    const Lanes edgeCoverage = coveragesOf(edges) + first.haze[3] + step.haze[3] * laneNumbers;
    const Lanes edgeTone = model::edgeTone(edgeCoverage, first.gain + step.gain * laneNumbers);
    const Lanes nodeTone = model::nodeTone(nodeCoverage);
    const Lanes heat = model::nodeHeat(nodeCoverage);
    const Lanes strength = first.strength + step.strength * laneNumbers;
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        const Ink hazy = std::exchange(edges[lane], Ink{}) + first.haze + step.haze * laneNumbers[lane];
        const Ink toned =
            model::tonedNodes(std::exchange(nodes[lane], Ink{}), glow, nodeTone[lane], heat[lane]);
        if (lane < pixels.size())
            layOver(pixels[lane], model::layerColor(hazy * edgeTone[lane], toned, strength[lane], opacity));
    }
}

}  // namespace

void Band::start(const Backdrop& backdrop, const Ground& ground, std::size_t number) {
    if (const std::ptrdiff_t stride = backdrop.tile.size.x + 2 * margin;
        std::exchange(stride_, stride) != stride) {
        nodes_.assign(stride * (bandRows + 2 * margin), Ink{});
        edges_ = nodes_;
        touched_.assign(stride / blockWidth + 1, 0);
    }
    background_ = inkOf(backdrop.background);
    fogStrength_ = backdrop.fogStrength;
    number_ = number;
    const int firstRow = static_cast<int>(number) * bandRows;
    corner_ = glm::vec2(backdrop.tile.corner + glm::ivec2(0, firstRow)) + 0.5F;
    size_ = {backdrop.tile.size.x, std::min(bandRows, static_cast<int>(backdrop.tile.size.y) - firstRow)};
    const Color color = backdrop.background;
    picture_.resize(static_cast<std::size_t>(size_.x) * size_.y);
    fillPixels(picture_, backdrop.isClear ? transparent : Color{color.b, color.g, color.r});
    fillGround(ground, {backdrop.tile.corner + glm::ivec2(0, firstRow), size_}, picture_);
}

void Band::touch(float left, float right) {
    const int last = std::min(static_cast<int>(right + 1), size_.x) / blockWidth;
    for (int block = std::max(static_cast<int>(left - 1), 0) / blockWidth; block <= last; ++block)
        touched_[block] = 1;
}

void Band::addDisc(glm::vec2 place, float radius, Ink ink) {
    const float reach = radius + 0.5F;
    const glm::ivec2 low(glm::max(place - reach + 1.0F, 0.0F));
    const glm::ivec2 high = glm::min(glm::ivec2(place + reach + 1.0F), size_);
    const Ink unlit = ink * Ink{0, 0, 0, 1};
    const Ink color = ink - unlit;
    const std::ptrdiff_t stride = stride_;
    for (int first = low.x; first < high.x; first += laneCount) {
        const Lanes across = static_cast<float>(first) - place.x + laneNumbers;
        Ink* pixels = &nodes_[indexOf(first, low.y)];
        for (int y = low.y; y < high.y; ++y, pixels += stride) {
            const Lanes down = static_cast<float>(y) - place.y + Lanes{};
            const Lanes coverage = model::clamp(reach - model::sqrt(across * across + down * down), 0, 1);
            if (radius > model::flatRadius) {
                const Lanes light = model::splatLight(across * (1 / radius), down * (1 / radius), radius);
                for (int lane = 0; lane < laneCount; ++lane)
                    pixels[lane] += coverage[lane] * (unlit + color * light[lane]);
            } else {
                for (int lane = 0; lane < laneCount; ++lane) pixels[lane] += coverage[lane] * ink;
            }
        }
    }
}

void Band::add(const ScreenSplat& splat, const Field& field) {
    const glm::vec2 place = splat.pixel - corner_;
    const bool isPoint = splat.radius <= model::pointRadius;
    const float reach = isPoint ? 1 : splat.radius + 0.5F;
    const glm::vec2 end = glm::vec2(size_ - 1) + reach;
    if (place.x <= -reach || place.y <= -reach || place.x >= end.x || place.y >= end.y) return;
    const Ink ink = splat.coverage * model::splatInk(inkOf(splat.color), splat.inverseZ,
                                                     field.at(splat.pixel), background_, fogStrength_);
    touch(place.x - reach, place.x + reach);
    if (isPoint) {
        const glm::ivec2 pixel(floorOf(place.x), floorOf(place.y));
        spread(&nodes_[indexOf(pixel.x, pixel.y)], stride_, glm::max(place - glm::vec2(pixel), 0.0F),
               ink * (std::numbers::pi_v<float> * splat.radius * splat.radius));
    } else {
        addDisc(place, splat.radius, ink);
    }
}

void Band::add(const ScreenSegment& segment) {
    const int axis = segment.isSteep ? 1 : 0;
    const float from = segment.start.x - corner_[axis];
    const float to = segment.end - corner_[axis];
    const float fromY = segment.start.y - corner_[1 - axis];
    const float atTop = from - (1 + fromY) * segment.inverseSlope;
    const float atBottom = from + (static_cast<float>(size_[1 - axis]) - fromY) * segment.inverseSlope;
    const float low = std::max({from - 0.5F, std::min(atTop, atBottom), -0.5F});
    const float high =
        std::min({to + 0.5F, std::max(atTop, atBottom), static_cast<float>(size_[axis]) - 0.5F});
    if (low >= high) return;
    const float yAtLow = fromY + segment.slope * (low - from);
    const float yAtHigh = fromY + segment.slope * (high - from);
    segment.isSteep ? touch(std::min(yAtLow, yAtHigh), std::max(yAtLow, yAtHigh)) : touch(low, high);
    int x = floorOf(low) + 1;
    const int last = floorOf(high);

    // y is in fixed point, and counts from the margin.
    constexpr float unit = 0x1p32F;
    const std::ptrdiff_t along = segment.isSteep ? stride_ : 1;
    const std::ptrdiff_t across = segment.isSteep ? 1 : stride_;
    auto y =
        static_cast<std::int64_t>(unit * (fromY + margin + segment.slope * (static_cast<float>(x) - from)));
    const auto yStep = static_cast<std::int64_t>(unit * segment.slope);
    Ink* column = &edges_[indexOf(0, 0)] - margin * across + x * along;
    const Ink inkStep = segment.inkStep;
    Ink ink = segment.ink + inkStep * (static_cast<float>(x) - from);
    const auto step = [&](Ink amount) {
        const Ink second = amount * (static_cast<float>(y & 0xffffffff) / unit);
        Ink* const pixel = column + (y >> 32) * across;
        pixel[0] += amount - second;
        pixel[across] += second;
        ++x;
        y += yStep;
        column += along;
        ink += inkStep;
    };
    const auto partialStep = [&] {
        const float start = std::max(static_cast<float>(x) - 0.5F, from);
        const float end = std::max(std::min(static_cast<float>(x) + 0.5F, to), start);
        step((end - start) * (segment.ink + inkStep * (std::min((start + end) / 2, to) - from)));
    };
    if (x <= last) partialStep();
    while (x < last) step(ink);
    if (x == last) partialStep();
}

void Band::add(const ScreenMarks& marks, const Field& field) {
    constexpr std::size_t lookAhead = 6;
    const std::span<const std::uint32_t> numbers = marks.segmentsIn(number_);
    for (std::size_t at = 0; at < numbers.size(); ++at) {
        __builtin_prefetch(&marks.segment(numbers[std::min(at + lookAhead, numbers.size() - 1)]));
        add(marks.segment(numbers[at]));
    }
    for (const ScreenSplat& splat : marks.splatsIn(number_)) add(splat, field);
}

void Band::resolveRow(int y, const Field& field, const Field* haze, float opacity, Ink glow) {
    // The field changes slowly, so it is looked up only every few pixels.
    constexpr int stretch = 2 * laneCount;
    const auto toningAt = [&](int x) {
        const Ink around = field.at(corner_ + glm::vec2(x, y));
        return Toning{haze ? haze->at(corner_ + glm::vec2(x, y)) : Ink{}, around[0],
                      model::layerStrength(opacity, around[2])};
    };
    const std::span<Color> row = std::span(picture_).subspan(static_cast<std::size_t>(y) * size_.x, size_.x);
    Toning next{};
    for (int first = 0, nextAt = -1; first < size_.x; first += stretch) {
        if (!haze && touched_[first / blockWidth] == 0) continue;
        Ink* const nodes = &nodes_[indexOf(first, y)];
        Ink* const edges = &edges_[indexOf(first, y)];
        const int count = std::min(stretch, size_.x - first);
        Ink total{};
        for (int x = 0; x < count; ++x) total += nodes[x] + edges[x];
        if (!haze && total[3] == 0) continue;
        const Toning here = nextAt == first ? next : toningAt(first);
        nextAt = first + stretch;
        next = toningAt(nextAt);
        if (total[3] + here.haze[3] + next.haze[3] == 0) continue;
        const Toning step = here.stepToward(next, stretch);
        for (int x = 0; x < count; x += laneCount)
            resolveLanes(nodes + x, edges + x, row.subspan(first + x), here.after(step, x), step, opacity,
                         glow);
    }
}

void Band::resolve(const Field& field, const Field* haze, float opacity, Color glow) {
    for (int y = 0; y < size_.y; ++y) resolveRow(y, field, haze, opacity, inkOf(glow));
    std::ranges::fill(touched_, 0);
    // Below a tile's last band, the margin lies in rows that other bands use.
    for (std::vector<Ink>* sums : {&nodes_, &edges_})
        std::fill_n(sums->begin() + indexOf(-margin, size_.y), margin * stride_, Ink{});
}

void Band::store(std::span<std::byte> tile) const {
    std::ranges::copy(std::as_bytes(std::span(picture_)),
                      tile.subspan(sizeof(Color) * number_ * bandRows * size_.x).begin());
}

}  // namespace orrery::engine
