vec4 baseColor() {
  return vec4(vec3(1.0), smoothstep(1.0, 0.25, length(v_uv.xy)));
}

void readSurface(inout Surface surface) {
  float core = smoothstep(0.6, 0.0, length(v_uv.xy));
  surface.glow = surface.albedo * v_extras.y * GLOW_POWER * (0.7 + 2.3 * core);
  surface.albedo = vec3(0.0);
  surface.lit = 0.0;
}
