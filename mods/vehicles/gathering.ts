// Which blocks belong to a vehicle.
import { type Blocks, type Mod, Refusal, type Vec3 } from "hewn";

export const MOST_BLOCKS = 8192;
const MOST_DECK_BLOCKS = 441;

const LEVEL: readonly Vec3[] = [{ x: 1, y: 0, z: 0 }, { x: -1, y: 0, z: 0 }, { x: 0, y: 0, z: 1 }, {
  x: 0,
  y: 0,
  z: -1,
}];
const DOWN: Vec3 = { x: 0, y: -1, z: 0 };
export const SIDES: readonly Vec3[] = [...LEVEL, { x: 0, y: 1, z: 0 }, DOWN];

const NATURAL_MATERIALS = ["soil", "gravel", "sand", "snow", "plant"];
const ROCK = /^base:(stone|slate|sandstone|crystal|\w+_ore)$/;

export function plus(a: Vec3, b: Vec3): Vec3 {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function minus(a: Vec3, b: Vec3): Vec3 {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function keyOf({ x, y, z }: Vec3): string {
  return `${x} ${y} ${z}`;
}

/** The id without its shape. */
export function kindAt(blocks: Blocks, { x, y, z }: Vec3): string {
  return blocks.getBlock(x, y, z).split("[")[0];
}

/** Whether a block is no part of the landscape. Rock that has been given a shape is not. */
export function isBuilt(mod: Mod, blocks: Blocks, { x, y, z }: Vec3): boolean {
  const info = mod.blockInfo(blocks.getBlock(x, y, z));
  if (!info || info.draw === "liquid") return false;
  if (info.shape !== "cube" || info.block === "base:torch") return true;
  return !NATURAL_MATERIALS.includes(info.material) && !ROCK.test(info.block);
}

/** Undefined if there are more than `most`. */
function flood(
  starts: Vec3[],
  steps: readonly Vec3[],
  most: number,
  joins: (cell: Vec3) => boolean,
): Vec3[] | undefined {
  const found = [...starts], seen = new Set(starts.map(keyOf));
  for (const from of found) {
    if (found.length > most) return undefined;
    for (const step of steps) {
      const cell = plus(from, step), key = keyOf(cell);
      if (!seen.has(key) && seen.add(key) && joins(cell)) found.push(cell);
    }
  }
  return found;
}

/** The built blocks that touch these, face to face, with the flowers that stand on them. */
export function gather(mod: Mod, blocks: Blocks, starts: Vec3[], allows: (cell: Vec3) => boolean): Vec3[] | undefined {
  const built = flood(starts, SIDES, MOST_BLOCKS, (cell) => allows(cell) && isBuilt(mod, blocks, cell));
  const isFlower = (cell: Vec3): boolean =>
    mod.blockInfo(kindAt(blocks, cell))?.draw === "plant" && !isBuilt(mod, blocks, cell);
  return built?.concat(built.map((cell) => minus(cell, DOWN)).filter(isFlower));
}

/** The floor that a control stands on, as far as it is of one kind of block. So a shaft or a landing of another stays. */
export function deckUnder(mod: Mod, blocks: Blocks, control: Vec3): Vec3[] {
  const start = plus(control, DOWN), kind = kindAt(blocks, start);
  if (!isBuilt(mod, blocks, start)) throw new Refusal("Put it on a deck that you have built, of planks for example.");
  const deck = flood(
    [start],
    LEVEL,
    MOST_DECK_BLOCKS,
    (cell) => kindAt(blocks, cell) === kind && isBuilt(mod, blocks, cell),
  );
  if (deck) return deck;
  throw new Refusal(
    `A deck has at most ${MOST_DECK_BLOCKS} blocks. Make it of another block than the floor around it.`,
  );
}

/** A deck, and all that is built on it within its outline. */
export function withLoad(mod: Mod, blocks: Blocks, deck: Vec3[]): Vec3[] {
  const [{ y }] = deck, outline = new Set(deck.map(keyOf));
  const all = gather(mod, blocks, deck, (cell) => cell.y > y && outline.has(keyOf({ ...cell, y })));
  if (all) return all;
  throw new Refusal(`A deck carries at most ${MOST_BLOCKS} blocks. Part it from what is above it.`);
}
