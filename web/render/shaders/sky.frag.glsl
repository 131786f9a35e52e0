uniform sampler2D u_noise;
// The axis that the sky turns around.
uniform vec3 u_pole;
uniform vec2 u_cloudShift;
uniform float u_night;

in vec3 v_ray;
out vec4 o_color;

// Clouds are made of squares of this many blocks, and repeat every 4096.
const float CLOUD_CELL = 8.0;
const float CLOUD_HEIGHT = 190.0;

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

vec3 withSunAndMoon(vec3 color, vec3 sky) {
  vec2 place = sky.yz / abs(sky.x);
  float edge = max(abs(place.x), abs(place.y)), range = length(place);
  if (sky.x > 0.0) {
    vec3 tint = mix(vec3(1.0, 0.42, 0.12), vec3(1.0, 0.9, 0.68), smoothstep(0.0, 0.4, u_toSun.y));
    return color + tint * (smoothstep(0.046, 0.043, edge) * 9.0 + exp(-range * 13.0) * 1.1);
  }
  float seas = texture(u_noise, (floor(place / 0.0125) + 20.3) / 110.0).r;
  vec3 moon = vec3(0.82, 0.88, 1.0) * (seas > 0.6 ? 0.5 : seas > 0.45 ? 0.72 : 0.95);
  return mix(color + vec3(0.05, 0.07, 0.12) * exp(-range * 9.0), moon, smoothstep(0.051, 0.049, edge));
}

float cloudAt(vec3 direction, float height) {
  vec2 cell = floor((direction.xz / direction.y * height + u_cloudShift) / CLOUD_CELL) + 0.5;
  return textureLod(u_noise, cell / 512.0, 0.0).r * 0.68 + textureLod(u_noise, cell * 3.0 / 512.0, 0.0).g * 0.32;
}

vec3 withClouds(vec3 color, vec3 direction) {
  float sunward = pow(dot(direction, u_toSun) * 0.5 + 0.5, 3.0);
  vec3 lit = u_ambient * 0.85 + u_direct * 0.6 + u_glow * (0.12 + 0.9 * sunward);
  vec3 shaded = u_ambient * 0.95 + u_direct * 0.2 + u_glow * (0.1 + 0.3 * sunward);
  float fade = smoothstep(0.03, 0.26, direction.y) * 0.9;
  // The underside first, then slices above it, which show as the cloud's bright flank.
  for (int slice = 0; slice < 4; slice++) {
    float density = cloudAt(direction, CLOUD_HEIGHT + float(slice) * 3.5);
    if (density < 0.64) continue;
    return mix(color, slice > 0 ? lit : mix(lit, shaded, density > 0.7 ? 1.0 : 0.6), fade);
  }
  return color;
}

void main() {
  vec3 direction = normalize(v_ray), plain = skyColor(direction);
  vec3 sky = vec3(dot(direction, u_toSun), dot(direction, u_pole), dot(direction, cross(u_toSun, u_pole)));
  vec3 color = plain;
  if (u_night > 0.0) color += stars(sky) * u_night * smoothstep(0.0, 0.25, direction.y);
  color = mix(plain, withSunAndMoon(color, sky), smoothstep(-0.04, 0.02, direction.y));
  if (direction.y > 0.03) color = withClouds(color, direction);
  // A little noise breaks up the bands of a dark gradient.
  float dither = (hash(vec3(gl_FragCoord.xy, 7.0)).x - 0.5) / 255.0;
  o_color = vec4(toScreen(mix(color, plain, u_murk.a)) + dither, 1.0);
}
