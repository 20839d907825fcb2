#version 450
#include "common.glsl"
// Triangles that come with their final colours: cones and boxes.

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 cornerColor;
layout(location = 0) out vec4 color;

void main() {
    gl_Position = clipFromView(position);
    color = vec4(mix(cornerColor.rgb, frame.background, fog(1.0 / max(position.z, frame.nearPlane))), cornerColor.a);
}
