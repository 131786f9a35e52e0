// Turns linear light into the picture. A little noise breaks up the bands of a dark gradient.
vec4 apply(vec2 uv) {
  return vec4(toScreen(texture(g_SceneColor, uv).rgb) + (ditherAt(gl_FragCoord.xy) - 0.5) / 255.0, 1.0);
}
