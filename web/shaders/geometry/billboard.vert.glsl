// A picture that faces the eye, standing on a point. The first two numbers of `g_Local` are its size.
Vertex fetchVertex(out Extras extras) {
  int turn = gl_VertexID & 3;
  vec2 uv = vec2((turn ^ turn >> 1) & 1, turn >> 1);
  vec3 local = vec3((uv - vec2(0.5, 0.0)) * g_Local.xy, 0.0);
  extras = Extras(0.0, 0.0, 0.0, 0.0, false);
  return Vertex(g_Model[3].xyz - g_Eye + local * g_View, -g_Forward, local, uv, vec4(1.0), g_Light, 1.0);
}
