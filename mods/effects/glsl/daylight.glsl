// What is left of Low's lighting without the sun is a fair ambient light at any quality.
direct = g_Direct * smoothstep(0.78, 1.0, surface.light.x);
ambient = illuminate(surface.normal, surface.light) - direct * max(dot(surface.normal, g_ToLight), 0.0);
ambient *= mix(0.36, 1.0, surface.occlusion);
#ifdef RICH
direct = directLightOn(surface);
ambient *= 0.74;
#endif
