import { deepStrictEqual as equal, ok } from "node:assert";
import { test } from "node:test";
import type { Vec3 } from "hewn";
import { openTestWorld, type TestWorld } from "hewn/testing";
import { seededRandom } from "./random.ts";

const WATER = "base:water", LAVA = "base:lava", FIRE = "elements:fire", STONE = "base:stone", SAND = "base:sand";
const PLANKS = "base:oak_planks", SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];

let shared: TestWorld | undefined;

/** A bare floor under y = 0. Loading the mods takes longer than most tests, so they share a world. */
async function open(): Promise<TestWorld> {
  const world = shared ??= await openTestWorld(new URL("probe/", import.meta.url), ["campfire"]);
  for (const line of ["setting fire-spread on", "setting fire-reach 48", "freeze"]) world.command(line);
  for (const object of world.objectsNear({ x: 0, y: 0, z: 0 }, 30)) object.destroy();
  world.fill(-30, -6, -30, 30, 15, 30, "air");
  world.fill(-30, -3, -30, 30, -1, 30, STONE);
  return world;
}

/** Waits until nothing has been updated for longer than any block's delay. */
function settle(world: TestWorld): void {
  for (let round = 0, updates = -1; updates < world.logs.length; round++) {
    ok(round < 400, "it never comes to rest");
    updates = world.logs.length;
    world.wait(1.2);
  }
}

function find(world: TestWorld, prefix: string, lowest: number = -3): (Vec3 & { block?: string })[] {
  return world.copy({ x: -30, y: lowest, z: -30 }, { x: 30, y: 15, z: 30 }).voxels
    .filter(({ block }) => block!.startsWith(prefix))
    .map(({ x, y, z, block }) => ({ x: x - 30, y: y + lowest, z: z - 30, block }));
}

/** A source is 0, and anything else than the liquid is undefined. */
function levelOf(id: string, liquid: string = WATER): number | undefined {
  return id.startsWith(liquid) ? Number(id.match(/\d/)?.[0] ?? 0) : undefined;
}

function row(world: TestWorld, length: number, liquid: string): string {
  return Array.from({ length }, (_, x) => levelOf(world.getBlock(x, 0, 0), liquid) ?? ".").join("");
}

function hut(world: TestWorld, x: number, id: string): void {
  world.fill(x, 0, 1, x + 4, 3, 5, id);
  world.fill(x + 1, 0, 2, x + 3, 2, 4, "air");
  world.fill(x + 2, 0, 1, x + 2, 1, 1, "air");
}

test("a wooden hut burns down, and the stone one beside it keeps what is in it", async () => {
  const world = await open(), ada = world.join("Ada");
  hut(world, 0, PLANKS);
  hut(world, 5, "base:stone_brick");
  world.fill(7, 0, 1, 7, 1, 1, "base:stone_brick");
  world.setBlock(6, 0, 3, "base:bookshelf");
  const [planks, bricks] = [PLANKS, "base:stone_brick"].map((id) => find(world, id).length);
  ada.hold(world.getTemplate("elements:firesteel").createIn(ada.player));
  ada.click({ x: 1, y: -1, z: 0 });
  equal(world.getBlock(1, 0, 0), FIRE);
  ada.leave();
  world.wait(8);
  world.restart();
  settle(world);
  ok(find(world, PLANKS).length < planks / 10);
  equal([find(world, "base:stone_brick").length, world.getBlock(6, 0, 3)], [bricks, "base:bookshelf"]);
  equal(find(world, FIRE), []);
});

test("a fire goes no farther than its reach, and with spread off it only burns out", async () => {
  const world = await open();
  world.fill(-15, 0, -15, 15, 0, 15, "base:oak_leaves");
  world.command("setting fire-spread off");
  const chest = world.getTemplate("base:chest").createAt(1, 1, 0);
  world.setBlock(0, 1, 0, FIRE);
  world.setBlock(16, 0, 0, LAVA);
  settle(world);
  equal([find(world, "base:oak_leaves").length, find(world, FIRE), chest.label], [31 * 31, [], "Chest"]);

  world.fill(16, 0, -4, 20, 0, 4, "air");
  world.command("setting fire-spread on");
  world.command("setting fire-reach 10");
  world.setBlock(0, 1, 0, FIRE);
  settle(world);
  const isFar = ({ x, z }: Vec3): boolean => Math.abs(x) + Math.abs(z) > 10, left = find(world, "base:oak_leaves");
  equal(left.filter(isFar).length, 31 * 31 - 221);
  ok(left.length < 31 * 31 - 10);
});

