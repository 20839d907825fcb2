// What the passes that sum a density on the device share. With `coarse`, a pass sums the field's cells instead of
// the picture's pixels.

layout(constant_id = 0) const bool coarse = false;

// Splats and segments, laid out as in engine/graphics/splats.hpp.
layout(binding = 0) readonly buffer Marks { uint words[]; };
// The runs of a ColorTable: each one's first key and colour. Without a table there are none.
layout(binding = 1) readonly buffer Colors { uint runCount; uvec2 runs[]; };
layout(binding = 2) uniform sampler2D fieldSums;
layout(binding = 3) uniform sampler2D field;
layout(binding = 4) uniform sampler2D nodeSums;
layout(binding = 5) uniform sampler2D edgeSums;

// Half floats overflow not far above this.
const float mostInk = 2000.0;

float floatAt(uint word) {
    return uintBitsToFloat(words[word]);
}

vec3 pointAt(uint word) {
    return vec3(floatAt(word), floatAt(word + 1), floatAt(word + 2));
}

// As ColorTable::Cursor::colorOf().
vec4 colorAt(uint colorWord, uint keyWord) {
    vec4 own = unpackUnorm4x8(words[colorWord]);
    uint key = words[keyWord];
    if (key == 0xffffffffu || runCount == 0) return own;
    uint index = 0;
    for (uint count = runCount; count > 1; count -= count / 2)
        if (runs[index + count / 2].x <= key) index += count / 2;
    return vec4(unpackUnorm4x8(runs[index].y).rgb, own.a);
}

float cellsAPixel() {
    return 1.0 / (fieldCellSide * frame.scale);
}

vec4 fieldAt(vec2 pixel) {
    vec2 place = clamp((pixel - frame.fieldCorner) * cellsAPixel() - 0.5, vec2(1.0), vec2(textureSize(field, 0) - 3));
    ivec2 cell = ivec2(place);
    vec2 share = place - cell;
    return mix(mix(texelFetch(field, cell, 0), texelFetch(field, cell + ivec2(1, 0), 0), share.x),
               mix(texelFetch(field, cell + ivec2(0, 1), 0), texelFetch(field, cell + 1, 0), share.x), share.y);
}

// Where a pixel of the picture lies in the image that is drawn on.
vec2 inTarget(vec2 pixel) {
    return coarse ? (pixel - frame.fieldCorner) * cellsAPixel() : pixel - frame.corner;
}

vec4 clipFromTarget(vec2 place) {
    return vec4(2.0 * place / frame.size - 1.0, 0.0, 1.0);
}

// The corners of a quad's two triangles, from -1 to 1.
vec2 quadCorner(int vertex) {
    return vec2((0x2c >> vertex % 6) & 1, (0x32 >> vertex % 6) & 1) * 2.0 - 1.0;
}
