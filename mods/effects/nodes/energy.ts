// Nodes for what burns, fades and flashes.
import type { NodeOptions } from "hewn";
import { HIT_SECONDS, MOST_HITS } from "../shields.ts";
import { albedo, modelNormal, place, port, surface, time } from "./ports.ts";

const mask = port("float", "From 0 to 1, such as noise");

export const ENERGY_NODES: Record<string, NodeOptions> = {
  dissolve: {
    help: "Discards where a mask is below an amount",
    inputs: {
      mask,
      amount: port("float", "From 0, whole, to 1, gone"),
      invert: port("bool", "Whether the mask's high parts go first", false),
      width: port("float", "That of the edge, in the mask's values", 0.1),
    },
    outputs: { edge: port("float", "From 1 beside a hole to 0 at that width") },
    code: "glsl/dissolve.glsl",
  },
  burn: {
    help: "Chars a surface, and makes it glow where it is hottest",
    inputs: { albedo, heat: port("float", "From 0 to 1"), color: port("vec3", "That of the embers") },
    outputs: { charred: port("vec3", "For surface.albedo"), light: port("vec3", "What it gives") },
    code: "glsl/burn.glsl",
  },
  tongues: {
    help: "Shapes a mask into flames, which thin out along an axis",
    inputs: {
      mask,
      surface,
      place,
      normal: modelNormal,
      axis: port("vec3", "Where they point", [0, 1, 0]),
      height: port("float", "Where they end, and the next begin", 1),
    },
    outputs: { heat: port("float", "From 0 between them to 1 at their root") },
    code: "glsl/tongues.glsl",
  },
  blaze: {
    help: "Light that is whiter and less clear the hotter it is. It must blend",
    inputs: {
      heat: port("float", "From 0 to 1"),
      cool: port("vec3", "The colour near 0"),
      hot: port("vec3", "The colour at 1"),
    },
    outputs: {
      glow: port("vec3", "For surface.glow"),
      alpha: port("float", "For surface.alpha"),
      albedo: port("vec3", "Black, for surface.albedo"),
      lit: port("float", "For surface.lit"),
    },
    code: "glsl/blaze.glsl",
  },
  ripples: {
    help: "A flash and a ring that spread from each hit, and fade",
    inputs: {
      hits: port(`vec4[${MOST_HITS}]`, "Each is a place, and the time of the hit. A time of 0 is no hit"),
      radius: port("float", "How far they spread", 1),
      seconds: port("float", "How long they last", HIT_SECONDS),
      place,
      time,
    },
    outputs: { flash: port("float", "From 0 to about 1") },
    code: "glsl/ripples.glsl",
  },
  field: {
    help: "How bright a force field is",
    inputs: {
      edge: port("float", "From fresnel"),
      wall: port("float", "From honeycomb"),
      flash: port("float", "From ripples", 0),
      idle: port("float", "How much shows without any flash", 1),
    },
    outputs: { heat: port("float", "From 0 to 1") },
    code: "heat = min(idle * (0.035 + edge * 0.5 + wall * (0.11 + edge * 0.3)) + flash * (0.6 + wall * 0.8), 1.0);",
  },
};
