import { type ProgramInfo, setUniforms } from "twgl.js";
import { type ChunkMesh, type Mesher, Pass, PASS_GROUPS, QUAD_WORDS } from "../../common/core/mesher.ts";
import {
  type Address,
  CHUNK_SIZE,
  chunkAt,
  distanceSquared,
  keyOf,
  type Vec3,
} from "../../common/voxel/coordinates.ts";
import type { Camera } from "./camera.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadTexture } from "./quad_texture.ts";

const HALF = CHUNK_SIZE / 2;
/** Beyond this, plants are less than a few pixels. */
const PLANT_DISTANCE = 96;

interface Shown {
  chunk: Address;
  starts: number[];
  solid: QuadTexture;
  /** They are sorted again whenever the eye is in another cell, as seen from this chunk. */
  translucent?: { quads: Uint32Array; gpu: QuadTexture; sortedFor?: Vec3 };
  /** For this frame: the chunk's corner relative to the camera, its distance in blocks, and its distance in steps. */
  origin: [number, number, number];
  distance: number;
  steps: number;
}

/** Holds the chunk meshes on the GPU, and draws those in view. */
export class TerrainPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #drawer: QuadDrawer;
  readonly #mesher: Mesher;
  readonly #chunks = new Map<string, Shown>();
  /** Nearest first. */
  readonly #visible: Shown[] = [];

  constructor(gl: WebGL2RenderingContext, drawer: QuadDrawer, mesher: Mesher) {
    this.#gl = gl;
    this.#drawer = drawer;
    this.#mesher = mesher;
  }

  show(chunk: Address, mesh?: ChunkMesh): void {
    const key = keyOf(chunk), old = this.#chunks.get(key);
    old?.solid.delete();
    old?.translucent?.gpu.delete();
    if (!mesh) return void this.#chunks.delete(key);
    const { quads, starts } = mesh,
      blended = quads.slice(starts[Pass.translucent] * QUAD_WORDS, starts[Pass.plant] * QUAD_WORDS);
    const translucent = blended.length > 0 ? { quads: blended, gpu: new QuadTexture(this.#gl, blended) } : undefined;
    const solid = new QuadTexture(this.#gl, quads);
    this.#chunks.set(key, { chunk, starts, solid, translucent, origin: [0, 0, 0], distance: 0, steps: 0 });
  }

  /** Chooses and orders the chunks for this frame. */
  cull(camera: Camera, viewDistance: number): void {
    const { position } = camera, home = chunkAt(position);
    const gap = (low: number): number => Math.max(low, -low - CHUNK_SIZE, 0);
    this.#visible.length = 0;
    for (const shown of this.#chunks.values()) {
      const { chunk, origin } = shown;
      const x = origin[0] = chunk.x * CHUNK_SIZE - position.x;
      const y = origin[1] = chunk.y * CHUNK_SIZE - position.y;
      const z = origin[2] = chunk.z * CHUNK_SIZE - position.z;
      shown.distance = Math.sqrt(gap(x) ** 2 + gap(y) ** 2 + gap(z) ** 2);
      if (shown.distance > viewDistance || !camera.seesCube(x + HALF, y + HALF, z + HALF, HALF + 0.5)) continue;
      shown.steps = Math.abs(chunk.x - home.x) + Math.abs(chunk.y - home.y) + Math.abs(chunk.z - home.z);
      this.#visible.push(shown);
      this.#sort(shown);
    }
    this.#visible.sort((a, b) => a.steps - b.steps);
  }

  /** Leaves out the facings that point away from the camera everywhere in a chunk. */
  drawFacings(program: ProgramInfo, pass: number): void {
    for (const { starts, solid, origin } of this.#visible) {
      if (starts[pass] === starts[pass + PASS_GROUPS]) continue;
      setUniforms(program, { u_quads: solid.texture, u_origin: origin });
      let first = starts[pass];
      for (let facing = 0; facing < 6; facing++) {
        const low = origin[facing >> 1];
        if (facing & 1 ? low + CHUNK_SIZE > 0 : low < 0) continue;
        this.#drawer.draw(first, starts[pass + facing]);
        first = starts[pass + facing + 1];
      }
      this.#drawer.draw(first, starts[pass + PASS_GROUPS]);
    }
  }

  drawPlants(program: ProgramInfo): void {
    for (const { starts, solid, origin, distance } of this.#visible) {
      if (starts[Pass.plant] === starts[Pass.end] || distance > PLANT_DISTANCE) continue;
      setUniforms(program, { u_quads: solid.texture, u_origin: origin });
      this.#drawer.draw(starts[Pass.plant], starts[Pass.end]);
    }
  }

  drawTranslucent(program: ProgramInfo): void {
    for (const { translucent, origin } of this.#visible.toReversed()) {
      if (!translucent) continue;
      setUniforms(program, { u_quads: translucent.gpu.texture, u_origin: origin });
      this.#drawer.draw(0, translucent.quads.length / QUAD_WORDS);
    }
  }

  #sort({ translucent, origin }: Shown): void {
    if (!translucent) return;
    const [x, y, z] = origin.map((low) => Math.max(-1, Math.min(Math.floor(-low), CHUNK_SIZE))), eye = { x, y, z };
    if (translucent.sortedFor && distanceSquared(translucent.sortedFor, eye) === 0) return;
    translucent.sortedFor = eye;
    this.#mesher.sortBackToFront(translucent.quads, eye);
    translucent.gpu.write(translucent.quads);
  }
}
