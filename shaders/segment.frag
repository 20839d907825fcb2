#version 450
// After Wu (1991): each step along the longer axis shares its ink between two pixels.

layout(location = 0) flat in vec4 fromInk;
layout(location = 1) flat in vec4 toInk;
layout(location = 2) flat in vec4 ends;
layout(location = 3) flat in int isSteep;
layout(location = 0) out vec4 result;

void main() {
    vec2 place = isSteep == 1 ? gl_FragCoord.yx : gl_FragCoord.xy;
    float start = max(place.x - 0.5, ends.x);
    float end = min(place.x + 0.5, ends.z);
    float across = place.y - mix(ends.y, ends.w, (place.x - ends.x) / (ends.z - ends.x));
    result = max(end - start, 0.0) * max(1.0 - abs(across), 0.0) *
             mix(fromInk, toInk, clamp((0.5 * (start + end) - ends.x) / (ends.z - ends.x), 0.0, 1.0));
}
