#version 450
#include "common.glsl"
// Casts the pixel's ray at a capsule. The opaque core is drawn first; a second, blended pass adds the
// partly covered pixels, which anti-aliases the outline without sorting or multisampling.

layout(constant_id = 0) const bool outline = false;

layout(location = 0) flat in vec4 startAndRadius;
layout(location = 1) flat in vec4 axisAndLength;
layout(location = 2) flat in vec3 startColor;
layout(location = 3) flat in vec3 endColor;
layout(location = 0) out vec4 result;

void main() {
    vec3 ray = normalize(vec3((gl_FragCoord.xy + frame.corner - frame.centre) / frame.focal, 1.0));
    vec3 start = startAndRadius.xyz;
    vec3 axis = axisAndLength.xyz;
    float radius = startAndRadius.w;

    // The ray enters the capsule where it enters one sphere on the axis: the one at its hit on the cylinder.
    vec3 offRay = start - dot(start, ray) * ray;
    float cosine = dot(ray, axis);
    float sineSquared = max(1.0 - cosine * cosine, 1e-7);
    float nearest = -dot(offRay, axis) / sineSquared;
    vec3 gap = offRay + nearest * (axis - cosine * ray);
    float along = nearest - cosine * sqrt(max(radius * radius - dot(gap, gap), 0.0) / sineSquared);
    along = clamp(along, 0.0, axisAndLength.w);
    vec3 centre = start + along * axis;

    float pixel = centre.z / frame.focal;
    float miss = length(offRay + clamp(nearest, 0.0, axisAndLength.w) * (axis - cosine * ray));
    float coverage = (radius - miss) / pixel + 0.5;
    if (outline ? coverage <= 0.0 || coverage >= 1.0 : coverage < 1.0) discard;

    vec3 aside = dot(centre, ray) * ray - centre;
    vec3 toSurface = aside - sqrt(max(radius * radius - dot(aside, aside), 0.0)) * ray;
    float inverseZ = 1.0 / (centre.z + toSurface.z);
    vec3 color = mix(startColor, endColor, along / max(axisAndLength.w, 1e-30));
    // Shading sets in with size, so that a dot or line turns into a solid without a jump.
    color = mix(color, shade(color, normalize(toSurface), ray), smoothstep(0.5, 3.5, radius / pixel));
    result = vec4(mix(color, frame.background, fog(inverseZ)), min(coverage, 1.0));
    gl_FragDepth = min(frame.nearPlane * inverseZ, 1.0);
}
