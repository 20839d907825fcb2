#version 450
// A red-cyan anaglyph of two pictures that lie side by side. Each eye gets mostly brightness, because a
// colour that only one filter lets through would be seen by one eye alone.

layout(binding = 0) uniform sampler2D eyes;
layout(location = 0) out vec4 result;

void main() {
    const vec3 luma = vec3(0.3, 0.55, 0.15);
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 left = texelFetch(eyes, pixel, 0);
    vec4 right = texelFetch(eyes, pixel + ivec2(textureSize(eyes, 0).x / 2, 0), 0);
    result = vec4(dot(left.rgb, luma), mix(right.gb, vec2(dot(right.rgb, luma)), 0.5), max(left.a, right.a));
}
