const vec3 PAPER = vec3(1.0, 0.97, 0.9);
// Each ink has its grid at its own angle, so that the three make no stripes together.
const vec3 ANGLES = vec3(0.262, 1.309, 0.0);

// How much of a pixel is covered by the ink that takes away one channel.
float inkAt(vec2 pixel, int channel) {
  float pitch = max(g_Resolution.y / m_Rows, 4.0), angle = ANGLES[channel];
  mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
  vec2 place = turn * pixel / pitch, middle = floor(place) + 0.5;
  float wanted = 1.0 - textureLod(g_SceneColor, mix(pixel, middle * turn * pitch, 0.5) / g_Resolution, 0.0)[channel];
  return clamp((sqrt(wanted) * 0.68 - 0.05 - distance(place, middle)) * pitch + 0.5, 0.0, 1.0);
}

vec4 apply(vec2 uv) {
  vec2 pixel = uv * g_Resolution;
  return vec4(PAPER * (1.0 - 0.92 * vec3(inkAt(pixel, 0), inkAt(pixel, 1), inkAt(pixel, 2))), 1.0);
}