test("water puts out flames and campfires, and washes plants away", async () => {
  const world = await open();
  const logs = world.getTemplate("campfire:firewood").createAt(1, 0, 0);
  world.setBlock(2, 0, 0, FIRE);
  world.setBlock(0, 0, 1, "base:poppy");
  world.wait(0.6);
  equal(logs.locals.lit, true);
  world.setBlock(0, 0, 0, WATER);
  world.wait(2);
  equal([logs.locals.lit, row(world, 3, WATER), levelOf(world.getBlock(0, 0, 1))], [false, "076", 7]);
});

test("fire chars a chest and spares what it holds, and burns up a match but not a bucket", async () => {
  const world = await open(), bob = world.join("Bob");
  const [chest, match, bucket, logs] = [
    world.getTemplate("base:chest").createAt(3, 0, 0),
    world.getTemplate("campfire:match").createAt(2, 0, 1),
    world.getTemplate("campfire:bucket").createAt(2, 0, -1),
    world.getTemplate("campfire:firewood").createAt(-2, 0, 0),
  ];
  chest.inventory!.add(PLANKS, 5);
  const kept = world.getTemplate("campfire:match").createIn(chest);
  world.setBlock(2, 0, 0, FIRE);
  world.wait(6);
  equal([chest.label, chest.inventory!.count(PLANKS), kept.exists], ["Charred chest", 5, true]);
  equal([match.exists, bucket.exists, logs.locals.lit], [false, true, false]);
  bob.hold(world.getTemplate("elements:firesteel").createIn(bob.player));
  bob.click(logs);
  bob.leave();
  equal(logs.locals.lit, true);
});

test("lava is slower and shorter than water, sets fire to wood, and meets water as rock", async () => {
  const world = await open();
  world.setBlock(0, 0, 0, LAVA);
  world.setBlock(14, 0, 0, WATER);
  world.setBlock(-4, 0, 0, PLANKS);
  world.wait(1.5);
  ok(row(world, 5, LAVA) === "06..." && find(world, WATER).length > 5);
  settle(world);
  equal([row(world, 5, LAVA), row(world, 15, WATER), find(world, PLANKS)], ["0642.", ".......12345670", []]);

  world.setBlock(4, 0, 0, WATER);
  world.setBlock(14, 1, 0, LAVA);
  settle(world);
  equal([world.getBlock(3, 0, 0), world.getBlock(14, 0, 0)], ["base:cobblestone", STONE]);
  world.setBlock(0, 1, 0, WATER);
  settle(world);
  equal(world.getBlock(0, 0, 0), STONE);
});

test("water heads for a drop, and a fall into nothing ends", async () => {
  const world = await open();
  world.fill(3, -3, 0, 3, -1, 0, "air");
  world.setBlock(0, 0, 0, WATER);
  settle(world);
  equal([row(world, 5, WATER), find(world, WATER, -200).length], ["0765.", 4 + 128]);
  world.setBlock(0, 0, 0, "air");
  settle(world);
  equal(find(world, WATER, -200), []);
});

test("a hole in a lake's bed or bank fills, only water renews itself, and then nothing runs", async () => {
  const world = await open();
  world.fill(0, -2, 0, 6, -1, 6, WATER);
  world.fill(10, -1, 0, 12, -1, 0, LAVA);
  world.fill(2, -2, 2, 3, -1, 3, "air");
  world.fill(-12, -2, 2, -1, -1, 4, "air");
  world.fill(-5, -6, 1, -1, -4, 5, STONE);
  world.fill(-4, -5, 2, -3, -3, 4, "air");
  world.setBlock(11, -1, 0, "air");
  settle(world);
  equal(find(world, WATER, -6).map(({ block }) => block), Array(7 * 7 * 2 + 12 * 3 * 2 + 2 * 3 * 3).fill(WATER));
  equal(world.getBlock(11, -1, 0), `${LAVA}[level=6]`);
  const { length } = world.logs;
  world.restart();
  world.wait(10);
  equal(world.logs.length, length);
});

test("a lake that spills onto open ground floods only so far", async () => {
  const world = await open();
  world.fill(0, 0, 0, 6, 0, 6, WATER);
  settle(world);
  const wet = find(world, WATER);
  equal([wet.filter(({ block }) => block === WATER).length, wet.length], [49, 49 + 4 * 7 * 7 + 4 * 21]);
});

