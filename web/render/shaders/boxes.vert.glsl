// Coloured boxes: each is the unit cube around the origin, under its own matrix.
uniform mat4 u_boxes[20];
uniform vec3 u_colors[20];
uniform vec4 u_levels;

out vec3 v_color;

void main() {
  int box = gl_VertexID / 24, facing = gl_VertexID / 4 % 6, turn = gl_VertexID & 3;
  float side = (facing & 1) == 0 ? 1.0 : -1.0;
  vec3 outward = vec3(equal(ivec3(facing >> 1), ivec3(0, 1, 2)));
  vec2 along = vec2((turn ^ turn >> 1) & 1, turn >> 1) - 0.5;
  vec3 local = outward * side * 0.5 + outward.zxy * along.x * side + outward.yzx * along.y;

  vec3 position = (u_boxes[box] * vec4(local, 1.0)).xyz;
  vec3 normal = normalize(mat3(u_boxes[box]) * outward * side);
  vec4 fog = fogAt(position, u_levels.x);
  v_color = toScreen(mix(u_colors[box] * illuminate(normal, u_levels), fog.rgb, fog.a));
  gl_Position = u_viewProjection * vec4(position, 1.0);
}
