// Nodes that move values about, and are no effect by themselves.
import type { NodeOptions } from "hewn";
import { albedo, place, port, surface, time } from "./ports.ts";

export const BASIC_NODES: Record<string, NodeOptions> = {
  model_normal: {
    help: "The normal in the space of modelPosition, which does not change as an object turns",
    stage: "vertex",
    inputs: { normal: port("vec3", "Along the world's axes", "a_normal") },
    outputs: { turned: port("vec3", "Along the model's axes") },
    code: "turned = normal * mat3(g_Model) / length(g_Model[0].xyz);",
  },
  wave: {
    help: "Swings from 0 to 1 and back",
    inputs: { period: port("float", "The seconds that this takes"), time },
    outputs: { value: port("float", "It is 0 at the time 0") },
    code: "value = 0.5 - 0.5 * cos(2.0 * PI * fract(time / period));",
  },
  scroll: {
    help: "Moves a point so that what is looked up there drifts along an axis",
    inputs: { place, axis: port("vec3", "Where it drifts to"), speed: port("float", "In blocks a second"), time },
    outputs: { moved: port("vec3", "The point to look up") },
    code: "moved = place - axis / max(length(axis), 1e-6) * speed * time;",
  },
  tint: {
    help: "Multiplies two colours",
    inputs: { albedo, factor: port("vec3", "The other colour") },
    outputs: { color: port("vec3", "Their product") },
    code: "color = albedo * factor;",
  },
  add: {
    help: "Adds some of one light to another",
    inputs: {
      base: port("vec3", "The light so far", "surface.glow"),
      light: port("vec3", "The light to add"),
      amount: port("float", "A factor on it", 1),
    },
    outputs: { sum: port("vec3", "Both together") },
    code: "sum = base + light * amount;",
  },
  fresnel: {
    help: "How much a surface is seen edge-on",
    inputs: { surface, power: port("float", "The higher, the narrower the edge", 3) },
    outputs: { edge: port("float", "From 0 head-on to 1 at the outline") },
    code: "edge = pow(clamp(1.0 - abs(dot(surface.normal, normalize(rayTo(surface.position)))), 1e-4, 1.0), power);",
  },
  show: {
    help: "Shows a colour in place of the engine's lighting",
    inputs: {
      color: port("vec3", "In linear light"),
      dimming: port("float", "How far it darkens at night and in caves, from 0 to 1", 0),
      surface,
    },
    outputs: { albedo: port("vec3", "For surface.albedo"), lit: port("float", "For surface.lit") },
    code: "glsl/show.glsl",
  },
};