/** The levels that the sources give the cells that are wet, by a plain flood from the sources outwards. */
function recompute(world: TestWorld, wet: Vec3[]): (number | undefined)[] {
  const at = (x: number, y: number, z: number): string => world.getBlock(x, y, z);
  const levels = new Map<string, number>(), queue = wet.filter(({ x, y, z }) => at(x, y, z) === WATER);
  for (const { x, y, z } of queue) levels.set(`${x},${y},${z}`, 8);
  const raise = (x: number, y: number, z: number, level: number): void => {
    if (!levelOf(at(x, y, z)) || level <= (levels.get(`${x},${y},${z}`) ?? 0)) return;
    levels.set(`${x},${y},${z}`, level);
    queue.push({ x, y, z });
  };
  for (const { x, y, z } of queue) {
    const below = at(x, y - 1, z), level = levels.get(`${x},${y},${z}`)!;
    ok(below !== "air", `the water at ${x} ${y} ${z} hangs`);
    raise(x, y - 1, z, 8);
    if (below !== STONE && !(below === WATER && at(x, y, z) === WATER)) continue;
    for (const [dx, dz] of SIDES) raise(x + dx, y, z + dz, level - 1);
  }
  return wet.map(({ x, y, z }) => levels.get(`${x},${y},${z}`));
}

test("after any edits, water has the levels of a plain flood, and without sources it all drains", async () => {
  const world = await open(), random = seededRandom(7), below = (limit: number) => Math.floor(random() * limit);
  world.fill(-1, 0, -1, 9, 6, 9, STONE);
  for (let round = 0; round < 12; round++) {
    world.fill(0, 0, 0, 8, 6, 8, "air");
    for (let edit = 0; edit < 150; edit++) {
      const id = edit % 25 === 0 ? WATER : edit % 3 ? STONE : "air";
      world.setBlock(below(9), below(id === WATER ? 5 : 3), below(9), id);
      if (edit % 5 === 0) world.tick(below(6));
    }
    settle(world);
    const wet = find(world, WATER, 0);
    equal(wet.map(({ block }) => levelOf(block!) || 8), recompute(world, wet));
    for (const { x, y, z, block } of wet) if (block === WATER) world.setBlock(x, y, z, STONE);
    settle(world);
    equal(find(world, WATER, 0), []);
  }
});

test("sand and gravel keep their order in each column and end on the ground, whatever is vetoed meanwhile", async () => {
  const world = await open(), random = seededRandom(3), below = (limit: number) => Math.floor(random() * limit);
  const column = (x: number, z: number): string[] => Array.from({ length: 12 }, (_, y) => world.getBlock(x, y, z));
  const places = Array.from({ length: 25 }, (_, i) => [i % 5, Math.floor(i / 5)]);
  const grains = (): string[][] => places.map(([x, z]) => column(x, z).filter((id) => /sand|gravel/.test(id)));
  world.fill(-1, 0, -1, 5, 12, 5, STONE);
  for (let round = 0; round < 8; round++) {
    world.fill(0, 0, 0, 4, 12, 4, "air");
    world.command(`freeze ${round % 2 ? below(8) : -9}`);
    for (let i = 0; i < 120; i++) {
      world.setBlock(below(5), below(12), below(5), [SAND, SAND, "base:gravel", WATER, "base:fern"][below(5)]);
    }
    const before = grains();
    settle(world);
    equal(grains(), before);
    if (round % 2 === 0) equal(places.map(([x, z], i) => column(x, z).slice(0, before[i].length)), before);
  }
});

test("a lake closes over sand, and sand over nothing stays", async () => {
  const world = await open();
  world.fill(0, -2, 0, 2, -1, 2, LAVA);
  world.setBlock(1, 4, 1, SAND);
  world.setBlock(40, 4, 0, SAND);
  settle(world);
  equal([-2, -1, 0].map((y) => world.getBlock(1, y, 1)), [SAND, LAVA, "air"]);
  equal(world.getBlock(40, 4, 0), SAND);
});

test("another mod's blocks flow, fall and burn", async () => {
  const world = await open();
  world.setBlock(0, 0, 0, "probe:tar");
  world.setBlock(9, 5, 0, "probe:ash");
  world.setBlock(20, 0, 0, FIRE);
  world.setBlock(21, 0, 0, "probe:beam");
  world.setBlock(19, 0, 0, "probe:straw");
  settle(world);
  equal([row(world, 4, "probe:tar"), world.getBlock(9, 0, 0)], ["052.", "probe:ash"]);
  equal([world.getBlock(19, 0, 0), world.getBlock(21, 0, 0)], ["air", "air"]);
});
