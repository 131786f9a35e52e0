// Makes four vertices of each quad of far land. The record's layout is drawn in core-as/far/layout.ts. A run's place is its
// tile's x and z, the width of a column, and whether it is seen from inside too. g_Cell.y is where bottomless walls end.
#include "pool.glsl"
#include "forms.glsl"

uniform highp usampler2D u_blocks;

const uint GLOWS = 1u, THIN = 1u << 30;
const float LIQUID_DROP = 0.125;

Vertex fetchVertex(out Extras extras) {
  Pooled pooled = fetchPooled();
  uvec4 quad = pooled.record, block = texelFetch(u_blocks, ivec2(quad.y & 255u, quad.y >> 8), 0);
  int facing = int(quad.x >> 20 & 7u), axis = facing >> 1, corner = pooled.corner ^ (pooled.corner >> 1);
  bool isDim = (quad.x >> 23 & 1u) != 0u, isSurface = (quad.x >> 24 & 1u) != 0u, glows = (block.w & GLOWS) != 0u;
  vec4 columns = vec4(uvec4(quad.x) >> uvec4(0, 5, 10, 15) & 31u) * float(pooled.place.z);
  float top = float(int(quad.w)), bottom = int(quad.z) == -32768 ? min(float(g_Cell.y), top) : float(int(quad.z));
  vec3 size = vec3(columns.z + float(pooled.place.z), top - bottom, columns.w + float(pooled.place.z));
  vec3 u = axis == 0 ? vec3(0, 0, 1) : vec3(1, 0, 0), v = axis == 1 ? vec3(0, 0, 1) : vec3(0, 1, 0);
  vec3 normal = (1.0 - u - v) * ((facing & 1) == 0 ? 1.0 : -1.0);
  vec2 along = vec2(corner & 1, corner >> 1);
  vec3 local = vec3(columns.x, bottom, columns.y) + (max(normal, 0.0) + u * along.x + v * along.y) * size;
  if (isSurface) local.y -= LIQUID_DROP;
  vec3 position = vec3(ivec3(pooled.place.x, 0, pooled.place.y) - g_Anchor) - g_Eye + local;
  // Where a corner meets the edge of a larger quad, rounding opens pinholes. Each edge moves out by a fraction of a pixel.
  vec2 lean = vec2(dot(position, u), dot(position, v)) / max(abs(dot(position, normal)), 0.01);
  vec2 growth = min(sqrt(1.0 + lean * lean), 32.0) * length(position) * g_Pixel * 0.125 * (along * 2.0 - 1.0);
  position += u * growth.x + v * growth.y;

  // Real land darkens in each of its many corners, and the foot of a step stands in for those.
  float openness = axis != 1 && along.y == 0.0 && size.y < 24.0 ? 0.55 : facing == 3 ? 0.7 : 0.92;
  vec4 levels = vec4(isDim ? 0.8 : 1.0, 0.0, 0.0, 0.0);
  extras = Extras(float(layerOf(block, facing)), float(glows), float((block.w & THIN) != 0u), float(isSurface && !glows), false);
  extras.isHidden = pooled.place.w == 0 && dot(normal, position) > 0.0;
  return Vertex(position, normal, local, unfold(local, facing), vec4(1.0), levels, isSurface ? 1.0 : openness);
}
