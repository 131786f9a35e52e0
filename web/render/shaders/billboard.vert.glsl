// An upright picture that faces the eye, standing on a point.
uniform vec3 u_origin;
uniform vec2 u_size;

out vec2 v_uv;

void main() {
  int turn = gl_VertexID & 3;
  v_uv = vec2((turn ^ turn >> 1) & 1, turn >> 1);
  vec3 right = normalize(vec3(u_viewProjection[0].x, u_viewProjection[1].x, u_viewProjection[2].x));
  vec3 up = normalize(vec3(u_viewProjection[0].y, u_viewProjection[1].y, u_viewProjection[2].y));
  gl_Position = u_viewProjection * vec4(u_origin + right * (v_uv.x - 0.5) * u_size.x + up * v_uv.y * u_size.y, 1.0);
}
