// Averages the cover over what is about as far away, so that shade does not leak past an outline.
uniform sampler2D u_cover;

vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(u_cover, 0) - 1;
  // This is about in inverse proportion to the distance.
  float nearness = 1.0 - texelFetch(g_SceneDepth, pixel, 0).r, cover = 0.0, total = 1e-3;
  if (nearness == 0.0) return color;
  for (int i = 0; i < 16; i++) {
    ivec2 other = clamp((pixel + 1) / 2 + ivec2(i & 3, i >> 2) - 2, ivec2(0), last);
    float gap = abs((1.0 - texelFetch(g_SceneDepth, other * 2, 0).r) / nearness - 1.0), weight = 1.0 - smoothstep(0.04, 0.12, gap);
    cover += texelFetch(u_cover, other, 0).r * weight;
    total += weight;
  }
  // What is this bright is a lamp, or in full sun.
  cover *= 1.0 - smoothstep(0.5, 1.0, luminance(color.rgb));
  return vec4(color.rgb * exp(-4.0 * m_Intensity * cover / total), color.a);
}
