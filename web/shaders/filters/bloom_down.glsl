// Halves the picture with 13 taps: five overlapping squares, of which the middle one counts for half.
vec3 tap(vec2 uv, float x, float y) {
  // One endless or undefined pixel would otherwise blot out the whole picture.
  return clamp(texture(g_SceneColor, uv + vec2(x, y) / vec2(textureSize(g_SceneColor, 0))).rgb, 0.0, 64.0);
}

vec4 apply(vec2 uv) {
  vec3 inner = tap(uv, -1.0, -1.0) + tap(uv, 1.0, -1.0) + tap(uv, -1.0, 1.0) + tap(uv, 1.0, 1.0) + tap(uv, 0.0, 0.0);
  vec3 sides = tap(uv, -2.0, 0.0) + tap(uv, 2.0, 0.0) + tap(uv, 0.0, -2.0) + tap(uv, 0.0, 2.0);
  vec3 corners = tap(uv, -2.0, -2.0) + tap(uv, 2.0, -2.0) + tap(uv, -2.0, 2.0) + tap(uv, 2.0, 2.0);
  return vec4(inner / 8.0 + sides / 16.0 + corners / 32.0, 1.0);
}
