// How small marks add up to a picture. The shaders and the processor share this one definition, so it is
// written in what GLSL and C++ with GLM have in common. `Ink` is four floats that add and scale as one.
// `FLOATS` is a float, or on the processor also one for each of four pixels. Lengths are in pixels unless stated.
//
// Nodes and edges each have a sum: colour times coverage, and coverage. A coarse copy of the sums, the field,
// tells each mark how crowded its surroundings are and how deep it lies in them.

/// The side of a cell of the field, in points.
const float fieldCellSide = 8.0F;
/// Up to this radius a splat is spread over the four nearest pixels.
const float pointRadius = 0.75F;
/// Up to this radius it is not shaded.
const float flatRadius = 1.4F;
/// An edge starts to be drawn singly at this many times the size at which a node is.
const float singleEdgeFactor = 1.3F;
/// In view space. Edges have faded away before they come this near.
const float nearestSegment = 0.05F;

/// How far a mark is blended into the background, as a share of the fog's strength.
inline float fogShare(float inverseZ) {
    return clamp(1.15F - 1.06F * inverseZ, 0.0F, 1.0F);
}

/// What is much nearer than the camera's target shrinks, so that it does not block the view.
inline float nearShrink(float z) {
    return max(smoothstep(0.1F, 0.55F, z), 0.02F);
}

/// A soft floor, so that sizes keep their order from afar.
inline float shownRadius(float trueRadius, float leastRadius) {
    return sqrt(trueRadius * trueRadius + leastRadius * leastRadius);
}

/// The radius and the coverage of a splat that stands for `weight` nodes. It spreads a little to fill the gaps
/// that they leave, and is fainter where it is larger than its node.
inline vec2 splatShape(float trueRadius, float shown, float weight, float mostRadius, float scale) {
    float radius = min(max(shown, min(shown * sqrt(weight), 1.2F * scale)), mostRadius);
    float spread = min(shown / radius, 1.0F);
    return vec2(radius, weight * spread * spread * min(0.6F + 0.4F * trueRadius / shown + shown / (8.0F * scale), 1.0F));
}

/// The part of a segment in view space that lies in the picture, as shares of its length (Liang and Barsky
/// 1984). `slope` is half the picture's size over the focal length. It is empty if x >= y.
inline vec2 visibleSpan(vec3 from, vec3 to, vec2 slope) {
    vec2 span = vec2(0.0F, 1.0F);
    for (int plane = 0; plane < 5; ++plane) {
        int axis = plane / 2 % 2;
        float side = plane % 2 == 0 ? 1.0F : -1.0F;
        float fromInside = plane == 4 ? from.z - nearestSegment : from.z * slope[axis] + side * from[axis];
        float toInside = plane == 4 ? to.z - nearestSegment : to.z * slope[axis] + side * to[axis];
        if (fromInside < 0.0F && toInside < 0.0F) return vec2(1.0F, 0.0F);
        if (fromInside < 0.0F) span.x = max(span.x, fromInside / (fromInside - toInside));
        if (toInside < 0.0F) span.y = min(span.y, fromInside / (fromInside - toInside));
    }
    return span;
}

/// An edge fades as both its ends leave the picture, and a little as one does.
inline float passingFade(vec2 span) {
    float seen = span.y - span.x;
    return (0.35F + 0.65F * seen) * seen / (seen + 8.0F * min(span.x, 1.0F - span.y));
}

/// What fog and nearness leave of an edge at this depth.
inline float depthFade(float z, float fogStrength) {
    return smoothstep(nearestSegment, 0.6F, z) * (1.0F - fogStrength * fogShare(1.0F / z));
}

/// How much of an edge of this size is drawn singly instead of being summed.
inline float singleShare(float size, float singleFrom) {
    return smoothstep(1.0F, 1.5F, size / (singleEdgeFactor * singleFrom));
}

/// Russian roulette: edges fainter than `quantum` give way to fewer and stronger ones, with the same expected
/// sum. `lot` is uniform in (0, 1], or 0 for an edge that is always kept. The result is continuous, so no edge
/// pops in or out.
inline float sampledOpacity(float opacity, float lot, float quantum) {
    if (opacity >= quantum || lot == 0.0F) return opacity;
    float chance = opacity / quantum;
    if (lot >= 2.0F * chance) return 0.0F;
    float mean = chance <= 0.5F ? 1.5F * chance : 2.0F - 0.5F * (chance + 1.0F / chance);
    return opacity * min(2.0F - lot / chance, 1.0F) / mean;
}

