// Probe 0 is the sky. Each has a layer here, folded as an octahedron, and blurred more in each smaller level.
uniform mediump sampler2DArray u_probeMaps;

const float BLURRIEST_LEVEL = 4.0;

vec2 foldDirection(vec3 direction) {
  vec3 n = direction / dot(abs(direction), vec3(1.0));
  vec2 folded = n.y >= 0.0 ? n.xz : (1.0 - abs(n.zx)) * (step(0.0, n.xz) * 2.0 - 1.0);
  return folded * 0.5 + 0.5;
}

// The light on a white, matt surface. `web/render/harmonics.ts` has multiplied the constants in.
vec3 harmonicLight(int probe, vec3 n) {
  vec3 light = g_Probes[probe].harmonics[0] + g_Probes[probe].harmonics[1] * n.y + g_Probes[probe].harmonics[2] * n.z +
    g_Probes[probe].harmonics[3] * n.x + g_Probes[probe].harmonics[4] * n.x * n.y + g_Probes[probe].harmonics[5] * n.y * n.z +
    g_Probes[probe].harmonics[6] * (3.0 * n.z * n.z - 1.0) + g_Probes[probe].harmonics[7] * n.x * n.z +
    g_Probes[probe].harmonics[8] * (n.x * n.x - n.y * n.y);
  return max(light, 0.0);
}

vec3 mirroredLight(int probe, vec3 direction, float roughness) {
  return textureLod(u_probeMaps, vec3(foldDirection(direction), g_Probes[probe].layer), sqrt(roughness) * BLURRIEST_LEVEL).rgb;
}

// The sky with its clouds, or without them until its probe is ready.
vec3 skyLight(vec3 direction, float roughness) {
  return g_HasSkyProbe ? mirroredLight(0, direction, roughness) : skyColor(direction);
}

// Adds up the probes whose areas hold a point, and returns their share of its light. The sky has the rest.
float gatherProbes(vec3 position, vec3 normal, vec3 bounce, float roughness, out vec3 matt, out vec3 mirrored) {
  float total = 0.0;
  matt = mirrored = vec3(0.0);
  for (int i = 1; i <= (g_IsProbe ? 0 : g_ProbeCount); i++) {
    vec3 from = (g_Probes[i].toArea * vec4(position + g_Eye, 1.0)).xyz, way = mat3(g_Probes[i].toArea) * bounce;
    float weight = smoothstep(1.0, 0.85, g_Probes[i].isBox ? largest(abs(from)) : length(from));
    if (weight <= 0.0) continue;
    // What is mirrored is taken to lie on the border of the area.
    vec3 exits = (sign(way + 1e-9) - from) / (way + 1e-9);
    float a = dot(way, way), b = dot(from, way);
    float reach = g_Probes[i].isBox ? -largest(-exits) : (sqrt(b * b + a * (1.0 - dot(from, from))) - b) / a;
    matt += weight * harmonicLight(i, normal);
    mirrored += weight * mirroredLight(i, position + g_Eye + bounce * reach - g_Probes[i].middle, roughness);
    total += weight;
  }
  matt /= max(total, 1.0);
  mirrored /= max(total, 1.0);
  return min(total, 1.0);
}
