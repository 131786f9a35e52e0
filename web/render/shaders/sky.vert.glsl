// One triangle that covers the screen, behind everything.
uniform vec3 u_forward;
uniform vec3 u_right;
uniform vec3 u_up;

out vec3 v_ray;

void main() {
  vec2 screen = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
  v_ray = u_forward + u_right * screen.x + u_up * screen.y;
  gl_Position = vec4(screen, 1.0, 1.0);
}