/// The logarithm of a density, in a form that is cheap and bounded.
inline FLOATS crowdLevel(FLOATS density) {
    FLOATS root = sqrt(density);
    return root / (root + 2.5F);
}

/// A cell of the field. `mean` is the smoothed coarse sum for a pixel: node coverage, that times 1 / z, and edge
/// coverage. `slope` is the change of crowdLevel() across the cell. Returns the edges' gain, the light on the
/// crowd's relief, and the first two of `mean`.
inline vec4 fieldCell(vec3 mean, vec2 slope) {
    float lit = 7.0F * dot(slope, vec2(0.57F, 0.82F));
    float relief = 1.0F + 0.3F * lit / sqrt(1.0F + lit * lit) * smoothstep(0.1F, 1.5F, mean.x);
    float crowding = mean.z / 0.17F;
    return vec4((1.1F + 2.6F * crowdLevel(mean.z)) / sqrt(1.0F + crowding * crowding), relief, mean.x, mean.y);
}

/// What a splat adds for a pixel that it covers. In a crowd, those in front count more, as in weighted blended
/// transparency (McGuire and Bavoil 2013), and those behind are darker.
inline Ink splatInk(Ink color, float inverseZ, Ink field, Ink background, float fogStrength) {
    float ahead = clamp(16.0F * (inverseZ * field[2] - field[3]) / (field[3] + 0.25F * inverseZ), -1.0F, 1.0F);
    float root = 1.0F + 0.5F * ahead;
    float fog = fogStrength * fogShare(inverseZ);
    Ink ink = color * (field[1] * (1.0F + 0.2F * ahead) * (1.0F - fog)) + background * fog;
    ink[3] = 1.0F;
    return root * root * ink;
}

/// The light on a splat at this offset from its centre, in radii. It matches a sphere of the same size.
inline FLOATS splatLight(FLOATS x, FLOATS y, float radius) {
    FLOATS facing = sqrt(max(1.0F - (x * x + y * y), 0.0F));
    FLOATS light = 0.46F + 0.62F * max(0.616F * facing - (0.447F * x + 0.646F * y), 0.0F);
    return 1.0F + (light - 1.0F) * smoothstep(flatRadius, 3.5F, radius);
}

/// Turns the sum of a pixel's edges into a colour multiplied by its alpha. The gain makes them fainter as they
/// crowd.
inline FLOATS edgeTone(FLOATS coverage, FLOATS gain) {
    FLOATS strength = coverage * gain;
    return gain / sqrt(1.0F + strength * strength);
}

/// The same for its nodes.
inline FLOATS nodeTone(FLOATS coverage) {
    FLOATS squared = coverage * coverage;
    return 1.0F / sqrt(sqrt(0.35F + squared * squared));
}

/// Once a pixel is covered, more nodes shift it toward the glow, by this share.
inline FLOATS nodeHeat(FLOATS coverage) {
    return 0.62F * smoothstep(0.3F, 1.0F, crowdLevel(coverage));
}

/// The nodes of a pixel, as a colour multiplied by its alpha.
inline Ink tonedNodes(Ink sum, Ink glow, float tone, float heat) {
    return tone * (sum + (glow * sum[3] - sum) * heat);
}

/// How strongly a layer shows where its nodes are this dense. One that recedes does so most where it is crowded.
inline float layerStrength(float opacity, float density) {
    return mix(opacity * (2.0F - opacity), opacity, min(2.5F * density, 1.0F));
}

/// A layer's pixel as it is laid over those behind. A layer that recedes loses colour too.
inline Ink layerColor(Ink edges, Ink nodes, float strength, float opacity) {
    Ink both = nodes + edges * (1.0F - nodes[3]);
    if (opacity == 1.0F) return both;
    float level = 0.3F * both[0] + 0.55F * both[1] + 0.15F * both[2];
    Ink grey = {level, level, level, both[3]};
    return strength * (grey + (both - grey) * (0.35F + 0.65F * opacity));
}
