color = mix(mix(surface.albedo, shade(surface), surface.lit), veil, share);
glow = surface.glow * (1.0 - share);
