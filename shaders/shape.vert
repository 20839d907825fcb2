#version 450
#include "common.glsl"
// One copy of the user's model for each node.

layout(location = 0) in vec4 centreAndRadius;
layout(location = 1) in vec4 nodeColor;
layout(location = 2) in vec3 position;
layout(location = 3) in vec3 normal;
layout(location = 0) out vec4 color;

void main() {
    vec3 point = centreAndRadius.xyz + centreAndRadius.w * (frame.worldToView * position);
    vec3 ray = normalize(point);
    vec3 outward = frame.worldToView * normal;
    gl_Position = clipFromView(point);
    vec3 lit = shade(nodeColor.rgb, faceforward(outward, ray, outward), ray);
    color = vec4(mix(lit, frame.background, fog(1.0 / centreAndRadius.z)), 1.0);
}
