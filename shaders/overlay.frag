#version 450

layout(binding = 0) uniform sampler2D atlas;
layout(location = 0) noperspective in vec4 color;
layout(location = 1) noperspective in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    // Everything is drawn texel for pixel, and fetching is much faster than sampling on a software device.
    ivec2 size = textureSize(atlas, 0);
    result = color * texelFetch(atlas, min(ivec2(uv * size), size - 1), 0);
}
