// The density of each cell: 0 in clear sky.
uniform sampler2D u_clouds;
// The axis that the sky turns around.
uniform vec3 u_pole;
uniform vec2 u_cloudShift;
uniform float u_night;

in vec3 v_ray;
out vec4 o_color;

// Clouds are made of cells of this many blocks, and repeat every 4096.
const float CLOUD_CELL = 16.0;
const float CLOUD_THICKNESS = 9.0;
const float CLOUD_HEIGHT = 210.0;

vec3 hash(vec3 p) {
  p = fract(p * vec3(0.1031, 0.103, 0.0973));
  p += dot(p, p.yxz + 33.33);
  return fract((p.xxy + p.yxx) * p.zyx);
}

// `sky` is a direction in the turning sky: x points at the sun.
vec3 stars(vec3 sky) {
  vec3 p = sky * 70.0, roll = hash(floor(p) + 100.0);
  vec3 offset = abs(fract(p) - 0.25 - 0.5 * hash(floor(p) + 300.0));
  float size = mix(0.07, 0.15, roll.y * roll.y);
  float shine = smoothstep(size + 0.06, size - 0.03, max(offset.x, max(offset.y, offset.z))) * step(0.8, roll.x);
  float twinkle = 0.8 + 0.2 * sin(u_seconds * (1.0 + 2.0 * roll.z) + roll.y * 40.0);
  return mix(vec3(0.65, 0.78, 1.0), vec3(1.0, 0.88, 0.7), roll.z) * shine * twinkle * (0.25 + roll.y);
}

vec3 withSunAndMoon(vec3 color, vec3 direction) {
  vec3 across = normalize(cross(u_toSun, vec3(0, 1, 0)));
  float sunward = dot(direction, u_toSun);
  vec2 place = vec2(dot(direction, across), dot(direction, cross(across, u_toSun))) / max(abs(sunward), 0.001);
  float edge = max(abs(place.x), abs(place.y)), range = length(place);
  if (sunward > 0.0) {
    vec3 tint = mix(vec3(1.0, 0.42, 0.12), vec3(1.0, 0.9, 0.68), smoothstep(0.0, 0.4, u_toSun.y));
    return color + tint * (smoothstep(0.046, 0.043, edge) * 9.0 + exp(-range * 13.0) * 1.1);
  }
  float seas = hash(vec3(floor(place / 0.025) + 9.0, 4.0)).x + hash(vec3(floor(place / 0.0125) + 9.0, 5.0)).x * 0.7;
  vec3 moon = vec3(0.82, 0.88, 1.0) * (seas > 1.1 ? 0.5 : seas > 0.85 ? 0.72 : 1.1);
  return mix(color + vec3(0.05, 0.07, 0.12) * exp(-range * 9.0), moon, smoothstep(0.051, 0.049, edge));
}

float cloudAt(vec2 cell) {
  return texelFetch(u_clouds, ivec2(cell) & 255, 0).r;
}

// Clouds are boxes. The ray meets an underside, or else walks from cell to cell until it meets a flank or is above them.
vec3 withClouds(vec3 color, vec3 direction) {
  float sunward = pow(dot(direction, u_toSun) * 0.5 + 0.5, 3.0);
  vec3 lit = u_ambient * 0.85 + u_direct * 0.9 + u_glow * (0.14 + 0.9 * sunward);
  vec3 shaded = u_ambient * vec3(0.9, 0.97, 1.05) + u_direct * 0.15 + u_glow * (0.1 + 0.3 * sunward);
  float fade = smoothstep(0.04, 0.3, direction.y) * 0.92;

  vec2 drift = direction.xz / direction.y + 1e-6, start = (drift * CLOUD_HEIGHT + u_cloudShift) / CLOUD_CELL;
  vec2 cell = floor(start);
  float density = cloudAt(cell);
  if (density > 0.0) return mix(color, mix(lit, shaded, 0.55 + 0.45 * density), fade);
  vec2 climbPerCell = CLOUD_CELL / abs(drift), climb = abs(cell + step(0.0, drift) - start) * climbPerCell;
  for (int i = 0; i < 6 && min(climb.x, climb.y) < CLOUD_THICKNESS; i++) {
    vec2 across = climb.x < climb.y ? vec2(1, 0) : vec2(0, 1);
    cell += across * sign(drift);
    climb += across * climbPerCell;
    if (cloudAt(cell) > 0.0) return mix(color, mix(lit, shaded, across.y * 0.25), fade);
  }
  return color;
}

void main() {
  vec3 direction = normalize(v_ray), plain = skyColor(direction);
  vec3 sky = vec3(dot(direction, u_toSun), dot(direction, u_pole), dot(direction, cross(u_toSun, u_pole)));
  vec3 color = plain;
  if (u_night > 0.0) color += stars(sky) * u_night * smoothstep(0.0, 0.25, direction.y);
  color = mix(plain, withSunAndMoon(color, direction), smoothstep(-0.04, 0.02, direction.y));
  if (direction.y > 0.04) color = withClouds(color, direction);
  // A little noise breaks up the bands of a dark gradient.
  float dither = (hash(vec3(gl_FragCoord.xy, 7.0)).x - 0.5) / 255.0;
  o_color = vec4(toScreen(mix(color, plain, u_murk.a)) + dither, 1.0);
}
