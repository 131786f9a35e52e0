import { type Carrier, carrierTouches, type GridPose } from "../../../common/core/carriers.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { uniformChunk } from "../../../common/voxel/chunk_codec.ts";
import { chunksBetween, distanceSquared, isInWorld, mixPoints, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { boxAround, isNear, worldBoxOf } from "../../../common/voxel/moving_grid.ts";
import { angleBetween } from "../../../common/voxel/pose_track.ts";
import { Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { Terrain, type TerrainParts } from "../world/terrain.ts";
import type { Space, World } from "../world/world.ts";
import type { Worlds } from "../world/worlds.ts";
import { type GridRecord, MovingGrid } from "./moving_grid.ts";

/** No mod has this name. */
const STORAGE = "#grids";
const MAX_GRIDS = 256;
/** A move is checked at poses this many blocks apart, so that no wall is jumped. */
const STRIDE = 0.5;
const LONGEST_MOVE = 64;
/** No step of a body touches anything farther than this. */
const BODY_REACH = 8;

function tidy({ x, y, z, yaw, pitch, roll }: GridPose): GridPose {
  const angle = (value: number): number => Math.fround(angleBetween(0, value));
  return { x, y, z, yaw: angle(yaw), pitch: angle(pitch), roll: angle(roll) };
}

/** The moving grids of all worlds. They stay in memory. */
export class MovingGrids {
  readonly #all = new Map<number, MovingGrid>();
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #parts: TerrainParts;
  #tick = 0;

  constructor(game: () => Game, registries: Registries, worlds: Worlds, parts: TerrainParts) {
    this.#game = game;
    this.#registries = registries;
    this.#parts = parts;
    for (const [key, value] of parts.host.readStorage(STORAGE)) {
      try {
        const record: GridRecord = JSON.parse(value);
        this.#open(record, worlds.get(record.world)).measure();
      } catch (error) {
        parts.host.log(
          "error",
          `Moving grid ${key} is damaged. Its records are kept as they are: ${(error as Error).message}`,
        );
      }
    }
  }

  get all(): MovingGrid[] {
    return [...this.#all.values()];
  }

  find(id: number): MovingGrid | undefined {
    return this.#all.get(id);
  }

  spaceOf(id: number): Space | undefined {
    return this.find(id) ?? this.#game().worlds.find(id);
  }

  /** Those that a body at a point might touch, as they were at a tick, or as they are. */
  carriersNear(world: World, point: Vec3, tick?: number, reach: number = BODY_REACH): Carrier[] {
    if (this.#all.size === 0) return [];
    return this.all.filter((grid) => grid.world === world).map((grid) =>
      grid.carrierAt(tick === undefined ? undefined : grid.track.at(tick))
    )
      .filter((carrier) => isNear(carrier, point, reach));
  }

  /** It is empty, and ends with the tick unless it is given blocks. */
  create(world: World, about: Pick<GridRecord, "room" | "pose">): MovingGrid {
    if (this.#all.size >= MAX_GRIDS) {
      throw new Refusal(`There are ${MAX_GRIDS} moving grids already. Set one down first.`);
    }
    const id = this.#game().worlds.newGridId(), driver = this.#registries.situations.current.by?.name;
    return Object.assign(this.#open({ ...about, id, world: world.id, driver, locals: {} }, world), { unsaved: "all" });
  }

  /** Returns whether it has moved. */
  move(grid: MovingGrid, wanted: GridPose, isGhost: boolean): boolean {
    const to = tidy(wanted),
      { record, world } = grid,
      box = worldBoxOf(grid.carrierAt(to));
    if (!isInWorld(box.low) || !isInWorld(box.high) || (!isGhost && this.#isBlocked(grid, to))) return false;
    if (this.onBehalfOf(grid, () => this.#game().editor.ask(world, "move", box, grid)) !== undefined) return false;
    record.pose = to;
    grid.unsaved ??= "pose";
    return true;
  }

  /** What a script does with a grid is put down to the grid's driver, unless someone else is behind it. */
  onBehalfOf<Value>({ record: { driver }, world }: MovingGrid, action: () => Value): Value {
    const { situations } = this.#registries, { current } = situations;
    const by = current.by ?? (driver && !current.isConsole ? { name: driver, isAdmin: false } : undefined);
    return situations.during({ ...current, world: world.id, by }, action);
  }

  /** Its riders stay where it last was. */
  remove(grid: MovingGrid): void {
    const { players, creatures } = this.#game(), { save } = this.#parts.outbox;
    for (const { walker } of [...players.in(grid.world), ...creatures.awake]) walker.leave(grid);
    this.#all.delete(grid.id);
    grid.terrain[Symbol.dispose]();
    save.storage.push({ mod: STORAGE, key: String(grid.id) });
    save.droppedGrids.push(grid.id);
  }

  startTick(tick: number): void {
    this.#tick = tick;
  }

  finishTick(savesPoses: boolean): void {
    const { save, news } = this.#parts.outbox;
    for (const grid of this.#all.values()) {
      const { id, record } = grid, { world, room, pose } = record;
      if (!grid.measure()) {
        this.remove(grid);
        continue;
      }
      grid.track.add(this.#tick, pose);
      news.grids.push({ id, world, room, box: grid.box, pose });
      if (!grid.unsaved || (grid.unsaved === "pose" && !savesPoses)) continue;
      save.storage.push({ mod: STORAGE, key: String(id), value: JSON.stringify(record) });
      grid.unsaved = undefined;
    }
  }

  #open(record: GridRecord, world: World): MovingGrid {
    const terrain = new Terrain(
      record.id,
      this.#parts,
      (chunk, grid) => grid.setPacked(chunk, uniformChunk(AIR)),
      true,
    );
    const grid = new MovingGrid(record, world, terrain, this.#tick - 1);
    this.#all.set(grid.id, grid);
    return grid;
  }

  #isBlocked(grid: MovingGrid, to: GridPose): boolean {
    const { record: { pose: from }, world, box: { low, high } } = grid, { terrain } = world;
    const turns = (["yaw", "pitch", "roll"] as const).map((name) => angleBetween(from[name], to[name]));
    const radius = Math.hypot(Math.max(-low.x, high.x) + 1, Math.max(-low.y, high.y) + 1, Math.max(-low.z, high.z) + 1);
    const distance = Math.sqrt(distanceSquared(from, to)),
      steps = Math.ceil((distance + radius * Math.hypot(...turns)) / STRIDE);
    if (distance > LONGEST_MOVE) {
      throw new RangeError(`a grid moves at most ${LONGEST_MOVE} blocks at once, unless it is a ghost`);
    }
    const others = this.carriersNear(world, from, undefined, radius + distance).filter(({ id }) => id !== grid.id);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps, [yaw, pitch, roll] = turns.map((turn) => turn * share);
      const carrier = grid.carrierAt({
        ...mixPoints(from, to, share),
        yaw: from.yaw + yaw,
        pitch: from.pitch + pitch,
        roll: from.roll + roll,
      });
      const box = boxAround(Object.values(worldBoxOf(carrier)), 1);
      for (const chunk of chunksBetween(box.low, box.high)) terrain.load(chunk);
      if (carrierTouches(carrier, terrain.grid, others)) return true;
    }
    return false;
  }
}
