#version 450
#include "common.glsl"

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec3 centreAndRadius;
layout(location = 0) out vec4 result;

void main() {
    vec2 offset = gl_FragCoord.xy - centreAndRadius.xy;
    float radius = centreAndRadius.z;
    if (radius == 0.0) {
        vec2 share = max(1.0 - abs(offset), 0.0);
        result = share.x * share.y * ink;
    } else {
        result = clamp(radius + 0.5 - length(offset), 0.0, 1.0) * ink * vec4(vec3(splatLight(offset.x / radius, offset.y / radius, radius)), 1.0);
    }
}
