// Shapes and orientations. The tables are made in block_textures.ts, and common/voxel/texturing.ts has the same rules.
// The four corners of each polygon of each unturned shape. The fourth number is how many of them differ, plus 8 if the
// edge from the last corner must not grow, and 16 if the edge to the next must not.
uniform highp sampler2D u_polygons;

vec3 directionOf(uint facing) {
  return vec3(equal(uvec3(facing >> 1), uvec3(0, 1, 2))) * ((facing & 1u) == 0u ? 1.0 : -1.0);
}

// From three bits for where the top points, and three for the front.
mat3 orientationOf(uint bits) {
  vec3 up = directionOf(bits & 7u), front = directionOf(bits >> 3 & 7u);
  return mat3(cross(up, front), up, front);
}

int nearestFacing(vec3 normal) {
  vec3 size = abs(normal) * vec3(1.0, 0.99, 1.01);
  if (size.y > max(size.x, size.z)) return normal.y < 0.0 ? 3 : 2;
  return size.x > size.z ? (normal.x < 0.0 ? 1 : 0) : (normal.z < 0.0 ? 5 : 4);
}

// Where a point lies in the picture of a face: across and down.
vec2 unfold(vec3 point, int facing) {
  if (facing >> 1 == 1) return point.xz;
  return vec2(facing == 0 ? -point.z : facing == 1 ? point.z : facing == 4 ? point.x : -point.x, -point.y);
}

uint layerOf(uvec4 block, int facing) {
  return facing == 2 ? block.x : facing == 3 ? block.z : block.y;
}

// A corner of a polygon in its cell, and the directions of the edges that arrive there from the last and the next.
// Returns 1 or 0 for each of those edges: whether it may grow.
vec2 cornerOf(int polygon, int corner, mat3 orientation, out vec3 point, out vec3 fromLast, out vec3 fromNext) {
  ivec2 first = ivec2((polygon & 255) << 2, polygon >> 8);
  vec4 own = texelFetch(u_polygons, first + ivec2(corner, 0), 0);
  int bits = int(own.w), count = bits & 7, place = min(corner, count - 1);
  point = orientation * (own.xyz - 0.5) + 0.5;
  vec3 last = texelFetch(u_polygons, first + ivec2(place == 0 ? 3 : place - 1, 0), 0).xyz;
  vec3 next = texelFetch(u_polygons, first + ivec2(place + 1 == count ? 0 : place + 1, 0), 0).xyz;
  fromLast = orientation * normalize(own.xyz - last);
  fromNext = orientation * normalize(own.xyz - next);
  return vec2((bits & 8) == 0, (bits & 16) == 0);
}
