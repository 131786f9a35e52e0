// Positions are relative to the eye, and colours are linear. A comment of three slashes puts a function in the reference.
const float PI = 3.14159265;

/// The largest of the three.
float largest(vec3 v) {
  return max(v.x, max(v.y, v.z));
}

/// How bright a colour looks.
float luminance(vec3 color) {
  return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

/// The way that the camera looks at a point. It need not have a length of 1.
vec3 rayTo(vec3 position) {
  return mix(position, g_Forward, bvec3(g_IsParallel));
}

/// The way that it looks through a point of the screen, from 0 to 1 across and up.
vec3 rayThrough(vec2 uv) {
  vec3 right = vec3(g_ViewProjection[0].x, g_ViewProjection[1].x, g_ViewProjection[2].x);
  vec3 up = vec3(g_ViewProjection[0].y, g_ViewProjection[1].y, g_ViewProjection[2].y);
  return g_Forward + right * (uv.x * 2.0 - 1.0) / dot(right, right) + up * (uv.y * 2.0 - 1.0) / dot(up, up);
}

/// The position that a value of a depth texture stands for.
vec3 positionAt(vec2 uv, float depth) {
  vec4 point = g_InverseViewProjection * vec4(vec3(uv, depth) * 2.0 - 1.0, 1.0);
  return point.xyz / point.w;
}

/// Where a position is on the screen.
vec2 screenOf(vec3 position) {
  vec4 point = g_ViewProjection * vec4(position, 1.0);
  return point.xy / point.w * 0.5 + 0.5;
}

/// A position that stays with the land as the player moves. It repeats every 4,096 blocks.
vec3 worldOf(vec3 position) {
  return position + g_Eye + vec3(g_Anchor & 4095);
}

/// Three numbers from 0 to 1 that look random.
vec3 hash(vec3 p) {
  p = fract(p * vec3(0.1031, 0.103, 0.0973));
  p += dot(p, p.yxz + 33.33);
  return fract((p.xxy + p.yxx) * p.zyx);
}

/// From 0 to 1, evenly spread among neighbouring pixels.
float ditherAt(vec2 pixel) {
  return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

/// Linear light as it is shown, with its highlights rolled off.
vec3 toScreen(vec3 color) {
#ifdef RICH
  color = max(color * g_Exposure, 0.0);
  // Very bright colours spill into the other channels, as on film.
  color += max(largest(color) - 1.0, 0.0) * 0.035;
  vec3 over = max(color - 0.42, 0.0), rolled = min(color, 0.42) + over * 0.6 / (over + 0.6);
  // Each channel by itself would bleach a lamp, so a part keeps its hue.
  color = pow(mix(rolled, color * largest(rolled) / max(largest(color), 1e-6), 0.3), vec3(1.0 / 2.2));
  return mix(color, color * color * (3.0 - 2.0 * color), 0.36);
#else
  vec3 over = max(color - 0.6, 0.0);
  return pow(min(color, 0.6) + over * 0.4 / (over + 0.4), vec3(1.0 / 2.2));
#endif
}
