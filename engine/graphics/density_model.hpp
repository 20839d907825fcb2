#pragma once

#include <cmath>

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

/// The functions that the processor shares with the shaders.
namespace orrery::engine::model {

using glm::clamp, glm::dot, glm::max, glm::min, glm::mix, glm::smoothstep, glm::sqrt;
using glm::vec2, glm::vec3, glm::vec4;

/// A vector of the compiler's own, which takes one instruction where GLM's takes four.
using Ink = float __attribute__((vector_size(16)));

/// One number for each of four pixels.
using Lanes = Ink;

inline Lanes sqrt(Lanes values) {
    return Lanes{std::sqrt(values[0]), std::sqrt(values[1]), std::sqrt(values[2]), std::sqrt(values[3])};
}
inline Lanes max(Lanes values, float least) {
    return values > least ? values : Lanes{} + least;
}
inline Lanes clamp(Lanes values, float least, float most) {
    return max(values < most ? values : Lanes{} + most, least);
}
inline Lanes smoothstep(float from, float to, Lanes values) {
    const Lanes share = clamp((values - from) * (1 / (to - from)), 0, 1);
    return share * share * (3.0F - 2.0F * share);
}

#define FLOATS auto
#include "shaders/density_model.glsl"
#undef FLOATS

}  // namespace orrery::engine::model
