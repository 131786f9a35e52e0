// At half size, how much of the sky over each point is covered by what is near it.
const float TAPS = 12.0;

vec3 pointAt(ivec2 pixel) {
  pixel = clamp(pixel, ivec2(0), ivec2(g_Resolution) - 1);
  return positionAt((vec2(pixel) + 0.5) / g_Resolution, texelFetch(g_SceneDepth, pixel, 0).r);
}

// Towards the neighbour that is on the same face: depth is linear on the screen there. It spares a layer of normals.
vec3 tangentAt(ivec2 pixel, ivec2 axis) {
  ivec2 last = ivec2(g_Resolution) - 1;
  float depths[5];
  for (int i = 0; i < 5; i++) depths[i] = texelFetch(g_SceneDepth, clamp(pixel + axis * (i - 2), ivec2(0), last), 0).r;
  bool isBack = abs(depths[0] - 2.0 * depths[1] + depths[2]) < abs(depths[4] - 2.0 * depths[3] + depths[2]);
  if (any(greaterThan(pixel + axis, last)) || any(lessThan(pixel - axis, ivec2(0)))) isBack = all(greaterThanEqual(pixel, axis));
  return isBack ? pointAt(pixel) - pointAt(pixel - axis) : pointAt(pixel + axis) - pointAt(pixel);
}

vec4 apply(vec2 uv) {
  ivec2 own = ivec2(gl_FragCoord.xy), pixel = own * 2;
  if (texelFetch(g_SceneDepth, pixel, 0).r == 1.0) return vec4(0.0);
  vec3 point = pointAt(pixel), normal = cross(tangentAt(pixel, ivec2(1, 0)), tangentAt(pixel, ivec2(0, 1)));
  normal /= max(length(normal), 1e-20);
  float pixelSize = g_Pixel * (g_IsParallel ? 1.0 : dot(point, g_Forward));
  float reach = min(m_Radius / pixelSize, g_Resolution.y * 0.25), cover = 0.0;
  // Each pixel of a square of 4 by 4 looks other ways, and the next pass averages such a square.
  float turn = float((own.x & 3) * 4 + (own.y & 3)) / 16.0, start = fract(turn * 7.0) + 1.0 / 32.0;
  for (float i = 0.0; i < TAPS; i++) {
    float angle = i * 2.4 + turn * 2.0 * PI;
    vec3 to = pointAt(pixel + ivec2(round(vec2(cos(angle), sin(angle)) * (1.0 + reach * (i + start) / TAPS)))) - point;
    float away = max(length(to), 1e-4), height = dot(to, normal) - 0.5 * pixelSize;
    cover += max(height / away - 0.1, 0.0) * (1.0 - smoothstep(m_Radius * 0.7, m_Radius * 1.6, away));
  }
  // Water has no depth of its own, so the shade of its bed would lie on its surface.
  if (g_MirrorLevel < 0.0) cover *= smoothstep(-1.5, 0.0, point.y - g_MirrorLevel);
  return vec4(vec3(cover / TAPS * (1.0 - fogAt(point, 1.0).a)), 1.0);
}
