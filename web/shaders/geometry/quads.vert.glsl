// Makes four vertices of each quad record. The record's layout is drawn in core-as/mesh/layout.ts.
// No varying is `flat`, because those are slow on Apple GPUs.
#include "forms.glsl"
#ifdef MODEL
uniform highp usampler2D u_quads;
#else
#include "pool.glsl"
#endif

// For each block state: the layers of its top, side and bottom, and the bits that block_textures.ts draws.
uniform highp usampler2D u_blocks;
#ifdef MODEL
// The colours of the states from 0xfe00 up, by their low byte. Alpha says that one glows.
uniform sampler2D u_paints;
#endif

const uint GLOWS = 1u, SWAYS = 2u, TURNS = 4u, THIN = 1u << 30, LIQUID = 1u << 31;
const float LIQUID_DROP = 0.125;

// The corner of the chunk, in the world.
ivec3 chunkCorner;

vec3 positionOf(vec3 local) {
#ifdef MODEL
  return (g_Model * vec4((local + g_Local.xyz) * g_Local.w, 1.0)).xyz - g_Eye;
#else
  return vec3(chunkCorner - g_Anchor) - g_Eye + local;
#endif
}

vec4 levelsAt(uvec4 quad, int corner) {
  uint light = (corner < 2 ? quad.z : quad.w) >> uint(16 * (corner & 1));
  return vec4(uvec4(light) >> uvec4(12, 8, 4, 0) & 15u) / 15.0;
}

float opennessAt(uvec4 quad, int corner) {
  return float(quad.y >> uint(16 + 2 * corner) & 3u) / 3.0;
}

// Whether corners 1 and 2 together are brighter than 0 and 3. A step of openness counts as much as 20 levels.
bool isBrighterAcross(uvec4 quad) {
  uvec2 pairs = (quad.zw & 0x0f0f0f0fu) + (quad.zw >> 4 & 0x0f0f0f0fu);
  uvec4 halves = uvec4(pairs, pairs >> 16).xzyw;
  uvec4 sums = (halves & 255u) + (halves >> 8 & 255u) + 20u * (uvec4(quad.y) >> uvec4(16, 18, 20, 22) & 3u);
  return sums.x + sums.w < sums.y + sums.z;
}

// Where a corner meets the edge of a larger quad, rounding opens pinholes. Each edge moves out by a fraction of a pixel
// to close them, which takes more at a grazing angle. This is how far two edges go that move along `u` and `v`.
vec2 growthAt(vec3 local, vec3 normal, vec3 u, vec3 v, bool isLiquid) {
#ifdef SHADOW_TECHNIQUE
  return vec2(0.0);
#endif
  vec3 ray = rayTo(positionOf(local));
#ifdef MODEL
  ray = ray * mat3(g_Model) / (dot(g_Model[0].xyz, g_Model[0].xyz) * g_Local.w);
#endif
  float depth = max(abs(dot(ray, normal)), 0.01);
  vec2 lean = vec2(dot(ray, u), dot(ray, v)) / depth, slant = min(sqrt(1.0 + lean * lean), 32.0);
#ifdef BLENDED
  // An overlap would blend twice. It shows less than a hole only on water that hides its bed: seen flat, or far off.
  slant *= isLiquid ? smoothstep(4.0, 8.0, max(max(slant.x, slant.y), 14.0 * length(ray) / g_ViewDistance)) : 0.0;
#endif
  return slant * length(ray) * g_Pixel * 0.125;
}

