import type { Replica } from "../../common/client/replica.ts";
import type { Session } from "../../common/client/session.ts";
import { fromLocal } from "../../common/core/carriers.ts";
import { MAX_WATCHED } from "../../common/net/panel_messages.ts";
import { PANEL_SIGHT, type Place, placeKey } from "../../common/ui/tree.ts";
import { middleOf } from "../../common/voxel/building.ts";
import { ChunkRange } from "../../common/voxel/chunk_range.ts";
import {
  type Address,
  blockAt,
  blockOfCell,
  chunkAt,
  distanceSquared,
  keyOf,
  type Vec3,
} from "../../common/voxel/coordinates.ts";
import { isNear } from "../../common/voxel/moving_grid.ts";

/** Finds the blocks and objects around the player that have panels. */
export class Places {
  readonly #session: Session;
  /** The blocks of each chunk that has been searched, until it changes. */
  #found = new WeakMap<Replica, Map<string, Vec3[]>>();
  readonly #heard = new WeakSet<Replica>();
  readonly #range = new ChunkRange();
  /** Those of the terrain around the player, until any chunk changes. */
  #near?: { chunks: readonly Address[]; cells: Vec3[] };
  #states = new Set<number>();
  #content?: object;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The nearest, in an order that does not depend on where the player is. */
  around(): Place[] {
    const { terrain, grids, entities, catalogue: { content, blocks }, eye } = this.#session, near: [Place, Vec3][] = [];
    const { world } = this.#session;
    if (content !== this.#content) {
      this.#content = content;
      this.#found = new WeakMap();
      this.#near = undefined;
      this.#states = new Set(
        blocks.all.filter(({ block }) => content.ui.blocks.includes(block.id)).map(({ state }) => state),
      );
    }
    const chunks = this.#range.around(eye, PANEL_SIGHT);
    if (this.#near?.chunks !== chunks) {
      this.#near = { chunks, cells: chunks.flatMap((chunk) => this.#blocksIn(terrain, chunk)) };
    }
    for (const cell of this.#near.cells) near.push([{ ...cell, grid: world, object: 0 }, middleOf(cell)]);
    for (const object of terrain.objects.among(chunks)) {
      if (!content.ui.templates.includes(object.template)) continue;
      near.push([{ ...blockAt(object), grid: world, object: object.id }, object]);
    }
    for (const { id, replica, box, track } of grids.all) {
      const pose = track.at(entities.shownTick),
        chunks = isNear({ ...box, pose }, eye, PANEL_SIGHT) ? [...replica.chunks] : [];
      for (const cell of chunks.flatMap((chunk) => this.#blocksIn(replica, chunk))) {
        near.push([{ ...cell, grid: id, object: 0 }, fromLocal(middleOf(cell), pose)]);
      }
    }
    return near.map(([{ grid, x, y, z, object }, point]) => ({
      place: { grid, x, y, z, object },
      gap: distanceSquared(point, eye),
    }))
      .filter(({ gap }) => gap <= PANEL_SIGHT ** 2).sort((a, b) => a.gap - b.gap).slice(0, MAX_WATCHED)
      .map(({ place }) => place).sort((a, b) => placeKey(a) < placeKey(b) ? -1 : 1);
  }

  #blocksIn(replica: Replica, chunk: Address): Vec3[] {
    const found = this.#found.get(replica) ?? new Map<string, Vec3[]>(), { grid } = replica, key = keyOf(chunk);
    this.#found.set(replica, found);
    if (!this.#heard.has(replica)) this.#listenTo(replica);
    if (found.has(key) || !grid.hasChunk(chunk)) return found.get(key) ?? [];
    const { bits, palette } = grid.getPacked(chunk), blocks: Vec3[] = [];
    if (bits === 16 || palette.some((state) => this.#states.has(state))) {
      grid.getCells(chunk).forEach((state, cell) => this.#states.has(state) && blocks.push(blockOfCell(chunk, cell)));
    }
    found.set(key, blocks);
    return blocks;
  }

  #listenTo(replica: Replica): void {
    const forget = (chunk: Address): void => {
      this.#found.get(replica)?.delete(keyOf(chunk));
      this.#near = undefined;
    };
    this.#heard.add(replica);
    replica.on("chunkAdded", forget);
    replica.on("chunkRemoved", forget);
    replica.on("blockChanged", (block) => forget(chunkAt(block)));
  }
}
