// Nodes that light a surface. Their colours are for `show`.
import type { NodeOptions } from "hewn";
import { albedo, place, port, surface } from "./ports.ts";

const direct = port("vec3", "From daylight"), ambient = port("vec3", "From daylight");
const color = port("vec3", "The lit colour");

export const LIGHT_NODES: Record<string, NodeOptions> = {
  shade: {
    help: "The engine's own lighting, as a colour to work on",
    inputs: { surface },
    outputs: { color },
    code: "color = shade(surface);",
  },
  daylight: {
    help: "The light that reaches a surface, in two parts",
    inputs: { surface },
    outputs: {
      direct: port("vec3", "That of the sun or the moon, with shadows, on a surface that faces it"),
      ambient: port("vec3", "That of the sky and of lamps"),
    },
    code: "glsl/daylight.glsl",
  },
  hemisphere: {
    help: "Light of one colour from above, and of another from below",
    inputs: {
      surface,
      sky: port("vec3", "From above"),
      ground: port("vec3", "From below"),
      up: port("vec3", "Where above is", [0, 1, 0]),
    },
    outputs: { color },
    code: "glsl/hemisphere.glsl",
  },
  minnaert: {
    help: "Light that depends on the angle of view, as on velvet or the moon",
    inputs: {
      surface,
      direct,
      ambient,
      darkness: port("float", "At 1 it is matt. Above that the outline is darker, and below it lighter"),
    },
    outputs: { color },
    code: "glsl/minnaert.glsl",
  },
  bands: {
    help: "Light in a few even steps, as in a cartoon",
    inputs: { surface, direct, ambient, steps: port("float", "How many there are above the shade", 2) },
    outputs: { color },
    code: "glsl/bands.glsl",
  },
  ink: {
    help: "Draws a line around what is curved, and around each block or voxel that is large enough",
    inputs: {
      surface,
      albedo,
      ink: port("vec3", "The line's colour", [0, 0, 0]),
      width: port("float", "In pixels, of a picture that is 720 high", 3),
    },
    outputs: { color: port("vec3", "With the line") },
    code: "glsl/ink.glsl",
  },
  matcap: {
    help: "Takes the colour of a pictured ball, from where that faces the eye as the surface does",
    inputs: { surface, map: port("sampler2D", "A ball that fills the picture") },
    outputs: { color },
    code: "glsl/matcap.glsl",
  },
  refract: {
    help: "What is seen through glass, with red bent least and blue most, and what the glass mirrors. It must blend",
    inputs: {
      surface,
      tint: port("vec3", "The glass's colour", [1, 1, 1]),
      index: port("float", "Of refraction", 1.5),
      spread: port("float", "How far red's and blue's differ from that", 0),
      thickness: port("float", "How far the bent ray goes, in blocks", 1),
    },
    outputs: { color, alpha: port("float", "1, unless the scene behind cannot be read, as on Low") },
    code: "glsl/refract.glsl",
  },
  mist: {
    help: "How much of a surface a fog hides",
    inputs: {
      surface,
      density: port("float", "What it takes in each block"),
      start: port("float", "The distance at which it begins", 0),
      thinning: port("float", "A factor on the density, as from fade_up", 1),
    },
    outputs: { share: port("float", "From 0 to 1") },
    code: "share = 1.0 - exp(-max(length(surface.position) - start, 0.0) * density * thinning);",
  },
  fade_up: {
    help: "Falls off with height",
    inputs: {
      place,
      level: port("float", "Up to here it is 1"),
      depth: port("float", "It halves with each rise of this much", 1),
    },
    outputs: { share: port("float", "From 0 to 1") },
    code: "share = exp2(-max(place.y - level, 0.0) / depth);",
  },
  veil: {
    help: "Hides a surface, and its glow, behind a colour",
    inputs: { surface, veil: port("vec3", "The colour"), share: port("float", "How far, from 0 to 1") },
    outputs: { color, glow: port("vec3", "What is left of the glow") },
    code: "glsl/veil.glsl",
  },
};
