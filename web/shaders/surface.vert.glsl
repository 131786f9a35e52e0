void main() {
  Extras extras;
  Vertex vertex = fetchVertex(extras);
#ifdef MOVES
  move(vertex);
#endif
  v_uv = vec3(vertex.uv, extras.layer);
#if defined(PER_PIXEL) || defined(BLENDED)
  v_position = vertex.position;
#endif
#ifdef PER_PIXEL
  v_normal = vertex.normal;
  v_modelPosition = vertex.modelPosition;
  v_color = vertex.color;
  v_levels = vertex.light;
  v_extras = vec4(vertex.occlusion, extras.glow, extras.thinness, extras.wetness);
#elif !defined(SHADOW_TECHNIQUE)
  v_light = illuminate(vertex.normal, vertex.light) * mix(0.36, 1.0, vertex.occlusion);
  if (extras.glow > 0.5) v_light = extras.layer < 0.0 ? vec3(1.5 + 0.25 * vertex.normal.y + 0.15 * vertex.normal.x) : max(v_light, 1.9);
  v_light *= vertex.color.rgb;
#ifdef BLENDED
  v_surface = vec2(extras.wetness * step(0.5, vertex.normal.y), vertex.light.x);
#else
  v_fog = fogAt(vertex.position, vertex.light.x);
#endif
#endif
  // Software rasterizers lose a triangle that has a corner exactly beside the eye, so such a corner steps back a hair.
  if (abs(dot(vertex.position, g_Forward)) < 0.0005) vertex.position -= g_Forward * 0.001;
  gl_Position = extras.isHidden ? vec4(0.0, 0.0, 2.0, 1.0) : g_ViewProjection * vec4(vertex.position, 1.0);
}
