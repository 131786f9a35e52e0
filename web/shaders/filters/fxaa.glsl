// After the method of Timothy Lottes: follows an edge to where it steps, and blends across it by how near that is.
float levelAt(vec2 pixel) {
  return luminance(textureLod(g_SceneColor, pixel / g_Resolution, 0.0).rgb);
}

// How far the edge runs from a point on it, and how the level changes there.
vec2 endOf(vec2 start, vec2 heading, float level, float tolerance) {
  vec2 end = vec2(0.0);
  for (int i = 0; i < 10 && abs(end.y) < tolerance; i++) {
    end.x += i < 4 ? 1.0 : i < 8 ? 2.0 : 6.0;
    end.y = levelAt(start + heading * end.x) - level;
  }
  return end;
}

vec4 apply(vec2 uv) {
  const vec2 X = vec2(1.0, 0.0), Y = vec2(0.0, 1.0);
  vec2 pixel = gl_FragCoord.xy;
  float own = levelAt(pixel);
  vec4 sides = vec4(levelAt(pixel - X), levelAt(pixel + X), levelAt(pixel - Y), levelAt(pixel + Y));
  float high = max(largest(sides.xyz), max(sides.w, own)), range = high + max(largest(-sides.xyz), -min(sides.w, own));
  if (range < m_Threshold * max(high, 0.3)) return textureLod(g_SceneColor, uv, 0.0);

  vec4 corners = vec4(levelAt(pixel - X - Y), levelAt(pixel + X - Y), levelAt(pixel - X + Y), levelAt(pixel + X + Y));
  vec3 rows = vec3(corners.x + corners.y, sides.x + sides.y, corners.z + corners.w) - 2.0 * vec3(sides.z, own, sides.w);
  vec3 columns = vec3(corners.x + corners.z, sides.z + sides.w, corners.y + corners.w) - 2.0 * vec3(sides.x, own, sides.y);
  bool isUpright = dot(abs(rows), vec3(1.0, 2.0, 1.0)) > dot(abs(columns), vec3(1.0, 2.0, 1.0));
  vec2 steps = (isUpright ? sides.xy : sides.zw) - own, along = isUpright ? Y : X;
  bool isBack = abs(steps.x) > abs(steps.y);
  float rise = isBack ? steps.x : steps.y;
  vec2 across = along.yx * (isBack ? -1.0 : 1.0), start = pixel + across * 0.5;

  float level = own + rise * 0.5, tolerance = max(abs(rise) * 0.25, 1e-4);
  vec2 back = endOf(start, -along, level, tolerance), ahead = endOf(start, along, level, tolerance);
  vec2 nearest = back.x < ahead.x ? back : ahead;
  // Only the side that the edge steps towards is blended.
  float share = nearest.y * rise > 0.0 ? 0.5 - nearest.x / (back.x + ahead.x) : 0.0;
  float lone = smoothstep(0.0, 1.0, abs(dot(sides * 2.0 + corners, vec4(1.0 / 12.0)) - own) / range);
  return textureLod(g_SceneColor, (pixel + across * max(share, lone * lone * m_Softness)) / g_Resolution, 0.0);
}
