// The clouds of Low are made of cells of this many blocks, and repeat every 4,096.
const float CLOUD_CELL = 16.0;
const float CLOUD_THICKNESS = 9.0;
const float CLOUD_HEIGHT = 210.0;

// The density of each cell: 0 in clear sky.
uniform sampler2D u_cloudCells;

float boxAt(vec2 cell) {
  return texelFetch(u_cloudCells, ivec2(cell) & 255, 0).r;
}

// Clouds are boxes. The ray meets an underside, or else walks from cell to cell until it meets a flank or is above them.
vec3 withBoxClouds(vec3 color, vec3 direction) {
  float sunward = pow(dot(direction, g_ToSun) * 0.5 + 0.5, 3.0);
  vec3 lit = g_Ambient * 0.85 + g_Direct * 0.9 + g_SunGlow * (0.14 + 0.9 * sunward);
  vec3 shaded = g_Ambient * vec3(0.9, 0.97, 1.05) + g_Direct * 0.15 + g_SunGlow * (0.1 + 0.3 * sunward);
  float fade = smoothstep(0.04, 0.3, direction.y) * 0.92;

  vec2 drift = direction.xz / direction.y + 1e-6, start = (drift * CLOUD_HEIGHT + worldOf(vec3(0.0)).xz + g_Wind) / CLOUD_CELL;
  vec2 cell = floor(start);
  float density = boxAt(cell);
  if (density > 0.0) return mix(color, mix(lit, shaded, 0.55 + 0.45 * density), fade);
  vec2 climbPerCell = CLOUD_CELL / abs(drift), climb = abs(cell + step(0.0, drift) - start) * climbPerCell;
  for (int i = 0; i < 6 && min(climb.x, climb.y) < CLOUD_THICKNESS; i++) {
    vec2 across = climb.x < climb.y ? vec2(1, 0) : vec2(0, 1);
    cell += across * sign(drift);
    climb += across * climbPerCell;
    if (boxAt(cell) > 0.0) return mix(color, mix(lit, shaded, across.y * 0.25), fade);
  }
  return color;
}
