#version 450
#include "common.glsl"
#include "density_common.glsl"
// A quad for each splat of a run.

layout(location = 0) in vec4 originAndExtent;
layout(location = 1) in vec3 factors;  // The weight, whether passing edges fade, and the sparseness.
layout(location = 2) in uvec2 firstAndCount;

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec3 centreAndRadius;  // A radius of 0 stands for a point.

void main() {
    gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
    if (gl_VertexIndex / 6 >= firstAndCount.y) return;
    uint word = firstAndCount.x + 8 * (gl_VertexIndex / 6);
    vec3 view = originAndExtent.xyz + originAndExtent.w * (frame.worldToView * pointAt(word));
    if (view.z < frame.nearPlane) return;
    float pixels = frame.focal / view.z;
    float radius = floatAt(word + 3) * originAndExtent.w * nearShrink(view.z) * pixels;
    float shown = shownRadius(radius, floatAt(word + 4) * frame.scale);
    if (shown >= frame.singleFrom || any(greaterThan(abs(view.xy * pixels), frame.centre + frame.mostRadius + 1.0))) return;

    vec4 color = colorAt(word + 5, word + 7);
    vec2 shape = splatShape(radius, shown, factors.x, frame.mostRadius, frame.scale);
    vec2 pixel = frame.centre + view.xy * pixels;
    bool isPoint = coarse || shape.x <= pointRadius;
    float amount = shape.y * color.a * (isPoint ? 3.14159265 * shape.x * shape.x : 1.0);
    ink = coarse ? amount * vec4(1.0, 1.0 / view.z, 0.0, 0.0)
                 : min(amount, mostInk) * splatInk(color, 1.0 / view.z, fieldAt(pixel), vec4(frame.background, 1.0), frame.fogStrength);
    centreAndRadius = vec3(inTarget(pixel), isPoint ? 0.0 : shape.x);
    gl_Position = clipFromTarget(centreAndRadius.xy + (isPoint ? 1.0 : shape.x + 0.5) * quadCorner(gl_VertexIndex));
}
