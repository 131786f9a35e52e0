vec4 baseColor() {
  float along = clamp(v_uv.x * 0.5 + 0.5, 0.0, 1.0), head = smoothstep(0.86, 0.97, along), across = v_uv.y / mix(0.22, 0.42, head);
  float shine = (along * along * along * 0.4 + head * 0.6) * smoothstep(1.0, 0.97, along) * exp(-across * across) * (1.0 - abs(v_uv.y));
  return vec4(mix(vec3(0.3, 0.55, 1.0), vec3(1.0, 0.95, 0.8), along * along), shine);
}

void readSurface(inout Surface surface) {
  // The difference is what the clouds let through.
  vec3 direction = normalize(surface.position);
  surface.glow = surface.albedo * 5.0 * (withClouds(vec3(1.0), direction) - withClouds(vec3(0.0), direction));
  surface.albedo = vec3(0.0);
  surface.lit = 0.0;
}
