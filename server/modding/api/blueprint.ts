import { keepUnknownFields } from "../../../common/capsule/mod.ts";
import { MAX_NAME_LENGTH } from "../../../common/voxel/blueprint_file.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { paintKind, paintOf } from "../../../common/voxel/kinds.ts";
import { extentOf, type Model, modelOf, USUAL_SCALE } from "../../../common/voxel/model.ts";
import { turnKind } from "../../../common/voxel/orientation.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { encodeModel } from "../../formats/write_model.ts";

/** It has a colour or a block. */
export interface Voxel extends Vec3 {
  /** `#rrggbb`. */
  color?: string;
  /** An id: one of this server's, or another game's if that is where the blueprint came from. */
  block?: string;
  /** A colour that glows is bright in the dark. To light its surroundings, set the object's `light`. */
  glow: boolean;
  glass: boolean;
}

export interface PaintOptions {
  glow?: boolean;
  glass?: boolean;
}

function kindFor(what: string | null, { glow, glass }: PaintOptions = {}): string {
  if (what === null || what === "air") return "";
  if (/^[\w.-]+:\S+$/.test(what)) return what;
  if (!/^#([\da-f]{3}){1,2}$/i.test(what)) {
    throw new TypeError(`"${what}" is not a colour like "#f60" or "#ff6a00", nor the full id of a block`);
  }
  const color = parseInt(what.length === 4 ? what.slice(1).replace(/./g, "$&$&") : what.slice(1), 16);
  return paintKind(color, glow ? "glow" : glass ? "glass" : "plain");
}

function describe(x: number, y: number, z: number, kind: string): Voxel {
  const finish = paintOf(kind)?.finish, what = finish ? { color: kind.slice(0, 7) } : { block: kind };
  return { x, y, z, ...what, glow: finish === "glow", glass: finish === "glass" };
}

/** A grid of colours and blocks, with y up. It is as large as what has been drawn in it. */
export class Blueprint {
  /** The size of a voxel in an object that has it, in blocks. */
  scale: number;
  name = "";
  /** Whether building it empties the rest of its box, unless the builder says otherwise. */
  clears = false;
  #voxels = new Voxels();
  /** What it was when it was last handed to the engine. The two share their voxels until this one is drawn in. */
  #model?: Model;

  constructor(scale: number = USUAL_SCALE) {
    this.scale = scale;
  }

  /** @internal */
  static fromModel(model: Model): Blueprint {
    const blueprint = Object.assign(new Blueprint(model.scale), { name: model.name, clears: model.clears });
    blueprint.#voxels = model.voxels;
    blueprint.#model = model;
    return blueprint;
  }

  /** @internal */
  static fromVoxels(voxels: Voxels, scale: number): Blueprint {
    const blueprint = new Blueprint(scale);
    blueprint.#voxels = voxels;
    return blueprint;
  }

  /** The size of the tight box around the voxels. */
  get size(): Vec3 {
    return { ...this.#model?.size ?? this.#voxels.bounds().size };
  }

  /** The longest side of an object that has it, in blocks. Setting this sets the scale. */
  get extent(): number {
    return extentOf(this);
  }

  set extent(blocks: number) {
    this.scale *= blocks / this.extent;
  }

  /** Whether it came from a mesh. Objects show that in place of the voxels, until it is drawn in. */
  get hasMesh(): boolean {
    return this.#model?.skin !== undefined;
  }

  get voxels(): Voxel[] {
    const all: Voxel[] = [], { kinds } = this.#voxels, samples: Voxel[] = [];
    this.#voxels.forEach((x, y, z, index) =>
      all.push({ ...samples[index] ??= describe(x, y, z, kinds[index]), x, y, z })
    );
    return all;
  }

  get(x: number, y: number, z: number): Voxel | undefined {
    const kind = this.#voxels.kinds[this.#voxels.get(x, y, z)];
    return kind ? describe(x, y, z, kind) : undefined;
  }

  /** Takes a colour or the id of a block. Null clears the voxel. */
  set(x: number, y: number, z: number, what: string | null, options?: PaintOptions): this {
    return this.fill(x, y, z, x, y, z, what, options);
  }

  /** Sets a box, both corners included. */
  fill(
    x1: number,
    y1: number,
    z1: number,
    x2: number,
    y2: number,
    z2: number,
    what: string | null,
    options?: PaintOptions,
  ): this {
    if (![x1, y1, z1, x2, y2, z2].every(Number.isInteger)) {
      throw new RangeError("the coordinates of a voxel are whole numbers");
    }
    const voxels = this.#edit(), index = voxels.indexOf(kindFor(what, options));
    for (let y = Math.min(y1, y2); y <= Math.max(y1, y2); y++) {
      for (let z = Math.min(z1, z2); z <= Math.max(z1, z2); z++) {
        for (let x = Math.min(x1, x2); x <= Math.max(x1, x2); x++) voxels.set(x, y, z, index);
      }
    }
    return this;
  }

  /** Draws another blueprint's voxels over this one's, moved by an offset. Its scale does not count. */
  paste(other: Blueprint, dx: number = 0, dy: number = 0, dz: number = 0): this {
    const source = other.#voxels;
    this.#edit().paste(source, dx, dy, dz);
    return this;
  }

  /** A copy, turned to the left around the voxel column at x = 0, z = 0. */
  turned(quarterTurns: number): Blueprint {
    const copy = Object.assign(new Blueprint(), this),
      target = copy.#voxels,
      kinds = this.#voxels.kinds.map((kind) => turnKind(kind, quarterTurns));
    this.#voxels.forEach((x, y, z, index) => {
      for (let turn = 0; turn < (quarterTurns & 3); turn++) [x, z] = [z, -x];
      target.set(x, y, z, target.indexOf(kinds[index]));
    });
    return copy;
  }

  /** A `.bp` file. */
  toBytes(): Uint8Array {
    return encodeModel(this.toModel()).slice();
  }

  /** @internal */
  toModel(): Model {
    const { scale } = this,
      name = String(this.name).slice(0, MAX_NAME_LENGTH),
      clears = !!this.clears,
      old = this.#model;
    if (!(typeof scale === "number" && scale > 0 && scale < Infinity)) {
      throw new RangeError(`the scale of a blueprint is a number above 0, not ${scale}`);
    }
    if (old?.scale === scale && old.name === name && old.clears === clears) return old;
    this.#model = old ? { ...old, name, scale, clears } : modelOf(this.#voxels, { name, scale, clears });
    if (old) keepUnknownFields(old, this.#model);
    return this.#model;
  }

  #edit(): Voxels {
    if (this.#model?.voxels === this.#voxels) this.#voxels = this.#voxels.mapped();
    this.#model = undefined;
    return this.#voxels;
  }
}
