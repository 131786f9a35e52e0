import { type Address, chunksBetween, forEachRow, isInWorld, keyOf } from "../../../common/voxel/coordinates.ts";
import type { BlockBox } from "../../../common/voxel/moving_grid.ts";
import { type AreaChange, Refusal } from "../../modding/api/mod.ts";
import type { HostAccess } from "../frames.ts";
import { revert, type Rollback, rollBack } from "../history/reverting.ts";
import type { BlockRegistry } from "../world/block_registry.ts";

const MAX_CHUNKS = 16_384;

/** What a build does, chunk by chunk. */
export interface Plan {
  kind: AreaChange["kind"];
  /** Those that it may change. With a box, they go from the bottom up. */
  chunks: Address[];
  box?: BlockBox;
  /** `part` lies within the box. */
  draw(chunk: Address, cells: Uint16Array, part: BlockBox): void;
}

export interface Filling extends BlockBox {
  id: string;
  only?: string;
}

/** The chunks that some boxes touch, from the bottom up. */
export function chunksOfBoxes(boxes: BlockBox[], grid: number): Address[] {
  const chunks = new Map<string, Address>();
  for (const { low, high } of boxes) {
    if (!isInWorld(low) || !isInWorld(high)) throw new Refusal("That would reach beyond the edge of the world.");
    for (const chunk of chunksBetween(low, high, grid)) {
      if (chunks.set(keyOf(chunk), chunk).size > MAX_CHUNKS) {
        throw new Refusal(`That is too large: a build changes at most ${MAX_CHUNKS} chunks.`);
      }
    }
  }
  return [...chunks.values()].sort((a, b) => a.y - b.y || a.z - b.z || a.x - b.x);
}

/** A plain id in `only` stands for all shapes of its block, and these are kept if the new block has them. */
export function planFilling({ low, high, id, only }: Filling, grid: number, blocks: BlockRegistry): Plan {
  const state = blocks.stateOf(id),
    { table } = blocks,
    target = table.byState(state),
    replacements = new Map<number, number>();
  if (only !== undefined) replacements.set(blocks.stateOf(only), state);
  for (const { block, form, state: old } of table.all.filter(({ block }) => block.id === only)) {
    const keepsShape = form && old !== block.state && target?.id === target?.block.id;
    replacements.set(old, (keepsShape && target && table.withForm(target, form)?.state) || state);
  }
  return {
    kind: "build",
    chunks: chunksOfBoxes([{ low, high }], grid),
    box: { low, high },
    draw: (chunk, cells, part) =>
      forEachRow(chunk, part.low, part.high, (_x, _y, _z, start, end) => {
        if (only === undefined) cells.fill(state, start, end);
        else for (let cell = start; cell < end; cell++) cells[cell] = replacements.get(cells[cell]) ?? cells[cell];
      }),
  };
}

export function planRevert(deed: { actor: string; deed: number }, host: HostAccess, blocks: BlockRegistry): Plan {
  return {
    kind: "undo",
    chunks: host.readTouched(deed),
    draw: (chunk, cells) => revert(cells, host.readJournal({ chunk, ...deed }), blocks.table),
  };
}

export function planRollback(rollback: Rollback, host: HostAccess): Plan {
  return {
    kind: "rollback",
    chunks: host.readTouched(rollback),
    draw: (chunk, cells) => rollBack(cells, host.readJournal({ chunk, since: rollback.since }), rollback),
  };
}
