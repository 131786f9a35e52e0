// What moves in its vertex shader alone, and the numbers that the shaders and the CPU must agree on.
import type { ParticleKind } from "../../common/net/protocol.ts";
import { TIME_PERIOD } from "../../common/shading/engine_inputs.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import type { Geometry } from "./geometries.ts";

/** Bursts are cut into handfuls of particles. The most of one kind fit the 16 KB that any GPU allows a block. */
export const HANDFUL = 8, MOST_HANDFULS = 128;
/** The seconds after which nothing is left of a burst. */
export const LIVES: Readonly<Record<ParticleKind, number>> = { debris: 1.9, smoke: 4.8, sparks: 2 };
/** Debris is gone before it has fallen this many blocks. */
export const DEEPEST_FALL = 32;
export const MOST_FLOCKS = 20, FLOCK_SIZE = 9;
/** In blocks: how far birds stray from the middle of their flock's round, and from how far they are seen. */
export const FLOCK_REACH = 30, BIRD_SIGHT = 125;
/** The height of the sun below which no bird is out. */
export const BIRD_BEDTIME = -0.06;

const HANDFUL_FIELDS = {
  point: "vec3",
  born: "float",
  color: "vec3",
  state: "int",
  light: "vec4",
  floors: "mat3",
  seed: "float",
  count: "float",
};

function floats(values: Record<string, number>): string[] {
  return Object.entries({ CLOCK_PERIOD: TIME_PERIOD, ...values }).map(([name, value]) =>
    `${name} (${value.toFixed(3)})`
  );
}

function particles(kind: ParticleKind, fragment: string, define: string): Geometry {
  return {
    name: kind,
    vertex: `geometry/${kind}.vert.glsl`,
    fragment,
    defines: [define, `HANDFUL ${HANDFUL}`, ...floats({ LIFE: LIVES[kind], DEEPEST_FALL })],
    createInstances: () =>
      new UniformBuffer("Instances", {
        g_Handfuls: [{ struct: "Handful", fields: HANDFUL_FIELDS, length: MOST_HANDFULS }],
      }),
  };
}

export const SPRITE_GEOMETRIES = {
  debris: particles("debris", "geometry/quads.frag.glsl", "MODEL"),
  smoke: particles("smoke", "geometry/smoke.frag.glsl", "PER_PIXEL"),
  sparks: particles("sparks", "geometry/sparks.frag.glsl", "PER_PIXEL"),
  birds: {
    name: "birds",
    vertex: "geometry/birds.vert.glsl",
    fragment: "geometry/plain.frag.glsl",
    defines: [`FLOCK_SIZE ${FLOCK_SIZE}`, ...floats({ BIRD_SIGHT, BIRD_BEDTIME })],
    createInstances: () =>
      new UniformBuffer("Instances", {
        g_Flocks: [{
          struct: "Flock",
          fields: { point: "vec3", seed: "float", presence: "float" },
          length: MOST_FLOCKS,
        }],
      }),
  },
  shootingStar: {
    name: "shooting star",
    vertex: "geometry/shooting_star.vert.glsl",
    fragment: "geometry/shooting_star.frag.glsl",
    defines: floats({}),
    createInstances: () =>
      new UniformBuffer("Instances", { g_Start: ["vec3"], g_Born: ["float"], g_Way: ["vec3"], g_Life: ["float"] }),
  },
} satisfies Record<string, Geometry>;
