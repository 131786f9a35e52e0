// Embers that leap, whirl upwards and cool. Each is drawn out along its way.
#include "particles.glsl"

vec3 offsetAt(Particle spark, float age) {
  vec3 offset = (spark.a - 0.5) * (0.4 + vec3(4.5, 2.0, 4.5) * coasted(age, 3.5));
  offset.y += mix(0.5, 1.3, spark.b.x) * age + 2.2 * coasted(age, 2.5);
  offset.xz += sin(age * mix(vec2(3.0), vec2(6.0), spark.b.yz) + spark.c.xy * 6.3) * 0.14 * age;
  return offset + BREEZE * 0.15 * age * age * spark.handful.light.x;
}

Vertex fetchVertex(out Extras extras) {
  Particle spark = particleAt(gl_VertexID / 4, 0.25);
  vec3 offset = offsetAt(spark, spark.age), middle = spark.handful.point - g_Eye + offset;
  vec2 trail = (g_View * (offsetAt(spark, spark.age + 0.03) - offset)).xy, along = normalize(trail + 1e-6), corner = quadCorner();
  float range = length(middle), wanted = mix(0.05, 0.08, spark.c.z) * (1.0 - 0.5 * spark.share) * min(range / 2.0, 1.0);
  // One that would fall between the pixels is made larger and fainter.
  float radius = max(wanted, (g_IsParallel ? 1.0 : range) * g_Pixel * 1.5);
  vec2 place = along * corner.x * (radius + length(trail) * min(range / 2.0, 1.0)) + vec2(-along.y, along.x) * corner.y * radius;
  float opacity = smoothstep(1.0, 0.7, spark.share) * smoothstep(0.3, 0.8, range) * wanted / radius;
  float heat = (1.0 - 0.75 * spark.share) * (0.8 + 0.2 * sin(spark.age * 23.0 + spark.c.z * 50.0));
  // As it cools, its weaker channels go first, which takes yellow to red.
  float strongest = max(largest(spark.handful.color), 1e-4);
  vec3 color = pow(spark.handful.color / strongest, vec3(1.0 + 1.6 * spark.share)) * strongest;
  extras = Extras(0.0, heat, 0.0, 0.0, !spark.isAlive);
  return Vertex(middle + vec3(place, 0.0) * g_View, -g_Forward, offset, corner, vec4(color, opacity), spark.handful.light, 1.0);
}
