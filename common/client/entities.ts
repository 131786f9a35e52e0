import { EMPTY_HAND, type Look, type Pose, TICKS_PER_SECOND } from "../net/protocol.ts";
import { CHUNK_SIZE, mixPoints, type Vec3 } from "../voxel/coordinates.ts";

/** Others are shown this far in the past, so that there is nearly always a later pose to move towards. */
const DELAY_TICKS = 2.5;
const KEPT_POSES = 10;

/** Someone near the player, placed by their feet. */
export interface Entity extends Pose {
  name: string;
  held: Look;
}

interface Track {
  name: string;
  held: Look;
  poses: (Pose & { tick: number })[];
}

/** The entities that the server says are near, and their smooth motion between ticks. */
export class Entities {
  readonly #tracks = new Map<number, Track>();
  #tick = 0;
  #shownTick = 0;

  add(id: number, name: string): void {
    this.#tracks.set(id, { name, held: EMPTY_HAND, poses: [] });
  }

  hand(id: number, held: Look): void {
    const track = this.#tracks.get(id);
    if (track) track.held = held;
  }

  remove(id: number): void {
    this.#tracks.delete(id);
  }

  clear(): void {
    this.#tracks.clear();
  }

  startTick(tick: number): void {
    this.#tick = tick;
  }

  /** Poses are relative to the corner of a chunk. */
  move(poses: Pose[], chunk: Vec3): void {
    for (const pose of poses) {
      const known = this.#tracks.get(pose.id)?.poses;
      if (!known) continue;
      // Nothing is sent of one who stands still, so a new motion starts from the tick before.
      const last = known.at(-1);
      if (last && last.tick < this.#tick - DELAY_TICKS) known.push({ ...last, tick: this.#tick - 1 });
      const x = pose.x + chunk.x * CHUNK_SIZE, y = pose.y + chunk.y * CHUNK_SIZE, z = pose.z + chunk.z * CHUNK_SIZE;
      known.push({ ...pose, x, y, z, tick: this.#tick });
      known.splice(0, known.length - KEPT_POSES);
    }
  }

  advance(seconds: number): void {
    this.#shownTick += seconds * TICKS_PER_SECOND;
    const error = this.#tick - DELAY_TICKS - this.#shownTick;
    this.#shownTick += Math.abs(error) > 5 ? error : error * Math.min(seconds * 2, 1);
  }

  /** Where the server last put them. */
  get latest(): Entity[] {
    return this.#at(Infinity);
  }

  /** Where to draw them. */
  get shown(): Entity[] {
    return this.#at(this.#shownTick);
  }

  #at(tick: number): Entity[] {
    return [...this.#tracks.values()].filter(({ poses }) => poses.length > 0).map(({ name, held, poses }) => {
      const next = poses.findIndex((pose) => pose.tick > tick);
      if (next <= 0) return { ...poses[next < 0 ? poses.length - 1 : 0], name, held };
      const from = poses[next - 1], to = poses[next], share = (tick - from.tick) / (to.tick - from.tick);
      const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
      const pitch = from.pitch + (to.pitch - from.pitch) * share;
      return { ...to, ...mixPoints(from, to, share), yaw: from.yaw + turn * share, pitch, name, held };
    });
  }
}
