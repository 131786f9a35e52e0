import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { blockOfCell, CHUNK_CELLS, CHUNK_SIZE, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { middleOf } from "../../../common/voxel/building.ts";
import type { Doer } from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import type { Rollback } from "../history/reverting.ts";
import type { Cause } from "../situation.ts";
import type { Difference } from "../world/difference.ts";
import type { Filling, Plan } from "./plans.ts";
import type { Site } from "./stamp.ts";

/** It has one of these. A blueprint is saved beside its site. */
export interface Task {
  site?: Site;
  filling?: Filling;
  /** The number of a deed. */
  reverts?: number;
  rollback?: Rollback;
}

/** What is saved of a build, with each tick's part of it. */
export interface JobRecord extends Task, Cause {
  id: number;
  world: number;
  by?: Doer;
  /** Blocks a second. */
  rate?: number;
  /** The chunk that it is at. With a rate, also the layer within that, and the cell. */
  done: number;
  layer?: number;
  cell?: number;
  changed: number;
  vetoed?: number;
}

function blocksText(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "block" : "blocks"}`;
}

/** A run of equal changes is one record of the journal, and a chunk costs as much as some thousands of those. */
function effortOf({ changes, count }: Difference): number {
  return Math.min(changes.runs + 2000, 8 * count);
}

/** One build on its way. */
export class Job {
  readonly record: JobRecord;
  /** Those who wait to hear how it ended. */
  readonly listeners: ((ok: boolean, text: string) => void)[] = [];
  /** The blocks that its rate still allows. */
  allowance = 0;
  ticks = 0;
  /** What its changes have cost to journal, pack and commit, in runs of equal cells. */
  effort = 0;
  readonly #makePlan: () => Plan;
  #plan?: Plan;

  constructor(record: JobRecord, makePlan: () => Plan) {
    this.record = record;
    this.#makePlan = makePlan;
  }

  get plan(): Plan {
    return this.#plan ??= this.#makePlan();
  }

  get isDone(): boolean {
    return this.record.done >= this.plan.chunks.length;
  }

  get progress(): number {
    const { done, layer, cell = 0 } = this.record, total = this.#plan?.chunks.length;
    if (!total || layer === undefined || this.isDone) return total ? done / total : 0;
    const [first, end] = this.#band, [lowest, highest] = this.#layers;
    return (first +
      (end - first) * (layer - lowest + (done - first + cell % 1024 / 1024) / (end - first)) / (highest - lowest + 1)) /
      total;
  }

  get summary(): string {
    const { site, filling, rollback, via, changed, vetoed } = this.record;
    const verb = site ? "Placed" : filling ? "Changed" : rollback ? "Rolled back" : via === "undo" ? "Undid" : "Redid";
    return `${verb} ${blocksText(changed)}.${vetoed ? ` ${blocksText(vetoed)} on protected land stayed.` : ""}`;
  }

  startTick(): void {
    this.ticks++;
    this.allowance = this.record.rate ? Math.min(this.allowance, 1) + this.record.rate / TICKS_PER_SECOND : Infinity;
  }

  /** Does a chunk, or with a rate, some of a layer of one. Returns false if it must wait for the next tick. */
  step({ editor, effects, grids }: Game): boolean {
    const { record, plan } = this, chunk = plan.chunks[record.done], space = chunk && grids.spaceOf(chunk.grid);
    if (!space) return (record.done++, true);
    // The journal lacks this tick's changes until they are committed.
    if (this.allowance < 1 || (record.rollback && space.terrain.hasChanged(chunk))) return false;
    const layer = record.rate ? record.layer ??= this.#layers[0] : undefined, { low, high } = plan.box ?? {};
    const part =
      (layer === undefined ? plan.box : { low: { ...low, y: layer }, high: { ...high, y: layer } }) as NonNullable<
        Plan["box"]
      >;
    let last = -1, replaced = AIR, isWhole = true;
    const draft = editor.draft(space, chunk, (cells) => {
      const before = layer === undefined ? undefined : cells.slice();
      plan.draw(chunk, cells, part);
      for (let cell = (layer! & 31) << 10, end = cell + 1024; before && cell < end; cell++) {
        if (cells[cell] === before[cell]) continue;
        if (cell >= (record.cell ?? 0) && (isWhole &&= this.allowance >= 1)) {
          [last, replaced, this.allowance] = [cell, before[cell], this.allowance - 1];
        } else cells[cell] = before[cell];
      }
    });
    if (draft.count > 0 && !space.room && editor.ask(space.world, plan.kind, draft.box) !== undefined) {
      record.vetoed = (record.vetoed ?? 0) + draft.count;
    } else if (draft.count > 0) {
      editor.apply(space, [draft], plan.kind, record);
      record.changed += draft.count;
      this.effort += effortOf(draft);
      const state = last < 0 ? AIR : draft.after[last] || replaced;
      if (state) effects.particles(space.world, this.#pointOf(last), { kind: "debris", state, color: 0, count: 4 });
    }
    if (layer === undefined) record.done++;
    else if (isWhole) this.#nextPart();
    else record.cell = Math.max(last + 1, record.cell ?? 0) % CHUNK_CELLS;
    return true;
  }

  /** The range of the chunks that are as high as the current one. */
  get #band(): [number, number] {
    const { chunks } = this.plan, { y } = chunks[this.record.done];
    return [chunks.findIndex((chunk) => chunk.y === y), chunks.findLastIndex((chunk) => chunk.y === y) + 1];
  }

  get #layers(): [number, number] {
    const { chunks, box } = this.plan, floor = chunks[this.record.done].y * CHUNK_SIZE;
    return [Math.max(box!.low.y, floor), Math.min(box!.high.y, floor + CHUNK_SIZE - 1)];
  }

  #pointOf(cell: number): Vec3 {
    return middleOf(blockOfCell(this.plan.chunks[this.record.done], cell));
  }

  #nextPart(): void {
    const { record } = this, [first, end] = this.#band, isTop = record.layer === this.#layers[1];
    record.cell = 0;
    if (++record.done < end) return;
    if (isTop) record.layer = undefined;
    else [record.done, record.layer] = [first, record.layer! + 1];
  }
}
