float around = min(luminance(illuminate(vec3(0.0, 1.0, 0.0), surface.light)) * 1.3, 1.0);
albedo = color * mix(1.0, around, dimming);
lit = 0.0;
