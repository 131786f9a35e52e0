charred = albedo * (1.0 - smoothstep(0.0, 0.45, heat) * 0.94);
light = (color * smoothstep(0.35, 0.9, heat) + sqrt(color) * smoothstep(0.8, 1.0, heat) * 0.6) * GLOW_POWER;
