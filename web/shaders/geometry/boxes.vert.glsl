// Coloured boxes: each is the unit cube around the origin, under its own matrix.
Vertex fetchVertex(out Extras extras) {
  int box = gl_VertexID / 24, facing = gl_VertexID / 4 % 6, turn = gl_VertexID & 3;
  float side = (facing & 1) == 0 ? 1.0 : -1.0;
  vec3 outward = vec3(equal(ivec3(facing >> 1), ivec3(0, 1, 2)));
  vec2 along = vec2((turn ^ turn >> 1) & 1, turn >> 1);
  vec3 local = outward * side * 0.5 + outward.zxy * (along.x - 0.5) * side + outward.yzx * (along.y - 0.5);
  mat4 matrix = g_Boxes[box].matrix;
  vec3 position = (matrix * vec4(local, 1.0)).xyz - g_Eye, normal = normalize(mat3(matrix) * outward * side);
  extras = Extras(0.0, 0.0, 0.0, 0.0, dot(normal, rayTo(position)) > 0.0);
  return Vertex(position, normal, local, along, vec4(g_Boxes[box].color, 1.0), g_Light, 1.0);
}
