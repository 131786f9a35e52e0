float above = dot(surface.normal, up) / max(length(up), 1e-6) * 0.5 + 0.5;
color = surface.albedo * mix(ground, sky, smoothstep(0.0, 1.0, above)) * mix(0.36, 1.0, surface.occlusion);
