#version 450
#include "common.glsl"
// A rectangle on screen around a capsule. A sphere is a capsule of no length.

layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in float radius;
layout(location = 3) in vec4 fromColor;
layout(location = 4) in vec4 toColor;

layout(location = 0) flat out vec4 startAndRadius;
layout(location = 1) flat out vec4 axisAndLength;
layout(location = 2) flat out vec3 startColor;
layout(location = 3) flat out vec3 endColor;

// Perspective stretches a sphere toward the picture's edge.
float reach(vec3 centre) {
    return frame.focal * radius * length(centre) / (centre.z * (centre.z - radius)) + 1.0;
}

void main() {
    vec2 a = frame.focal * from.xy / from.z;
    vec2 b = frame.focal * to.xy / to.z;
    vec2 along = distance(a, b) > 0.01 ? normalize(b - a) : vec2(1.0, 0.0);
    float margin = max(reach(from), reach(to));
    vec2 corner = (gl_VertexIndex < 2 ? a - margin * along : b + margin * along) +
                  (gl_VertexIndex % 2 == 0 ? margin : -margin) * vec2(-along.y, along.x);
    gl_Position = clipFromPixels(corner + frame.centre, 0.0);

    float axisLength = distance(from, to);
    startAndRadius = vec4(from, radius);
    axisAndLength = vec4(axisLength > 0.0 ? (to - from) / axisLength : vec3(1.0, 0.0, 0.0), axisLength);
    startColor = fromColor.rgb;
    endColor = toColor.rgb;
}
