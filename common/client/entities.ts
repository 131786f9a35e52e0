import { fromLocal, type GridPose } from "../core/carriers.ts";
import {
  EMPTY_HAND,
  type Fields,
  type Look,
  type Pose,
  type ServerMessage,
  TICKS_PER_SECOND,
} from "../net/protocol.ts";
import { CHUNK_SIZE, mixPoints, type Vec3 } from "../voxel/coordinates.ts";
import { angleBetween } from "../voxel/pose_track.ts";

/** Others are shown this far in the past, so that there is nearly always a later pose to move towards. */
const DELAY_TICKS = 2.5;
const KEPT_POSES = 10;
const MOST_AHEAD_TICKS = 15 * TICKS_PER_SECOND;

interface Bearing {
  name: string;
  /** The template of a creature, or "" for a player. */
  template: string;
  held: Look;
  /** How far each joint of a creature is bent, in radians. */
  bends: number[];
}

/** Someone near the player, placed by their feet. `local` is the same on the grid that carries them, if one does. */
export type Entity = Pose & Bearing & { local: Vec3 };

interface Track extends Bearing {
  poses: (Pose & { tick: number })[];
}

/** The entities that the server says are near, and their smooth motion between ticks. */
export class Entities {
  readonly #poseOf: (grid: number, tick: number) => GridPose | undefined;
  readonly #tracks = new Map<number, Track>();
  #tick = 0;
  /** Datagrams may have told of a later one. */
  #newestTick = 0;
  #shownTick = 0;

  constructor(poseOf: (grid: number, tick: number) => GridPose | undefined) {
    this.#poseOf = poseOf;
  }

  /** The last that the server has told of. */
  get tick(): number {
    return this.#tick;
  }

  /** The moment that is drawn. */
  get shownTick(): number {
    return this.#shownTick;
  }

  add({ id, name, template }: Fields<ServerMessage, "appeared">): void {
    this.#tracks.set(id, { name, template, held: EMPTY_HAND, bends: [], poses: [] });
  }

  dress({ id, held, bends }: Fields<ServerMessage, "holding">): void {
    Object.assign(this.#tracks.get(id) ?? {}, { held, bends });
  }

  remove(id: number): void {
    this.#tracks.delete(id);
  }

  clear(): void {
    this.#tracks.clear();
    this.#newestTick = 0;
  }

  startTick(tick: number): void {
    this.#tick = tick;
    // A late datagram may have had the tick of another shard.
    this.#newestTick = this.#newestTick > tick + MOST_AHEAD_TICKS ? tick : Math.max(this.#newestTick, tick);
    this.#shownTick = Math.min(this.#shownTick, this.#newestTick);
  }

  /**
   * Poses are relative to their carrier, or else to the corner of a chunk. They may come late, early or twice. With
   * `leadsClock`, early ones are shown without waiting for their tick, which moving grids could not follow.
   */
  move({ tick, origin, poses }: Fields<ServerMessage, "poses">, leadsClock: boolean): void {
    if (leadsClock) this.#newestTick = Math.max(this.#newestTick, tick);
    for (const pose of poses) {
      const known = this.#tracks.get(pose.id)?.poses, last = known?.at(-1), size = pose.carrier ? 0 : CHUNK_SIZE;
      if (!known || (last && last.tick >= tick)) continue;
      // Nothing is sent of one who stands still, so a new motion starts from the tick before.
      if (last && last.tick < tick - DELAY_TICKS) known.push({ ...last, tick: tick - 1 });
      known.push({
        ...pose,
        x: pose.x + origin.x * size,
        y: pose.y + origin.y * size,
        z: pose.z + origin.z * size,
        tick,
      });
      known.splice(0, known.length - KEPT_POSES);
    }
  }

  advance(seconds: number): void {
    const next = this.#shownTick + seconds * TICKS_PER_SECOND, error = this.#newestTick - DELAY_TICKS - next;
    const steered = next + (error > 5 ? error : error * Math.min(seconds * 2, 1));
    // While the server stalls, the moment waits. If it went back, every grid would shake.
    this.#shownTick = Math.min(Math.max(steered, this.#shownTick), this.#newestTick);
  }

  /** Where the server last put them. */
  get latest(): Entity[] {
    return this.#at(Infinity);
  }

  /** Where to draw them. */
  get shown(): Entity[] {
    return this.#tracks.size === 0 ? [] : this.#at(this.#shownTick);
  }

  #at(tick: number): Entity[] {
    const inWorld = (pose: Pose): Vec3 | undefined => {
      const frame = pose.carrier ? this.#poseOf(pose.carrier, tick) : undefined;
      return frame ? fromLocal(pose, { ...frame, pitch: 0, roll: 0 }) : pose.carrier ? undefined : pose;
    };
    return [...this.#tracks.values()].flatMap(({ poses, ...bearing }) => {
      const next = poses.findIndex((pose) => pose.tick > tick),
        to = poses.at(next),
        from = next > 0 ? poses[next - 1] : to;
      const end = to && inWorld(to);
      if (!from || !to || !end) return [];
      const share = from === to ? 1 : (tick - from.tick) / (to.tick - from.tick);
      const yaw = from.yaw + angleBetween(from.yaw, to.yaw) * share,
        pitch = from.pitch + (to.pitch - from.pitch) * share;
      const local = from.carrier === to.carrier ? mixPoints(from, to, share) : to;
      return [{ ...to, ...mixPoints(inWorld(from) ?? end, end, share), yaw, pitch, local, ...bearing }];
    });
  }
}
