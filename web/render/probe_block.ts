import { UniformBuffer } from "../gpu/uniform_buffer.ts";

/** With the sky's, which is the first. */
export const MOST_PROBES = 5;

/** `toArea` leads from the anchor's space to where the area is the ball or the cube from -1 to 1. */
export function createProbeBlock(): UniformBuffer {
  const fields = { toArea: "mat4", middle: "vec3", layer: "float", isBox: "bool", harmonics: "vec3[9]" };
  return new UniformBuffer("Probes", {
    g_HasSkyProbe: ["bool"],
    g_ProbeCount: ["int"],
    g_Probes: [{ struct: "Probe", fields, length: MOST_PROBES }],
  });
}
