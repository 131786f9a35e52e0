import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { checkModelSize, forEachVoxel, GLOW, MAX_MODEL_CELLS, type Model } from "../../../common/voxel/model.ts";
import { readVox } from "../../formats/vox_reader.ts";
import { writeVox } from "../../formats/vox_writer.ts";

const LIMIT = 2 ** 16;
const MAX_COLORS = 255;

export interface Voxel extends Vec3 {
  /** `#rrggbb`. */
  color: string;
  /** A voxel that glows is bright in the dark. To light its surroundings, set the object's `light`. */
  glow: boolean;
}

function keyOf(x: number, y: number, z: number): number {
  if (![x, y, z].every((value) => Number.isInteger(value) && Math.abs(value) < LIMIT)) {
    throw new RangeError(`${x} ${y} ${z} is not a voxel: coordinates are whole numbers within ±${LIMIT - 1}`);
  }
  return ((y + LIMIT) * 2 * LIMIT + z + LIMIT) * 2 * LIMIT + x + LIMIT;
}

function placeOf(key: number): Vec3 {
  const [x, z, y] = [0, 1, 2].map((place) => Math.floor(key / (2 * LIMIT) ** place) % (2 * LIMIT) - LIMIT);
  return { x, y, z };
}

function parsePaint(color: string, glow: boolean): number {
  if (!/^#([\da-f]{3}){1,2}$/i.test(color)) throw new TypeError(`"${color}" is not a colour like "#f60" or "#ff6a00"`);
  return parseInt(color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1), 16) | (glow ? GLOW : 0);
}

function describe(key: number, paint: number): Voxel {
  return { ...placeOf(key), color: `#${(paint & 0xffffff).toString(16).padStart(6, "0")}`, glow: (paint & GLOW) !== 0 };
}

/** A small grid of coloured voxels, with y up. It is as large as what has been drawn in it. */
export class Blueprint {
  /** The size of a voxel, in blocks. */
  scale: number;
  readonly #paints = new Map<number, number>();

  constructor(scale: number = 1 / 16) {
    this.scale = scale;
  }

  /** Reads a MagicaVoxel file. */
  static fromVox(bytes: Uint8Array, scale?: number): Blueprint {
    const blueprint = new Blueprint(scale);
    readVox(bytes, (x, y, z, paint) => blueprint.#put(x, y, z, paint));
    return blueprint;
  }

  /** @internal */
  static fromModel(model: Model): Blueprint {
    const blueprint = new Blueprint(model.scale);
    forEachVoxel(model, (x, y, z, cell) => blueprint.#put(x, y, z, model.palette[cell - 1]));
    return blueprint;
  }

  /** The size of the tight box around the voxels. */
  get size(): Vec3 {
    return this.#bounds().size;
  }

  get voxels(): Voxel[] {
    return [...this.#paints].map(([key, paint]) => describe(key, paint));
  }

  get(x: number, y: number, z: number): Voxel | undefined {
    const paint = this.#paints.get(keyOf(x, y, z));
    return paint === undefined ? undefined : describe(keyOf(x, y, z), paint);
  }

  /** A colour of null clears the voxel. */
  set(x: number, y: number, z: number, color: string | null, { glow = false }: { glow?: boolean } = {}): this {
    if (color === null) this.#paints.delete(keyOf(x, y, z));
    else this.#put(x, y, z, parsePaint(color, glow));
    return this;
  }

  /** Sets a box, both corners included. */
  fill(
    x1: number,
    y1: number,
    z1: number,
    x2: number,
    y2: number,
    z2: number,
    color: string | null,
    options?: { glow?: boolean },
  ): this {
    for (let y = Math.min(y1, y2); y <= Math.max(y1, y2); y++) {
      for (let z = Math.min(z1, z2); z <= Math.max(z1, z2); z++) {
        for (let x = Math.min(x1, x2); x <= Math.max(x1, x2); x++) this.set(x, y, z, color, options);
      }
    }
    return this;
  }

  /** Draws another blueprint's voxels over this one's, moved by an offset. Its scale does not count. */
  paste(other: Blueprint, dx: number = 0, dy: number = 0, dz: number = 0): this {
    for (const [key, paint] of [...other.#paints]) {
      const { x, y, z } = placeOf(key);
      this.#put(x + dx, y + dy, z + dz, paint);
    }
    return this;
  }

  /** A copy, turned to the left around the voxel column at x = 0, z = 0. */
  turned(quarterTurns: number): Blueprint {
    const copy = new Blueprint(this.scale);
    for (const [key, paint] of this.#paints) {
      let { x, y, z } = placeOf(key);
      for (let turn = 0; turn < (quarterTurns & 3); turn++) [x, z] = [z, -x];
      copy.#put(x, y, z, paint);
    }
    return copy;
  }

  /** A MagicaVoxel file. */
  toVox(): Uint8Array {
    return writeVox(this.toModel());
  }

  /** @internal */
  toModel(): Model {
    const { low, size } = this.#bounds(), palette = [...new Set(this.#paints.values())];
    checkModelSize({ size, scale: this.scale });
    if (palette.length > MAX_COLORS) {
      throw new RangeError(`a model has at most ${MAX_COLORS} colours, not ${palette.length}`);
    }
    const cells = new Uint8Array(size.x * size.y * size.z), slots = new Map(palette.map((paint, i) => [paint, i + 1]));
    for (const [key, paint] of this.#paints) {
      const { x, y, z } = placeOf(key);
      cells[x - low.x + size.x * (z - low.z + size.z * (y - low.y))] = slots.get(paint)!;
    }
    return { scale: this.scale, size, palette, cells };
  }

  #put(x: number, y: number, z: number, paint: number): void {
    if (this.#paints.size >= MAX_MODEL_CELLS) throw new RangeError(`a blueprint has at most ${MAX_MODEL_CELLS} voxels`);
    this.#paints.set(keyOf(x, y, z), paint);
  }

  #bounds(): { low: Vec3; size: Vec3 } {
    const low = { x: LIMIT, y: LIMIT, z: LIMIT }, high = { x: -LIMIT, y: -LIMIT, z: -LIMIT };
    for (const place of this.#paints.keys().map(placeOf)) {
      for (const axis of ["x", "y", "z"] as const) {
        low[axis] = Math.min(low[axis], place[axis]);
        high[axis] = Math.max(high[axis], place[axis]);
      }
    }
    const side = (axis: keyof Vec3): number => Math.max(high[axis] - low[axis] + 1, 0);
    return { low, size: { x: side("x"), y: side("y"), z: side("z") } };
  }
}
