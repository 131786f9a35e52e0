vec4 baseColor() {
  vec4 noise = texture(g_Noise, v_modelPosition.xy);
  float body = max(1.0 - dot(v_uv.xy, v_uv.xy), 0.0), billows = noise.r * 0.55 + noise.g * 0.45;
  float density = body * smoothstep(0.0, 0.75, body * 0.7 + (billows - 0.52) * mix(1.5, 2.6, v_modelPosition.z));
  return vec4(vec3(mix(0.75, 1.15, noise.g)), density * 0.9);
}

void readSurface(inout Surface surface) {
  // It is lit as a ball, and more from above than a solid one.
  surface.normal = surface.facet = normalize(vec3(v_uv.xy, 0.8) * g_View + vec3(0.0, 0.5, 0.0));
  surface.roughness = 1.0;
#ifdef RICH
  if (!g_HasScene) return;
  // It thins out towards what is behind it, so that no edge shows where the two meet.
  vec2 pixel = gl_FragCoord.xy / g_Resolution;
  float gap = length(positionAt(pixel, textureLod(g_SceneDepth, pixel, 0.0).r)) - length(surface.position);
  surface.alpha *= smoothstep(0.0, v_uv.z, gap);
#endif
}
