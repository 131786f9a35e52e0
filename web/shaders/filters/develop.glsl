// Turns linear light into the picture. A little noise breaks up the bands of a dark gradient.
vec4 apply(vec2 uv) {
#ifdef RICH
  vec3 shown = toScreen(texture(g_SceneColor, uv).rgb);
#else
  // The light was cut off at 1, so rolling it off as well would turn the sun grey.
  vec3 shown = pow(texture(g_SceneColor, uv).rgb, vec3(1.0 / 2.2));
#endif
  return vec4(shown + (ditherAt(gl_FragCoord.xy) - 0.5) / 255.0, 1.0);
}
