float level = max(dot(surface.facet, g_ToLight), 0.0) * steps, blur = max(fwidth(level), 1e-3);
float band = min(floor(level) + smoothstep(0.15, 0.15 + blur, fract(level)), steps) / steps;
// The sky has a step of its own, so that there are still bands in shade and at night.
float top = smoothstep(-0.2, -0.2 + max(fwidth(surface.facet.y), 1e-3), surface.facet.y);
color = surface.albedo * (direct * band * 0.8 + ambient * mix(0.6, 1.1, top));
