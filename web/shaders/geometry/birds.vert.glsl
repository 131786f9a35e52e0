// Flocks that wheel around a point. A bird is seven boxes: body, head, tail, and two for each wing.
#include "sprites.glsl"

// An angle that goes round in so many seconds. They divide the clock's period, so nothing jumps when it starts again.
float cycle(float seconds, float phase) {
  return 2.0 * PI * fract(g_Time / seconds + phase);
}

// A rounded triangle that rises and falls. With the flock's own width, it stays within `FLOCK_REACH`.
vec3 routeAt(float angle, vec3 roll) {
  float lobe = roll.y * 6.3 - 2.0 * angle;
  return vec3(20.0 * cos(angle) + 3.0 * cos(lobe), 2.5 * sin(angle + roll.z * 6.3), 20.0 * sin(angle) + 3.0 * sin(lobe));
}

Vertex fetchVertex(out Extras extras) {
  int part = gl_VertexID / 12 % 7, bird = gl_VertexID / 84 % FLOCK_SIZE;
  Flock flock = g_Flocks[gl_VertexID / 84 / FLOCK_SIZE];
  vec3 roll = hash(vec3(flock.seed, 3.0, 71.0)), breed = hash(vec3(flock.seed, 59.0, 13.0)), own = hash(vec3(flock.seed, bird * 37, 29.0));

  // They follow the first in a loose V.
  float rank = float((bird + 1) / 2), turning = breed.x < 0.5 ? 1.0 : -1.0;
  float angle = turning * (cycle(24.0, roll.x) - rank * 0.085 + 0.025 * sin(cycle(9.0, own.x)));
  vec3 here = routeAt(angle, roll), next = routeAt(angle + turning * 0.1, roll) - here, last = here - routeAt(angle - turning * 0.1, roll);
  vec3 forward = normalize(next + last), right = normalize(cross(vec3(0, 1, 0), forward));
  here += right * (rank * ((bird & 1) == 0 ? 1.35 : -1.35) + 0.4 * sin(cycle(7.5, own.y)));

  float effort = smoothstep(-0.25, 0.25, sin(cycle(8.0, roll.y - rank * 0.05 + own.z * 0.12))), beat = cycle(0.4, own.x);
  here.y += (own.z - 0.5) * 1.2 + 0.4 * sin(cycle(6.0, own.z)) - 0.05 * effort * sin(beat);
  float bank = -3.0 * dot(normalize(next) - normalize(last), right) + 0.1 * sin(cycle(3.0, own.y));
  mat3 body = mat3(right, cross(forward, right), forward) * rotationAround(vec3(0, 0, 1), bank), axes = mat3(1.0);

  bool isGull = breed.y < 0.55;
  vec3 color = isGull ? vec3(0.85) : vec3(0.035, 0.03, 0.035), local, halfSize;
  if (part == 0) local = vec3(0.0), halfSize = vec3(0.095, 0.08, 0.28);
  else if (part == 1) local = vec3(0.0, 0.035, 0.36), halfSize = vec3(0.058, 0.055, 0.11);
  else if (part == 2) local = vec3(0.0, 0.01, -0.42), halfSize = vec3(0.11, 0.02, 0.16);
  else {
    // The tip of a wing lags behind its root.
    float side = (part & 1) == 0 ? 1.0 : -1.0;
    axes = rotationAround(vec3(0, 0, 1), side * mix(0.24, 0.15 + 0.7 * sin(beat), effort));
    local = vec3(side * 0.06, 0.04, 0.06) + axes[0] * side * 0.23;
    halfSize = vec3(0.24, 0.022, 0.17);
    if (part > 4) {
      local += axes[0] * side * 0.2;
      axes = rotationAround(vec3(0, 0, 1), side * mix(-0.1, 0.85 * sin(beat - 0.9), effort)) * rotationAround(vec3(0, 1, 0), side * 0.35);
      local += axes[0] * side * 0.27;
      halfSize = vec3(0.29, 0.018, 0.11);
    }
    if (isGull) color = part > 4 ? vec3(0.13, 0.14, 0.17) : vec3(0.6, 0.63, 0.68);
  }

  // A bird dwindles to nothing with distance and at dusk, as if it flew off. Being solid, it has a shadow.
  vec3 middle = flock.point - g_Eye + here;
  float size = mix(0.9, 1.1, own.y) * flock.presence * smoothstep(0.0, 0.05, g_ToSun.y - BIRD_BEDTIME - 0.05 * own.x);
  if (!g_IsParallel) size *= smoothstep(1.0, 0.65, length(middle) / min(g_ViewDistance, BIRD_SIGHT)) * smoothstep(0.5, 3.0, length(middle));
  Vertex vertex = boxVertex(middle + body * local * size, body * axes, halfSize * size);
  vertex.color.rgb = color;
  extras = Extras(0.0, 0.0, part > 1 ? 0.45 : 0.0, 0.0, size <= 0.0 || float(bird) > mix(2.5, float(FLOCK_SIZE), breed.z));
  return vertex;
}
