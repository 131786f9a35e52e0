uniform mediump sampler2DArray u_textures;

centroid in vec3 v_texture;
in vec3 v_light;
in vec4 v_fog;
out vec4 o_color;

#ifdef TRANSLUCENT
in vec3 v_position;
in vec2 v_surface;

// Every wave repeats within 32 blocks, so that the sea has no seams between chunks.
vec3 waveNormal(vec2 place, float range) {
  // Nearby, the waves are made of pixels like everything else.
  vec2 p = (range < 24.0 ? (floor(place * 8.0) + 0.5) / 8.0 : place) * 0.19635;
  vec2 slope = vec2(0.8, 0.5) * cos(dot(p, vec2(8, 5)) + u_seconds * 1.1) +
    vec2(-0.5, 0.9) * cos(dot(p, vec2(-7, 13)) + u_seconds * 1.5) +
    vec2(0.7, -0.3) * cos(dot(p, vec2(23, -10)) + u_seconds * 2.1) +
    vec2(-0.3, -0.5) * cos(dot(p, vec2(-17, -29)) + u_seconds * 2.6);
  slope *= 0.04 / (1.0 + range * 0.035);
  return normalize(vec3(slope.x, 1.0, slope.y));
}

vec4 withReflection(vec4 body) {
  float range = length(v_position);
  vec3 view = v_position / range;
  if (view.y > 0.0) return body;
  vec3 normal = waveNormal(v_texture.xy, range), bounce = reflect(view, normal);
  bounce.y = abs(bounce.y);
  float open = v_surface.y * v_surface.y;
  float fresnel = (0.03 + 0.72 * pow(1.0 - max(dot(-view, normal), 0.0), 5.0)) * open;
  vec3 glint = u_direct * pow(max(dot(bounce, u_toLight), 0.0), 420.0) * 5.0 * open;
  // The bed fades into the fog before the surface above it does, so the far water must hide it.
  float far = smoothstep(0.3, 0.62, range / u_viewDistance);
  float alpha = mix(body.a, 1.0, min(fresnel * 2.2 + glint.g + far, 1.0));
  return vec4(mix(body.rgb, skyColor(bounce), fresnel) + glint, alpha);
}
#endif

void main() {
  vec4 texel = texture(u_textures, vec3(v_texture.xy, round(v_texture.z)));
#ifdef MODEL
  // A painted voxel has its colour in its light.
  if (v_texture.z < -0.5) texel = vec4(1.0, 1.0, 1.0, 0.5);
#endif
#ifdef CUTOUT
  if (texel.a < 0.35) discard;
#endif
  vec4 color = vec4(texel.rgb * max(v_light, 0.0), 1.0);
  vec4 fog = v_fog;
#ifdef TRANSLUCENT
  color.a = texel.a;
  if (v_surface.x > 0.5) color = withReflection(color);
  // A sea's quads are too large for fog at their corners alone.
  fog = fogAt(v_position, v_surface.y);
#endif
  o_color = vec4(toScreen(mix(color.rgb, fog.rgb, clamp(fog.a, 0.0, 1.0))), color.a);
}
