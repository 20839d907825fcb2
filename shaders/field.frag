#version 450
#include "common.glsl"
#include "density_common.glsl"
// Smooths the coarse sums, and makes a cell of the field of them.

layout(location = 0) out vec4 result;

void main() {
    vec3 mean = vec3(0.0);
    vec2 slope = vec2(0.0);
    for (int at = 0; at < 9; ++at) {
        ivec2 step = ivec2(at % 3, at / 3) - 1;
        ivec2 cell = clamp(ivec2(gl_FragCoord.xy) + step, ivec2(0), textureSize(fieldSums, 0) - 1);
        vec3 sum = texelFetch(fieldSums, cell, 0).xyz * cellsAPixel() * cellsAPixel();
        float weight = (2 - abs(step.x)) * (2 - abs(step.y)) / 16.0;
        mean += weight * sum;
        slope += 2.0 * weight * step * crowdLevel(sum.x);
    }
    result = fieldCell(mean, slope);
}
