vec3 ray = normalize(rayTo(surface.position)), normal = surface.normal, bounce = reflect(ray, normal), through;
for (int i = 0; i < 3; i++) {
  vec3 bent = refract(ray, normal, 1.0 / max(index + spread * float(i - 1), 1.0));
  through[i] = behind(surface, bent, thickness)[i];
}
float edge = pow(clamp(1.0 + dot(ray, normal), 0.0, 1.0), 3.0), mirrors = 0.05 + 0.6 * edge;
float glint = pow(max(dot(bounce, g_ToLight), 0.0), 180.0) * smoothstep(0.78, 1.0, surface.light.x);
surface.roughness = 0.03;
color = mix(through * tint, surroundings(surface, bounce), mirrors) + g_Direct * glint * 8.0;
alpha = g_HasScene ? 1.0 : min(0.3 + edge * 1.5 + glint, 1.0);
