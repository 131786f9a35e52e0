// The inputs that many nodes share. Each has a default, so a material need not wire it.
import type { PortOptions, Wire } from "hewn";

export function port(type: string, help: string, wire?: Wire): PortOptions {
  return { type, help, default: wire };
}

export const surface = port("Surface", "As the nodes before have left it", "surface");
export const albedo = port("vec3", "The surface's own colour", "surface.albedo");
export const place = port("vec3", "A point that stays with the object, or with the land", "surface.modelPosition");
export const modelNormal = port("vec3", "The normal in the same space, from model_normal");
export const time = port("float", "In seconds", "g_Time");
