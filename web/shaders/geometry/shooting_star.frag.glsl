vec4 baseColor() {
  float along = clamp(v_uv.x * 0.5 + 0.5, 0.0, 1.0), head = smoothstep(0.86, 0.97, along), across = v_uv.y / mix(0.22, 0.42, head);
  float shine = (along * along * 0.35 + head * 0.65) * smoothstep(1.0, 0.97, along) * exp(-across * across) * (1.0 - abs(v_uv.y));
  return vec4(mix(vec3(0.15, 0.42, 1.0), vec3(1.0, 0.95, 0.8), pow(along, 5.0)), shine);
}

void readSurface(inout Surface surface) {
  // The difference is what the clouds let through. It glimmers even behind the thickest.
  vec3 direction = normalize(surface.position), clear = withClouds(vec3(1.0), direction) - withClouds(vec3(0.0), direction);
  surface.glow = surface.albedo * mix(vec3(0.15), vec3(5.0), clear);
  surface.albedo = vec3(0.0);
  surface.lit = 0.0;
}
