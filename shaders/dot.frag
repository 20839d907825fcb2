#version 450

layout(location = 0) flat in vec4 color;
layout(location = 1) flat in vec3 centreAndReach;
layout(location = 0) out vec4 result;

void main() {
    result = vec4(color.rgb, color.a * clamp(centreAndReach.z - distance(gl_FragCoord.xy, centreAndReach.xy), 0.0, 1.0));
}
