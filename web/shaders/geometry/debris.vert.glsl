// Small cubes that are thrown, bounce once, lie still, and shrink away.
#include "particles.glsl"

uniform highp usampler2D u_blocks;

const float GRAVITY = 18.0;
// Nearer to the eye than this, a bit looks no larger, and at last it goes, or it would hide the view.
const float NEAR = 2.2;

// The height of the ground at an offset from the burst, counted from there.
float floorAt(Handful handful, vec2 offset) {
  ivec2 column = ivec2(clamp(floor(fract(handful.point.xz) + offset), -1.0, 1.0)) + 1;
  return handful.floors[column.y][column.x];
}

Vertex fetchVertex(out Extras extras) {
  Particle bit = particleAt(gl_VertexID / 12, 0.0);
  Handful handful = bit.handful;
  vec3 start = (bit.a - 0.5) * 0.7;
  float radius = mix(0.035, 0.085, bit.b.x * bit.b.x), speed = mix(1.5, 4.6, bit.b.y);
  float peak = start.y + speed * speed / (2.0 * GRAVITY);

  // It tries each way for ground that it can get onto, and then the middle.
  vec2 end = start.xz * mix(1.3, 3.6, bit.b.z);
  for (int i = 0; i < 4 && floorAt(handful, end) > peak - 0.1; i++) end = vec2(-end.y, end.x) * (i == 3 ? 0.25 : 1.0);
  float ground = floorAt(handful, end);
  if (ground > peak - 0.1) ground = -DEEPEST_FALL;

  float impact = sqrt(2.0 * GRAVITY * (peak - ground - radius)), landing = (speed + impact) / GRAVITY;
  float rebound = min(impact * 0.3, 2.2), resting = landing + 2.0 * rebound / GRAVITY;
  float age = min(bit.age, resting), hop = age - landing, way = coasted(age, 1.6) / coasted(resting, 1.6);
  float height = hop < 0.0 ? start.y + (speed - 0.5 * GRAVITY * age) * age : ground + radius + (rebound - 0.5 * GRAVITY * hop) * hop;
  vec3 middle = handful.point - g_Eye + vec3(mix(start.xz, end, way), height).xzy;

  float range = length(middle), size = radius * smoothstep(1.0, 0.78, bit.share) * min(range / NEAR, 1.0) * smoothstep(0.25, 0.6, range);
  middle.y -= radius - size;
  // Its tumbling is counted back from lying flat.
  mat3 axes = rotationAround(normalize(bit.c - 0.499), (resting - age) * 11.0) * rotationAround(vec3(0, 1, 0), bit.c.x * 40.0);
  Vertex vertex = boxVertex(middle, axes, vec3(size));
  vertex.light = handful.light;
  extras = Extras(-1.0, 0.0, 0.0, 0.0, !bit.isAlive);
  if (handful.state == 0) {
    vertex.color.rgb = handful.color * mix(0.7, 1.1, bit.c.y);
    return vertex;
  }
  uvec4 block = texelFetch(u_blocks, ivec2(handful.state & 255, handful.state >> 8), 0);
  vertex.uv = (floor(bit.c.yz * 14.0) + mix(vec2(0.02), vec2(2.98), vertex.uv)) / 16.0;
  extras.layer = float(bit.c.x < 0.3 ? block.x : block.y);
  extras.glow = float(block.w & 1u);
  return vertex;
}
