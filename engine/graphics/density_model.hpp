#pragma once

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

#include "shaders/density_model.glsl"

}  // namespace orrery::engine::model
