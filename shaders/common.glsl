// View space: x right, y down, z ahead, in units of the distance to the camera's target.
// Depth is reversed and has no far plane: nearPlane / z.

#define inline
#define Ink vec4
#define FLOATS float
#include "density_model.glsl"

layout(push_constant) uniform Frame {
    vec2 size;      // of the image, in pixels
    float focal;    // pixels for one unit at z = 1
    float nearPlane;
    vec3 background;
    float fogStrength;
    mat3 worldToView;
    vec2 corner;    // of the image in the picture, of which it may be one tile
    vec2 centre;    // of the picture
    // Of the density layer that is being summed:
    vec2 fieldCorner;
    float scale;
    float opacity;
    float singleFrom;
    float mostRadius;
    float quantum;
    uint glow;
} frame;

vec4 clipFromView(vec3 point) {
    vec2 offCentre = frame.centre - frame.corner - 0.5 * frame.size;
    return vec4(2.0 * (frame.focal * point.xy + offCentre * point.z) / frame.size, frame.nearPlane, point.z);
}

vec4 clipFromPixels(vec2 pixel, float inverseZ) {
    return vec4(2.0 * (pixel - frame.corner) / frame.size - 1.0, frame.nearPlane * inverseZ, 1.0);
}

float fog(float inverseZ) {
    return frame.fogStrength * fogShare(inverseZ);
}

// A key light above the left shoulder, a dim fill from the other side and a soft highlight.
vec3 shade(vec3 color, vec3 normal, vec3 ray) {
    const vec3 key = normalize(vec3(-0.45, -0.65, -0.62));
    const vec3 fill = normalize(vec3(0.7, 0.5, -0.2));
    // On a light background, deep shadows would look like dirt.
    float ambient = 0.42 + 0.14 * frame.background.r;
    float light = ambient + (1.04 - ambient) * max(dot(normal, key), 0.0) + 0.16 * max(dot(normal, fill), 0.0);
    float gleam = max(dot(normal, normalize(key - ray)), 0.0);
    gleam *= gleam; gleam *= gleam; gleam *= gleam; gleam *= gleam; gleam *= gleam;
    return color * light + 0.26 * gleam;
}
