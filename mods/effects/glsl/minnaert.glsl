float facing = max(dot(surface.normal, g_ToLight), 1e-6);
float seen = max(dot(surface.normal, -normalize(rayTo(surface.position))), 0.05);
color = surface.albedo * (direct * pow(facing, darkness) + ambient) * pow(seen, darkness - 1.0);
