// The blocks of the hall: a ring of columns under the ribs of an open dome, on a rock that floats.
import { Blueprint, type World } from "hewn";
import { type Exhibit, EXHIBITS } from "./exhibits.ts";
import { around, bay, BAYS, FLOOR, RADII, type Spot } from "./layout.ts";
import { PADS } from "./pads.ts";

/** Heights count from the floor that visitors stand on, so its blocks are at -1. */
type Put = (x: number, y: number, z: number, id: string) => void;

const MARBLE = "base:marble", GOLD = "gallery:gold", DARK = "gallery:dark_floor", PALE = "gallery:pale_floor";
const LAMP = "base:lamp", SCREEN = "gallery:screen";
const COLUMN_HEIGHT = 8, DOME_HEIGHT = 9, ROCK_DEPTH = 10;
const SCREEN_HEIGHT = 4, EYE_RADIUS = 4;

function* disc(radius: number): Generator<Spot & { out: number }> {
  const reach = Math.ceil(radius);
  for (let z = -reach; z <= reach; z++) {
    for (let x = -reach; x <= reach; x++) if (Math.hypot(x, z) < radius) yield { x, z, out: Math.hypot(x, z) };
  }
}

/** From 0 to 1, and the same in every hall. */
function luck(x: number, z: number): number {
  return Math.abs(Math.sin(x * 12.9 + z * 78.2) * 437.5) % 1;
}

function floorAt(x: number, z: number, out: number): string {
  const [inner, outer] = RADII.pool, aside = Math.min(Math.abs(x), Math.abs(z));
  if (out < 3.5) return out < 0.5 ? LAMP : aside === 0 || (Math.abs(x) === Math.abs(z) && out < 2) ? GOLD : PALE;
  if (out < inner - 1) return DARK;
  if (out < outer + 1) return out > inner && out < outer && aside > 1 ? "base:water" : PALE;
  return out < RADII.columns - 1.5 ? DARK : PALE;
}

function layGround(put: Put): void {
  for (const { x, z, out } of disc(RADII.edge)) {
    const id = floorAt(x, z, out),
      depth = 2 + Math.round(ROCK_DEPTH * (1 - (out / RADII.edge) ** 1.5) + luck(x, z) * 2);
    for (let y = -depth; y < -2; y++) put(x, y, z, "base:stone");
    put(x, -2, z, id !== "base:water" ? MARBLE : luck(x, z) < 0.2 ? "base:cyan_lamp" : "base:cyan_block");
    put(x, -1, z, id);
    if (out > RADII.edge - 1.45) put(x, 0, z, `${MARBLE}[shape=fence]`);
  }
  for (const { x, z } of PADS) put(x, -1, z, "gallery:pad");
}

/** A dark wall behind the exhibits lets the faint ones show. It is open behind those that are made of blocks. */
function raiseScreens(put: Put): void {
  for (const { x, z, out } of disc(RADII.columns + 1)) {
    const { name, setting } = EXHIBITS[(Math.round(Math.atan2(x, -z) / (2 * Math.PI) * BAYS) + BAYS) % BAYS];
    if (out < RADII.columns - 0.2 || (typeof setting === "object" && "mound" in setting)) continue;
    // Glass needs a pattern to bend.
    for (let y = 0; y < SCREEN_HEIGHT; y++) put(x, y, z, name === "glass" && (x + y) & 1 ? "base:white_block" : SCREEN);
    put(x, SCREEN_HEIGHT, z, `${MARBLE}[shape=slab]`);
  }
}

function raiseColumns(put: Put): void {
  for (const { x, z, out } of disc(RADII.columns + 1.5)) {
    const off = out - RADII.columns;
    if (off < -1.2) continue;
    if (Math.abs(off) < 0.8) put(x, COLUMN_HEIGHT, z, MARBLE);
    put(x, COLUMN_HEIGHT + 1, z, Math.abs(off) < 0.8 ? MARBLE : `${MARBLE}[shape=slab]`);
    // Blossom spills over the cornice in places.
    if (Math.sin(x * 0.45 + 1) + Math.sin(z * 0.5) + luck(x, z) < 0.9) continue;
    const drop = Math.abs(off) < 0.8 ? -2 : Math.floor(luck(z, x) * 3) - 1;
    for (let y = COLUMN_HEIGHT - drop; y <= COLUMN_HEIGHT + (drop < -1 ? 2 : 1); y++) {
      put(x, y, z, "base:cherry_leaves");
    }
  }
  for (let i = 0; i < BAYS; i++) {
    const { x, z } = around((i + 0.5) / BAYS, RADII.columns - 0.4);
    for (let y = 0; y < COLUMN_HEIGHT; y++) {
      put(x, y, z, y === COLUMN_HEIGHT - 1 ? GOLD : y === SCREEN_HEIGHT + 1 ? LAMP : MARBLE);
    }
  }
}

function spanDome(put: Put): void {
  const base = COLUMN_HEIGHT + 2, last = Math.acos(EYE_RADIUS / RADII.columns);
  for (const share of [0, 1, 2, 3, 4, 5, 6, 7].map((i) => i / 8)) {
    for (let angle = 0; angle < last; angle += 0.02) {
      const { x, z } = around(share, RADII.columns * Math.cos(angle));
      put(x, base + Math.round(DOME_HEIGHT * Math.sin(angle)), z, MARBLE);
    }
  }
  for (const { x, z, out } of disc(EYE_RADIUS + 0.6)) {
    if (out > EYE_RADIUS - 0.6) put(x, base + DOME_HEIGHT, z, x * z === 0 ? LAMP : GOLD);
  }
}

/** It opens to the south, and each wall has a colour for the ball to mirror. */
function buildAlcove(put: Put, { x, z }: Spot): void {
  for (let y = 0; y < 4; y++) {
    for (let along = -2; along <= 1; along++) {
      put(x - 2, y, z + along, y === 2 && along === 0 ? "base:red_lamp" : "base:red_block");
      put(x + 2, y, z + along, y === 2 && along === 0 ? "base:blue_lamp" : "base:blue_block");
    }
    for (let along = -1; along <= 1; along++) put(x + along, y, z - 2, (along + y) & 1 ? DARK : "base:white_block");
  }
}

function setUp(put: Put, { setting }: Exhibit, spot: Spot): void {
  const { x, z } = spot;
  if (typeof setting === "object" && "mound" in setting) {
    for (const cell of disc(1.5)) put(x + cell.x, 0, z + cell.z, setting.mound);
    for (const cell of disc(1.1)) put(x + cell.x, 1, z + cell.z, setting.mound);
    return;
  }
  put(x, 0, z, MARBLE);
  const front = around(Math.atan2(x, -z) / (2 * Math.PI), RADII.exhibits - 1.3);
  put(front.x, -1, front.z, LAMP);
  if (setting === "alcove") buildAlcove(put, spot);
  else if (setting) [1, 2].forEach((y) => put(x, y, z, setting.stack));
}

/** A later block takes the place of an earlier one. */
export function buildHall(world: World): void {
  const plan = new Blueprint(1), low = { x: 0, y: 0, z: 0 };
  const put: Put = (x, y, z, id) => {
    plan.set(x, y, z, id);
    [low.x, low.y, low.z] = [Math.min(low.x, x), Math.min(low.y, y), Math.min(low.z, z)];
  };
  layGround(put);
  raiseScreens(put);
  raiseColumns(put);
  spanDome(put);
  EXHIBITS.forEach((exhibit, i) => setUp(put, exhibit, bay(i)));
  world.build(plan, { ...low, y: FLOOR + low.y });
}
