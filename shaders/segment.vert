#version 450
#include "common.glsl"
#include "density_common.glsl"
// A strip two pixels wide for each segment of a run.

layout(location = 0) in vec4 originAndExtent;
layout(location = 1) in vec3 factors;  // The weight, whether passing edges fade, and the sparseness.
layout(location = 2) in uvec2 firstAndCount;

layout(location = 0) flat out vec4 fromInk;
layout(location = 1) flat out vec4 toInk;
layout(location = 2) flat out vec4 ends;  // With the longer axis first, and rising along it.
layout(location = 3) flat out int isSteep;

vec3 viewAt(uint word) {
    return originAndExtent.xyz + originAndExtent.w * (frame.worldToView * pointAt(word));
}

void main() {
    gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
    if (gl_VertexIndex / 6 >= firstAndCount.y) return;
    uint word = firstAndCount.x + 18 * (gl_VertexIndex / 6);
    vec3 start = viewAt(word);
    vec3 end = viewAt(word + 3);
    vec2 span = visibleSpan(start, end, (frame.centre + 2.0) / frame.focal);
    if (span.x >= span.y) return;
    float opacity = floatAt(word + 10) * mix(1.0, passingFade(span), factors.y);
    float size = floatAt(word + 9) * originAndExtent.w * frame.focal / length(viewAt(word + 6));
    opacity = sampledOpacity(opacity, floatAt(word + 11), frame.quantum * factors.z) * factors.x * frame.scale *
              (1.0 - singleShare(size, frame.singleFrom));
    if (opacity <= 0.0) return;

    vec3 fromColor = colorAt(word + 12, word + 16).rgb;
    vec3 toColor = colorAt(word + 13, word + 17).rgb;
    vec2 places[2];
    vec4 inks[2];
    for (int at = 0; at < 2; ++at) {
        vec3 view = mix(start, end, span[at]);
        vec3 color = mix(fromColor, toColor, span[at]);
        places[at] = inTarget(frame.centre + view.xy * frame.focal / view.z);
        inks[at] = min(opacity, mostInk) * depthFade(view.z, frame.fogStrength) *
                   (coarse ? vec4(0.0, 0.0, 1.0 / cellsAPixel(), 0.0) : vec4(color, 1.0));
    }
    bool steep = abs(places[1].y - places[0].y) > abs(places[1].x - places[0].x);
    vec4 both = steep ? vec4(places[0].yx, places[1].yx) : vec4(places[0], places[1]);
    int first = both.x <= both.z ? 0 : 1;
    ends = first == 0 ? both : both.zwxy;
    if (ends.z - ends.x < 1e-3) return;
    float slope = (ends.w - ends.y) / (ends.z - ends.x);
    fromInk = inks[first] * sqrt(1.0 + slope * slope);
    toInk = inks[1 - first] * sqrt(1.0 + slope * slope);
    isSteep = steep ? 1 : 0;
    vec2 side = quadCorner(gl_VertexIndex);
    vec2 corner = (side.x < 0.0 ? ends.xy : ends.zw) + 0.5 * side.x * vec2(1.0, slope) + vec2(0.0, side.y);
    gl_Position = clipFromTarget(steep ? corner.yx : corner);
}
