import type { Grid } from "../core/grid.ts";
import type { PlacedObject } from "../net/protocol.ts";
import { type Address, blockAt, keyOf, type Vec3 } from "../voxel/coordinates.ts";

/** The light that some objects give, by the block that they stand in. */
function lightsOf(objects: PlacedObject[]): Map<string, { block: Vec3; light: number }> {
  const lights = new Map<string, { block: Vec3; light: number }>();
  for (const object of objects.filter(({ light }) => light > 0)) {
    const block = blockAt(object), key = `${block.x} ${block.y} ${block.z}`, other = lights.get(key)?.light ?? 0;
    const light = [0xf00, 0xf0, 0xf].reduce(
      (all, channel) => all | Math.max(object.light & channel, other & channel),
      0,
    );
    lights.set(key, { block, light });
  }
  return lights;
}

/** The objects that lie in a replica's chunks. It passes their light on to the grid. */
export class PlacedObjects {
  readonly #grid: Grid;
  readonly #byChunk = new Map<string, PlacedObject[]>();
  #all?: PlacedObject[];
  #among = new WeakMap<readonly Address[], PlacedObject[]>();

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get all(): readonly PlacedObject[] {
    return this.#all ??= [...this.#byChunk.values()].flat();
  }

  /** Those in some chunks. The answer is kept for as long as the list of chunks is. */
  among(chunks: readonly Address[]): readonly PlacedObject[] {
    return this.#among.get(chunks) ?? this.#gather(chunks);
  }

  in(chunk: Address): PlacedObject[] {
    return this.#byChunk.get(keyOf(chunk)) ?? [];
  }

  set(chunk: Address, objects: PlacedObject[]): void {
    const before = lightsOf(this.in(chunk)), after = lightsOf(objects);
    for (const [key, { block: { x, y, z } }] of new Map([...before, ...after])) {
      if (before.get(key)?.light !== after.get(key)?.light) this.#grid.setEmitter(x, y, z, after.get(key)?.light ?? 0);
    }
    this.#all = undefined;
    this.#among = new WeakMap();
    if (objects.length > 0) this.#byChunk.set(keyOf(chunk), objects);
    else this.#byChunk.delete(keyOf(chunk));
  }

  /** For when the grid's chunk has been replaced, and has lost its lights. */
  relight(chunk: Address): void {
    for (const { block: { x, y, z }, light } of lightsOf(this.in(chunk)).values()) {
      this.#grid.setEmitter(x, y, z, light);
    }
  }

  #gather(chunks: readonly Address[]): PlacedObject[] {
    const objects = chunks.flatMap((chunk) => this.in(chunk));
    this.#among.set(chunks, objects);
    return objects;
  }
}
