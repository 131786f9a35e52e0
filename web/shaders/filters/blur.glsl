// A Gaussian blur along one axis. Each tap lies between two texels, until the blur is so wide that they must skip some.
const float MOST_TAPS = 24.0;

vec4 apply(vec2 uv) {
  float texels = dot(m_Axis, vec2(textureSize(g_SceneColor, 0))), spread = max(m_Spread * texels, 0.3);
  float taps = min(ceil(spread * 1.5), MOST_TAPS), stride = max(spread * 3.0 / taps, 2.0), total = 1.0;
  vec4 sum = textureLod(g_SceneColor, uv, 0.0);
  for (float i = 0.0; i < taps; i++) {
    vec2 places = (i + vec2(0.5, 1.0)) * stride, weights = exp(-0.5 * places * places / (spread * spread)) * stride / 2.0;
    float weight = weights.x + weights.y;
    vec2 offset = m_Axis * dot(places, weights) / (weight * texels);
    sum += (textureLod(g_SceneColor, uv + offset, 0.0) + textureLod(g_SceneColor, uv - offset, 0.0)) * weight;
    total += 2.0 * weight;
  }
  return sum / total;
}
