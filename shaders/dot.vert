#version 450
#include "common.glsl"
// A node too small to shade. A point costs a software device a third of what a quad does.

layout(location = 0) in vec4 place;  // x, y, 1 / z, radius
layout(location = 1) in vec4 dotColor;

layout(location = 0) flat out vec4 color;
layout(location = 1) flat out vec3 centreAndReach;

void main() {
    gl_Position = clipFromPixels(place.xy, place.z);
    gl_PointSize = 2.0 * place.w + 1.0;
    centreAndReach = vec3(place.xy - frame.corner, place.w + 0.5);
    color = vec4(mix(dotColor.rgb, frame.background, fog(place.z)), dotColor.a);
}
