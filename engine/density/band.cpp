#include "engine/density/band.hpp"

#include <algorithm>
#include <numbers>

#include "engine/graphics/density_model.hpp"

namespace orrery::engine {
namespace {

/// With an alpha of 1.
glm::vec4 unitOf(Color color) {
    return glm::vec4(color.r, color.g, color.b, 255) * (1.0F / 255);
}

/// Only for numbers above -1024.
int floorOf(float number) {
    return static_cast<int>(number + 1024) - 1024;
}

void layOver(Color& pixel, glm::vec4 color) {
    const glm::ivec4 mixed(255.0F * glm::vec4(color.b, color.g, color.r, color.a) +
                           glm::vec4(pixel.r, pixel.g, pixel.b, pixel.a) * (1 - color.a) + 0.5F);
    const glm::u8vec4 bytes(mixed);
    pixel = {bytes.r, bytes.g, bytes.b, bytes.a};
}

}  // namespace

Band::Band(const Backdrop& backdrop)
    : backdrop_(backdrop),
      background_(unitOf(backdrop.background)),
      stride_(backdrop.tile.size.x + 2 * margin),
      nodes_(stride_ * (bandRows + 2 * margin)),
      edges_(nodes_.size()) {}

void Band::start(std::size_t number) {
    firstRow_ = static_cast<int>(number) * bandRows;
    corner_ = glm::vec2(backdrop_.tile.corner + glm::ivec2(0, firstRow_)) + 0.5F;
    size_ = {backdrop_.tile.size.x, std::min(bandRows, static_cast<int>(backdrop_.tile.size.y) - firstRow_)};
    const Color color = backdrop_.background;
    picture_.assign(static_cast<std::size_t>(size_.x) * size_.y,
                    backdrop_.isClear ? transparent : Color{color.b, color.g, color.r});
}

void Band::addPoint(glm::vec2 place, glm::vec4 ink) {
    const glm::ivec2 pixel(floorOf(place.x), floorOf(place.y));
    const glm::vec2 share = place - glm::vec2(pixel);
    glm::vec4* upper = &nodes_[indexOf(pixel.x, pixel.y)];
    upper[0] += (1 - share.x) * (1 - share.y) * ink;
    upper[1] += share.x * (1 - share.y) * ink;
    upper[stride_] += (1 - share.x) * share.y * ink;
    upper[stride_ + 1] += share.x * share.y * ink;
}

void Band::addDisc(glm::vec2 place, float radius, glm::vec4 ink) {
    const float reach = radius + 0.5F;
    const glm::ivec2 low(glm::max(place - reach + 1.0F, 0.0F));
    const glm::ivec2 high = glm::min(glm::ivec2(place + reach + 1.0F), size_);
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            const glm::vec2 offset = glm::vec2(x, y) - place;
            const float coverage = glm::clamp(reach - glm::length(offset), 0.0F, 1.0F);
            const float light = coverage * model::splatLight(offset * (1 / radius), radius);
            nodes_[indexOf(x, y)] += ink * glm::vec4(light, light, light, coverage);
        }
    }
}

void Band::add(const ScreenSplat& splat, const Field& field) {
    const glm::vec2 place = splat.pixel - corner_;
    const bool isPoint = splat.radius <= model::pointRadius;
    const float reach = isPoint ? 1 : splat.radius + 0.5F;
    const glm::vec2 end = glm::vec2(size_ - 1) + reach;
    if (place.x <= -reach || place.y <= -reach || place.x >= end.x || place.y >= end.y) return;
    const glm::vec4 ink =
        splat.coverage * model::splatInk(unitOf(splat.color), splat.inverseZ, field.at(splat.pixel),
                                         background_, backdrop_.fogStrength);
    if (isPoint) {
        addPoint(place, ink * (std::numbers::pi_v<float> * splat.radius * splat.radius));
    } else {
        addDisc(place, splat.radius, ink);
    }
}

