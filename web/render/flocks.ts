import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { BIRD_SIGHT, FLOCK_REACH, FLOCK_SIZE, MOST_FLOCKS, SPRITE_GEOMETRIES } from "../materials/sprite_geometries.ts";
import { diceFor } from "./dice.ts";
import type { Scene, Skyline } from "./scene.ts";

/** The world is cut into squares of this many blocks, and this share of them has a flock. */
const TERRITORY = 72, CHANCE = 0.7;
/** In blocks above the highest land under a flock's round. */
const LOWEST = 13, HIGHEST = 22;
const SURVEY_SPACING = 3, SURVEY_SECONDS = 4;
const FADE_SECONDS = 2.5, CLIMB_SPEED = 3, LONGEST_DESCENT = 24;

/** Its height is that at which it flies now. */
interface Flock extends Vec3 {
  seed: number;
  clearance: number;
  /** From 0 to 1, as it comes and goes. */
  presence: number;
  /** The highest land beneath it, if all of that is known. */
  ground?: number;
  surveyedAt: number;
}

function flockOf(column: number, row: number): Flock | undefined {
  const roll = diceFor(column, row);
  if (roll() > CHANCE) return undefined;
  const [x, z] = [column, row].map((square) => Math.floor((square + 0.2 + 0.6 * roll()) * TERRITORY));
  const clearance = LOWEST + roll() * (HIGHEST - LOWEST);
  return { x, y: 0, z, seed: Math.floor(roll() * 4096), clearance, presence: 0, surveyedAt: -Infinity };
}

function groundUnder({ x, z }: Vec3, skyline: Skyline): number | undefined {
  let highest = -Infinity;
  for (let dz = -FLOCK_REACH; dz <= FLOCK_REACH; dz += SURVEY_SPACING) {
    for (let dx = -FLOCK_REACH; dx <= FLOCK_REACH; dx += SURVEY_SPACING) {
      if (dx * dx + dz * dz > (FLOCK_REACH + SURVEY_SPACING) ** 2) continue;
      const height = skyline(x + dx, z + dz);
      if (height === undefined) return undefined;
      highest = Math.max(highest, height);
    }
  }
  return highest > -Infinity ? highest : undefined;
}

function squareOf(coordinate: number): number {
  return Math.floor(coordinate / TERRITORY);
}

function isWithin({ x, z }: Flock, eye: Vec3, range: number): boolean {
  return (x - eye.x) ** 2 + (z - eye.z) ** 2 < range ** 2;
}

function approach(value: number, wanted: number, step: number): number {
  return Math.max(value - step, Math.min(wanted, value + step));
}

/** It climbs over what is built. If the land has changed more than that, it goes, and comes back at the new height. */
function settle(flock: Flock, seconds: number): void {
  const { ground, clearance } = flock, wanted = ground === undefined ? flock.y : ground + clearance;
  if (flock.y < wanted - clearance) flock.presence = 0;
  flock.y = approach(flock.y, wanted, flock.presence > 0 ? seconds * CLIMB_SPEED : Infinity);
  const stays = ground !== undefined && flock.y < wanted + LONGEST_DESCENT;
  flock.presence = approach(flock.presence, Number(stays), seconds / FADE_SECONDS);
}

/** Finds the flocks around the eye, and how high each must fly. The shader does the flying. */
export class Flocks {
  readonly block: UniformBuffer = SPRITE_GEOMETRIES.birds.createInstances();
  #bySquare = new Map<string, Flock | undefined>();
  /** The flocks of those squares, and the first and last column and row of them. */
  #around: Flock[] = [];
  readonly #squares = [1, 0, 1, 0];
  readonly #shown = Array.from({ length: MOST_FLOCKS }, () => ({ point: [0.5, 0.5, 0.5], seed: 0, presence: 0 }));
  #seconds?: number;

  /** Returns how many birds to draw. */
  update({ camera: { position: eye }, viewDistance, seconds, anchor }: Scene, skyline: Skyline): number {
    const range = Math.min(viewDistance, BIRD_SIGHT) + FLOCK_REACH,
      elapsed = Math.max(seconds - (this.#seconds ?? seconds), 0);
    this.#follow(eye, range);
    this.#seconds = seconds;
    // One a frame, because it reads some hundred columns.
    let due: Flock | undefined, count = 0;
    for (let i = 0; i < this.#around.length; i++) {
      const flock = this.#around[i], isStale = Math.abs(seconds - flock.surveyedAt) > SURVEY_SECONDS;
      if (isStale && isWithin(flock, eye, range) && (!due || flock.surveyedAt < due.surveyedAt)) due = flock;
    }
    if (due) due.ground = groundUnder(due, skyline), due.surveyedAt = seconds;
    for (let i = 0; i < this.#around.length; i++) {
      const flock = this.#around[i];
      if (!isWithin(flock, eye, range)) continue;
      settle(flock, elapsed);
      if (flock.presence === 0 || count === MOST_FLOCKS) continue;
      const shown = this.#shown[count++], { point } = shown;
      point[0] = flock.x - anchor.x, point[1] = flock.y - anchor.y, point[2] = flock.z - anchor.z;
      shown.seed = flock.seed, shown.presence = flock.presence;
    }
    this.block.setField("g_Flocks", this.#shown.slice(0, count));
    return count * FLOCK_SIZE;
  }

  #follow(eye: Vec3, range: number): void {
    const known = this.#bySquare, squares = this.#squares;
    const west = squareOf(eye.x - range), east = squareOf(eye.x + range);
    const north = squareOf(eye.z - range), south = squareOf(eye.z + range);
    if (west === squares[0] && east === squares[1] && north === squares[2] && south === squares[3]) return;
    squares.splice(0, 4, west, east, north, south);
    this.#bySquare = new Map();
    for (let row = north; row <= south; row++) {
      for (let column = west; column <= east; column++) {
        const key = `${column} ${row}`;
        this.#bySquare.set(key, known.has(key) ? known.get(key) : flockOf(column, row));
      }
    }
    this.#around = [...this.#bySquare.values()].filter((flock) => flock !== undefined);
  }
}
