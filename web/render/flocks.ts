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
      if (Math.hypot(dx, dz) > FLOCK_REACH + SURVEY_SPACING) continue;
      const height = skyline(x + dx, z + dz);
      if (height === undefined) return undefined;
      highest = Math.max(highest, height);
    }
  }
  return highest > -Infinity ? highest : undefined;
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
  #seconds?: number;

  /** Returns how many birds to draw. */
  update({ camera, viewDistance, seconds, anchor }: Scene, skyline: Skyline): number {
    const flocks = this.#around(camera.position, Math.min(viewDistance, BIRD_SIGHT) + FLOCK_REACH);
    // One a frame, because it reads some hundred columns.
    const due = flocks.find(({ surveyedAt }) => surveyedAt === -Infinity) ??
      flocks.find(({ surveyedAt }) => Math.abs(seconds - surveyedAt) > SURVEY_SECONDS);
    if (due) Object.assign(due, { ground: groundUnder(due, skyline), surveyedAt: seconds });
    for (const flock of flocks) settle(flock, Math.max(seconds - (this.#seconds ?? seconds), 0));
    this.#seconds = seconds;
    const shown = flocks.filter(({ presence }) => presence > 0).slice(0, MOST_FLOCKS);
    this.block.setField(
      "g_Flocks",
      shown.map(({ x, y, z, seed, presence }) => (
        { point: [x - anchor.x, y - anchor.y, z - anchor.z], seed, presence }
      )),
    );
    return shown.length * FLOCK_SIZE;
  }

  #around(eye: Vec3, range: number): Flock[] {
    const known = this.#bySquare, squareOf = (coordinate: number): number => Math.floor(coordinate / TERRITORY);
    this.#bySquare = new Map();
    for (let row = squareOf(eye.z - range); row <= squareOf(eye.z + range); row++) {
      for (let column = squareOf(eye.x - range); column <= squareOf(eye.x + range); column++) {
        const key = `${column} ${row}`;
        this.#bySquare.set(key, known.has(key) ? known.get(key) : flockOf(column, row));
      }
    }
    return [...this.#bySquare.values()].filter((flock): flock is Flock =>
      !!flock && Math.hypot(flock.x - eye.x, flock.z - eye.z) < range
    );
  }
}
