#version 450

layout(location = 0) noperspective in vec4 color;
layout(location = 1) noperspective in vec2 offsetAndReach;
layout(location = 0) out vec4 result;

void main() {
    result = vec4(color.rgb, color.a * min(offsetAndReach.y - abs(offsetAndReach.x), 1.0));
}
