#version 450
#include "common.glsl"
// Dear ImGui draw lists: labels, legend and panel.

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 cornerUv;
layout(location = 2) in vec4 cornerColor;
layout(location = 0) noperspective out vec4 color;
layout(location = 1) noperspective out vec2 uv;

void main() {
    gl_Position = clipFromPixels(position, 0.0);
    color = cornerColor;
    uv = cornerUv;
}
