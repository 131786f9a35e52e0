// A panel in the world, as `common/ui/sheet.ts` has it. `g_Local` is its width, its height, its bend and its hinge. A
// negative width stands for its back.
Vertex fetchVertex(out Extras extras) {
  int turn = gl_VertexID & 3;
  float strips = g_Local.z == 0.0 ? 1.0 : SHEET_STRIPS, side = sign(g_Local.x);
  vec2 uv = vec2(float((gl_VertexID >> 2) + ((turn ^ turn >> 1) & 1)) / strips, 1 - (turn >> 1));
  float along = (uv.x - g_Local.w) * abs(g_Local.x), angle = (uv.x - g_Local.w) * g_Local.z;
  vec2 across = abs(angle) < 0.001 ? vec2(along, 0.0) : along * vec2(sin(angle), cos(angle) - 1.0) / angle;
  vec3 local = vec3(across.x, (0.5 - uv.y) * g_Local.y, across.y);
  vec3 normal = normalize(mat3(g_Model) * vec3(sin(angle), 0.0, cos(angle))) * side;
  // The layer tells the fragments which side is to be seen.
  extras = Extras(step(side, 0.0), 0.0, 0.0, 0.0, false);
  uv.x = 0.5 + (uv.x - 0.5) * side;
  return Vertex((g_Model * vec4(local, 1.0)).xyz - g_Eye, normal, local, uv, vec4(1.0), g_Light, 1.0);
}
