glow = mix(cool, hot, heat * heat) * mix(1.0, GLOW_POWER, heat);
alpha = smoothstep(0.0, 0.4, heat);
albedo = vec3(0.0);
lit = 0.0;
