import type { Mod, Vec3 } from "hewn";
import type { Fuel } from "./service.ts";

export const UP: Vec3 = { x: 0, y: 1, z: 0 }, DOWN: Vec3 = { x: 0, y: -1, z: 0 };
export const SIDES: readonly Vec3[] = [[1, 0], [-1, 0], [0, 1], [0, -1]].map(([x, z]) => ({ x, y: 0, z }));
export const SIDES_AND_UP: readonly Vec3[] = [...SIDES, UP];
export const AROUND: readonly Vec3[] = [...SIDES_AND_UP, DOWN];

/** Liquids and sand go no deeper at a stretch, or they would fall for ever in an empty world. */
export const LONGEST_FALL = 128;
const EDGE = 1_000_000_000;

/** What the rules need to know of a block. */
export interface Matter {
  id: string;
  /** The id without its shape or level. */
  block: string;
  material: string;
  /** Air, plants and flames, which give way to anything. */
  isOpen: boolean;
  isLiquid: boolean;
  /** Of a liquid. 0 is a source. */
  level: number;
  fuel?: Fuel;
}

/** What lies beyond the edge of the world. */
const WALL: Matter = { id: "", block: "", material: "other", isOpen: false, isLiquid: false, level: 0 };

/** A source is as strong as a fall. */
export function strengthOf({ level }: Matter): number {
  return level || 8;
}

export function step({ x, y, z }: Vec3, way: Vec3): Vec3 {
  return { x: x + way.x, y: y + way.y, z: z + way.z };
}

export function middleOf({ x, y, z }: Vec3): Vec3 {
  return { x: x + 0.5, y: y + 0.5, z: z + 0.5 };
}

/** Reads and changes the blocks of the world where something is happening. */
export class Cells {
  readonly #mod: Mod;
  readonly #fuels = new Map<string, Fuel | undefined>();
  readonly #matters = new Map<string, Matter>();

  constructor(mod: Mod) {
    this.#mod = mod;
  }

  setFuel(materialOrId: string, fuel: Fuel | undefined): void {
    this.#fuels.set(materialOrId, fuel);
    this.#matters.clear();
  }

  /** The block at a place, or a step away from it. */
  at({ x, y, z }: Vec3, way?: Vec3): Matter {
    if (way) [x, y, z] = [x + way.x, y + way.y, z + way.z];
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > EDGE) return WALL;
    const id = this.#mod.world.getBlock(x, y, z);
    return this.#matters.get(id) ?? this.#learn(id);
  }

  /** Returns false if it is vetoed. */
  set({ x, y, z }: Vec3, id: string, from: Vec3): boolean {
    return this.#mod.world.setBlock(x, y, z, id, { from });
  }

  /** Whether `set` would pass. */
  allows({ x, y, z }: Vec3, id: string, from: Vec3): boolean {
    return this.#mod.world.canSetBlock(x, y, z, id, { from });
  }

  #learn(id: string): Matter {
    const { block = id, material = "other", draw, solid, level = 0 } = this.#mod.blockInfo(id) ?? {};
    const isOpen = id === "air" || (draw === "plant" && !solid);
    const fuel = this.#fuels.get(this.#fuels.has(block) ? block : material);
    const matter = { id, block, material, isOpen, isLiquid: draw === "liquid", level, fuel };
    this.#matters.set(id, matter);
    return matter;
  }
}
