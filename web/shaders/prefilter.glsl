// Folds a cube into one layer of the probes' maps, as a surface of some roughness mirrors it.
uniform mediump samplerCube u_cube;

const int SAMPLES = 24;

vec4 apply(vec2 uv) {
  vec2 p = uv * 2.0 - 1.0;
  float up = 1.0 - abs(p.x) - abs(p.y);
  p = up >= 0.0 ? p : (1.0 - abs(p.yx)) * (step(0.0, p) * 2.0 - 1.0);
  vec3 normal = normalize(vec3(p.x, up, p.y));
  if (m_Roughness == 0.0) return vec4(textureLod(u_cube, normal, 0.0).rgb, 1.0);

  vec3 across = normalize(cross(normal, abs(normal.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0))), along = cross(normal, across);
  float a = m_Roughness * m_Roughness;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < SAMPLES; i++) {
    float share = (float(i) + 0.5) / float(SAMPLES), angle = float(i) * 2.39996;
    float height = sqrt((1.0 - share) / (1.0 + (a * a - 1.0) * share));
    vec3 middle = normal * height + (across * cos(angle) + along * sin(angle)) * sqrt(1.0 - height * height);
    vec3 light = reflect(-normal, middle);
    sum += vec4(textureLod(u_cube, light, max(log2(a * float(textureSize(u_cube, 0).x) * 0.8), 0.0)).rgb, 1.0) * max(dot(light, normal), 0.0);
  }
  return vec4(sum.rgb / sum.a, 1.0);
}
