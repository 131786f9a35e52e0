// What every shader knows of the frame. Positions are relative to the eye, and colours are linear.
precision highp float;
precision highp int;

uniform mat4 u_viewProjection;
uniform float u_seconds;

uniform vec3 u_toSun;
uniform vec3 u_zenith;
uniform vec3 u_horizon;
uniform vec3 u_glow;
// The sun by day, and the moon by night.
uniform vec3 u_toLight;
uniform vec3 u_direct;
uniform vec3 u_ambient;

uniform float u_viewDistance;
// The colour that replaces the sky under water and deep underground, and how far it does.
uniform vec4 u_murk;
uniform float u_murkDensity;

vec3 skyColor(vec3 direction) {
  float height = max(direction.y, 0.0);
  float sunward = dot(direction, u_toSun) * 0.5 + 0.5;
  vec3 color = mix(u_zenith, u_horizon, exp(-height * 4.2));
  float band = exp(-abs(direction.y) * 5.5);
  color += u_glow * (band * (0.05 + 0.95 * pow(sunward, 5.0)) + 0.5 * pow(sunward, 48.0));
  return mix(color, u_murk.rgb, u_murk.a);
}

// Levels run from 0 to 1, in the order sky, red, green, blue.
vec3 illuminate(vec3 normal, vec4 levels) {
  float sky = levels.x * levels.x * mix(0.55, 1.0, levels.x);
  float dome = 0.86 + 0.14 * normal.y - 0.1 * abs(normal.x) - 0.12 * max(-normal.y, 0.0);
  float sunlit = smoothstep(0.78, 1.0, levels.x) * max(dot(normal, u_toLight), 0.0);
  vec3 daylight = u_ambient * sky * dome + u_direct * sunlit;
  // Lamps hardly show in full daylight.
  vec3 lamps = pow(levels.yzw, vec3(2.7)) * 1.5 * dome / (1.0 + 4.0 * daylight.g);
  return daylight + lamps + vec3(0.021, 0.023, 0.032) * dome;
}

// The fog's colour, and how much of the surface it hides. Haze needs open sky; the edge of the view hides everything.
vec4 fogAt(vec3 position, float skyLevel) {
  float range = length(position);
  float haze = (1.0 - exp(-range * 0.00055)) * skyLevel;
  float edge = smoothstep(u_viewDistance * 0.68, u_viewDistance, range);
  float murk = 1.0 - exp(-range * u_murkDensity);
  return vec4(skyColor(position / max(range, 0.001)), 1.0 - (1.0 - haze) * (1.0 - edge * edge) * (1.0 - murk));
}

// Rolls highlights off softly, and encodes for the screen.
vec3 toScreen(vec3 color) {
  vec3 over = max(color - 0.6, 0.0);
  return pow(min(color, 0.6) + over * 0.4 / (over + 0.4), vec3(1.0 / 2.2));
}
