#version 450
#include "common.glsl"
#include "density_common.glsl"
// Turns a layer's sums into its colour, multiplied by its alpha.

layout(location = 0) out vec4 result;

void main() {
    const float largestHalf = 65504.0;
    vec4 around = fieldAt(gl_FragCoord.xy + frame.corner);
    vec4 nodes = min(texelFetch(nodeSums, ivec2(gl_FragCoord.xy), 0), largestHalf);
    vec4 edges = min(texelFetch(edgeSums, ivec2(gl_FragCoord.xy), 0), largestHalf);
    result = layerColor(edges * edgeTone(edges.a, around.x),
                        tonedNodes(nodes, unpackUnorm4x8(frame.glow), nodeTone(nodes.a), nodeHeat(nodes.a)),
                        layerStrength(frame.opacity, around.z), frame.opacity);
}