Vertex fetchVertex(out Extras extras) {
#ifdef MODEL
  int index = gl_VertexID >> 2;
  uvec4 quad = texelFetch(u_quads, ivec2(index & 255, index >> 8), 0);
  chunkCorner = g_Cell;
#else
  Pooled pooled = fetchPooled();
  uvec4 quad = pooled.record;
  chunkCorner = pooled.place.xyz;
#endif
  uvec4 block = texelFetch(u_blocks, ivec2(quad.y & 255u, quad.y >> 8 & 255u), 0);
  vec3 cell = vec3(uvec3(quad.x) >> uvec3(0, 5, 10) & 31u);
  bool isLowered = (quad.y >> 24 & 1u) != 0u, isDetailed = (quad.y >> 25 & 1u) != 0u;
  uint detail = (quad.x >> 15 & 1023u) | quad.y >> 26 << 10;
  vec2 size = isDetailed ? vec2(1.0) : vec2(uvec2(quad.x) >> uvec2(15, 20) & 31u) + 1.0;
  int facing = int(quad.x >> 25 & 7u), axis = facing >> 1;
  vec3 u = axis == 0 ? vec3(0, 0, 1) : vec3(1, 0, 0), v = axis == 1 ? vec3(0, 0, 1) : vec3(0, 1, 0);

  // Walk around the quad from where the diagonal joins its brighter corners. The shading then turns with the blocks.
  int turn = gl_VertexID & 3;
  if (isBrighterAcross(quad)) turn++;
  int corner = (turn & 3) ^ (turn >> 1 & 1);
  vec2 along = vec2(corner & 1, corner >> 1);

  vec4 levels = levelsAt(quad, corner);
  float openness = opennessAt(quad, corner);
  vec3 local, normal, texel;
#ifdef CUTOUT
  if (axis == 3) {
    vec2 scatter = fract(sin(vec2(dot(cell.xz, vec2(12.99, 78.23)), dot(cell.xz, vec2(39.35, 11.14)))) * 437.5) - 0.5;
    float across = (along.x - 0.5) * 0.72;
    local = cell + vec3(0.5 + across, along.y, 0.5 + (facing == 6 ? across : -across));
    local.xz += scatter * 0.28;
    if ((block.w & SWAYS) != 0u) local.xz += along.y * 0.07 * sin(g_Time * vec2(1.7, 1.3) + (cell.x + cell.z) * 0.3927);
    normal = vec3(0.0, 0.9, 0.0);
    texel = vec3(mix(0.002, 0.998, along.x), mix(0.998, 0.002, along.y), block.y);
  } else
#endif
#ifndef NO_SHAPES
  if (isDetailed && !isLowered) {
    mat3 orientation = orientationOf(block.w >> 3), frame = orientationOf(block.w >> 9);
    vec3 point, fromLast, fromNext;
    vec2 grows = cornerOf(int((block.w >> 15 & 0x7fffu) + detail), gl_VertexID & 3, orientation, point, fromLast, fromNext);
    vec3 across = cross(fromNext, fromLast);
    normal = normalize(across);
    along = vec2(dot(point, u), dot(point, v));
    vec4 shares = vec4(1.0 - along.x, along.x, 1.0 - along.x, along.x) * vec4(1.0 - along.yy, along.yy);
    levels = mat4(levelsAt(quad, 0), levelsAt(quad, 1), levelsAt(quad, 2), levelsAt(quad, 3)) * shares;
    openness = dot(vec4(uvec4(quad.y) >> uvec4(16, 18, 20, 22) & 3u), shares) / 3.0;
    vec2 place = unfold((point - (fromLast + fromNext) * 0.002 - 0.5) * frame, nearestFacing(normal * frame)) + 0.5;
    texel = vec3(place, layerOf(block, nearestFacing(normal * orientation)));
    vec2 growth = growthAt(cell + point, normal, cross(normal, fromNext), cross(normal, fromLast), false) * grows.yx;
    local = cell + point + (fromLast * growth.x + fromNext * growth.y) / max(length(across), 0.3);
  } else
#endif
  {
    normal = (1.0 - u - v) * ((facing & 1) == 0 ? 1.0 : -1.0);
    vec3 offset = max(normal, 0.0) + u * along.x * size.x + v * along.y * size.y;
    float drop = isDetailed ? float(detail >> uint(4.0 * offset.x + 8.0 * offset.z) & 15u) / 16.0 : LIQUID_DROP;
    if (isLowered && offset.y > 0.0) offset.y -= drop;
    local = cell + offset;
    vec3 outward = u * (along.x * 2.0 - 1.0) + v * (along.y * 2.0 - 1.0);
    vec2 growth = growthAt(local, normal, u, v, isLowered);
    vec3 place = local - outward * 0.002, shift = outward * (u * growth.x + v * growth.y);
    local += shift;
    int unturned = facing, framed = facing;
    if ((block.w & TURNS) != 0u) {
      mat3 frame = orientationOf(block.w >> 9);
      unturned = nearestFacing(normal * orientationOf(block.w >> 3));
      framed = nearestFacing(normal * frame);
      place *= frame;
      shift *= frame;
    }
    // The texture stays where it is, except that the top of a side must not wrap around to its bottom.
    texel = vec3(unfold(place + shift * vec3(1.0, 0.0, 1.0), framed), layerOf(block, unturned));
  }

  bool glows = (block.w & GLOWS) != 0u, isTop = isLowered && facing == 2;
  Vertex vertex = Vertex(positionOf(local), normal, vec3(chunkCorner & 4095) + local, texel.xy, vec4(1.0), levels, openness);
  extras = Extras(texel.z, float(glows), float(axis == 3 || (block.w & THIN) != 0u), float((block.w & LIQUID) != 0u && !glows), false);
#ifdef MODEL
  vertex.normal = normalize(mat3(g_Model) * normal);
  vertex.modelPosition = (local + g_Local.xyz) * g_Local.w;
  // The light from outside comes in as far as the grid's own sky does.
  vertex.light = g_IsLitWithin ? max(g_Light * levels.x, vec4(0.0, levels.yzw)) : g_Light;
  if ((quad.y & 0xffffu) >= 0xfe00u && (quad.y & 255u) < 255u) {
    vec4 paint = texelFetch(u_paints, ivec2(quad.y & 255u, 0), 0);
    vertex.color.rgb = paint.rgb;
    extras.layer = -1.0;
    extras.glow = paint.a;
  }
#endif
#ifndef BOTH_SIDES
  // Only plants and the top of a liquid are seen from behind. Culling by winding would drop slivers that rounding flips.
  extras.isHidden = axis < 3 && !isTop && dot(vertex.normal, rayTo(vertex.position)) > 0.0;
#endif
  return vertex;
}