void Band::add(const ScreenSegment& segment) {
    glm::vec2 from = segment.from - corner_;
    glm::vec2 to = segment.to - corner_;
    glm::vec4 fromInk = unitOf(segment.fromColor) * segment.fromOpacity;
    glm::vec4 toInk = unitOf(segment.toColor) * segment.toOpacity;
    // From here on x is the longer axis, and grows.
    glm::vec2 size(size_);
    std::ptrdiff_t along = 1;
    std::ptrdiff_t across = stride_;
    if (std::abs(to.y - from.y) > std::abs(to.x - from.x)) {
        for (glm::vec2* point : {&from, &to, &size}) std::swap(point->x, point->y);
        std::swap(along, across);
    }
    if (from.x > to.x) {
        std::swap(from, to);
        std::swap(fromInk, toInk);
    }
    const float perStep = 1 / (to.x - from.x);
    const float slope = (to.y - from.y) * perStep;
    const float perRise = std::abs(slope) < 1e-9F ? 1e9F : 1 / slope;
    const auto [enters, leaves] =
        std::minmax({from.x - (1 + from.y) * perRise, from.x + (size.y - from.y) * perRise});
    const float low = std::max({from.x - 0.5F, enters, -0.5F});
    const float high = std::min({to.x + 0.5F, leaves, size.x - 0.5F});
    if (low >= high) return;

    const float secant = std::sqrt(1 + slope * slope);
    const glm::vec4 inkStep = (toInk - fromInk) * (secant * perStep);
    glm::vec4* const origin = &edges_[indexOf(0, 0)] - margin * across;
    const auto step = [&](int x, glm::vec4 ink) {
        const float y = from.y + margin + slope * (static_cast<float>(x) - from.x);
        const auto row = static_cast<int>(y);
        const glm::vec4 second = ink * (y - static_cast<float>(row));
        glm::vec4* pixel = origin + x * along + row * across;
        pixel[0] += ink - second;
        pixel[across] += second;
    };
    const auto partialStep = [&](int x) {
        const float start = std::max(static_cast<float>(x) - 0.5F, from.x);
        const float end = std::min(static_cast<float>(x) + 0.5F, to.x);
        step(x, std::max(end - start, 0.0F) * (fromInk * secant + inkStep * ((start + end) / 2 - from.x)));
    };
    const int first = floorOf(low) + 1;
    const int last = floorOf(high);
    if (first > last) return;
    partialStep(first);
    glm::vec4 ink = fromInk * secant + inkStep * (static_cast<float>(first) - from.x);
    for (int x = first + 1; x < last; ++x) step(x, ink += inkStep);
    if (last > first) partialStep(last);
}

void Band::resolve(const Field& field, float opacity, Color glow) {
    // The field changes slowly, so it is looked up only every few pixels.
    constexpr int stretch = 8;
    const glm::vec3 hottest = unitOf(glow);
    for (int y = 0; y < size_.y; ++y) {
        for (int first = 0; first < size_.x; first += stretch) {
            glm::vec4* const nodes = &nodes_[indexOf(first, y)];
            glm::vec4* const edges = &edges_[indexOf(first, y)];
            const int count = std::min(stretch, size_.x - first);
            float ink = 0;
            for (int x = 0; x < count; ++x) ink += nodes[x].w + edges[x].w;
            if (ink == 0) continue;
            const glm::vec4 start = field.at(corner_ + glm::vec2(first, y));
            const glm::vec4 end = field.at(corner_ + glm::vec2(first + stretch, y));
            glm::vec2 gainAndStrength(start.x, model::layerStrength(opacity, start.z));
            const glm::vec2 step =
                (glm::vec2(end.x, model::layerStrength(opacity, end.z)) - gainAndStrength) / float{stretch};
            Color* const pixels = &picture_[y * size_.x + first];
            for (int x = 0; x < count; ++x) {
                layOver(pixels[x],
                        model::layerColor(model::toneEdges(edges[x], gainAndStrength.x),
                                          model::toneNodes(nodes[x], hottest), gainAndStrength.y, opacity));
                gainAndStrength += step;
                nodes[x] = edges[x] = glm::vec4(0);
            }
        }
    }
}

void Band::store(std::span<std::byte> tile) const {
    std::ranges::copy(std::as_bytes(std::span(picture_)),
                      tile.subspan(sizeof(Color) * firstRow_ * size_.x).begin());
}

}  // namespace orrery::engine
