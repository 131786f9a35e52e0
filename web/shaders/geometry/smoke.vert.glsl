// Puffs that face the eye, and rise, drift, grow and thin out.
#include "particles.glsl"

Vertex fetchVertex(out Extras extras) {
  Particle puff = particleAt(gl_VertexID / 4, 0.5);
  float age = puff.age, radius = mix(0.75, 1.2, puff.b.x) * (0.3 + 0.5 * coasted(age, 2.0) + 0.22 * age);
  vec3 offset = (puff.a - 0.5) * (vec3(0.5, 0.3, 0.5) + vec3(1.8, 1.6, 1.8) * coasted(age, 2.5));
  offset.y += mix(0.6, 0.95, puff.b.y) * age + 0.7 * coasted(age, 1.5);
  offset += BREEZE * 0.075 * age * age * puff.handful.light.x;
  offset.xz += sin(age * vec2(1.3, 1.1) + puff.c.xy * 6.3) * 0.08 * age;
  vec3 middle = puff.handful.point - g_Eye + offset;

  float opacity = smoothstep(0.0, 0.25, age) * mix(0.85, 0.55, puff.share) * smoothstep(1.0, 0.1, puff.share) * smoothstep(0.6, 2.4, length(middle) - radius);
  vec2 corner = quadCorner();
  // Lamplight falls by a level with each block.
  vec4 light = vec4(puff.handful.light.x, max(puff.handful.light.yzw - length(offset) / 15.0, 0.0));
  vec4 color = vec4(puff.handful.color * mix(0.85, 1.1, puff.b.z), opacity);
  extras = Extras(radius, 0.0, 1.0, 0.0, !puff.isAlive || opacity < 0.004);
  // For the fragments: where its noise lies, and how far it has frayed.
  vec2 swirled = (rotationAround(vec3(0, 0, 1), (puff.c.z - 0.5) * (age + 20.0)) * vec3(corner, 0.0)).xy;
  vec3 pattern = vec3(puff.c.xy + swirled * 0.12 + age * 0.012, puff.share);
  return Vertex(middle + vec3(corner * radius, 0.0) * g_View, -g_Forward, pattern, corner, color, light, 1.0);
}
