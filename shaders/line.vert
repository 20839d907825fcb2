#version 450
#include "common.glsl"
// A flat strip between two points on screen, each end with its own width.

layout(location = 0) in vec4 from;  // x, y, 1 / z, half width
layout(location = 1) in vec4 to;
layout(location = 2) in vec4 fromColor;
layout(location = 3) in vec4 toColor;

layout(location = 0) noperspective out vec4 color;
layout(location = 1) noperspective out vec2 offsetAndReach;

void main() {
    vec4 end = gl_VertexIndex < 2 ? from : to;
    vec2 along = normalize(to.xy - from.xy);
    float reach = end.w + 0.5;
    float offset = gl_VertexIndex % 2 == 0 ? reach : -reach;
    gl_Position = clipFromPixels(end.xy + offset * vec2(-along.y, along.x), end.z);
    offsetAndReach = vec2(offset, reach);
    color = gl_VertexIndex < 2 ? fromColor : toColor;
    color.rgb = mix(color.rgb, frame.background, fog(end.z));
}
