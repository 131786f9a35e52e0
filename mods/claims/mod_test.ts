import { deepStrictEqual as equal, match, ok } from "node:assert";
import { test } from "node:test";
import { openTestWorld, type TestPlayer, type TestWorld } from "hewn/testing";
import { overlaps, type Plot, plotAround } from "./plot.ts";
import { PlotIndex } from "./plot_index.ts";

const REFUSAL = "This land belongs to Ada.", BRICK = "base:brick", PLANKS = "base:oak_planks", FIRE = "elements:fire";

/** Ada owns from x = 100 to 109, and Bob hovers just west of that. */
async function open(): Promise<{ world: TestWorld; ada: TestPlayer; bob: TestPlayer }> {
  const world = await openTestWorld(new URL("probe/", import.meta.url));
  world.fill(85, -1, -15, 115, -1, 15, "base:stone");
  const [ada, bob] = ["Ada", "Bob"].map((name) => arrive(world, name));
  ada.say("/claim 100 -9 109 9");
  return { world, ada, bob };
}

function arrive(world: TestWorld, name: string, isAdmin: boolean = false): TestPlayer {
  const visitor = world.join(name, { isAdmin });
  visitor.player.teleport(99.5, 2, -1.5);
  world.tick();
  return visitor;
}

function answer(player: TestPlayer, line: string): string {
  const { length } = player.messages;
  player.say(line);
  return player.messages.slice(length).join("\n");
}

function settle(world: TestWorld): void {
  for (let round = 0, updates = -1; updates < world.logs.length; round++) {
    ok(round < 200, "it never comes to rest");
    updates = world.logs.length;
    world.wait(1.2);
  }
}

function land(world: TestWorld): unknown {
  return world.copy({ x: 100, y: 0, z: -9 }, { x: 109, y: 9, z: 9 }).voxels;
}

test("a claim holds against edits, except those of its owner, friends, admins and the console", async () => {
  const { world, ada, bob } = await open();
  equal([bob.setBlock(99, 0, 0, BRICK), bob.setBlock(100, 0, 0, BRICK)], [true, false]);
  equal([bob.messages.at(-1), bob.setBlock(100, -1, 0, "air")], [REFUSAL, false]);
  ok(ada.setBlock(100, 0, 0, BRICK) && arrive(world, "Root", true).setBlock(100, 0, 1, BRICK));
  ok(world.command(`fill 101 0 0 101 0 1 ${BRICK}`).ok && world.setBlock(102, 0, 0, BRICK));

  ada.say("/trust bOB");
  world.restart();
  ok(bob.setBlock(100, 1, 0, BRICK));
  ada.say("/untrust BOB");
  bob.say("/undo");
  world.tick(2);
  equal([bob.setBlock(100, 1, 0, "air"), world.getBlock(100, 1, 0)], [false, BRICK]);
  ada.say("/unclaim 1");
  world.restart();
  ok(bob.setBlock(100, 1, 0, "air"));
});

test("claims keep to their limits, their world, and clear of each other and the spawn", async () => {
  const { world, ada, bob } = await open(), root = arrive(world, "Root", true);
  match(answer(bob, "/claim"), /overlaps Ada's claim 1: 10 × 19/);
  match(answer(bob, "/claim 16 16 20 20"), /spawn is for everyone/);
  match(answer(bob, "/claim 200 0 399 199"), /40000 blocks of ground, and you have 16384/);
  match(answer(bob, "/claim 200 0 999 0"), /at most 256/);
  for (const words of ["x", "-1", "1 2", "1 2 3 NaN", "1 2 3 1e99"]) {
    match(answer(bob, `/claim ${words}`), /how far|not a coordinate/);
  }
  match(answer(bob, "/claim ~ ~ ~-4 ~4"), /claim 2: 5 × 5 blocks, from 95 -2 to 99 2/);
  match(answer(bob, "/claims"), /claim 2[^]*16359 blocks/);
  match(answer(bob, "/unclaim 1"), /belongs to Ada/);
  match(answer(ada, "/whose"), /Bob's claim 2/);
  world.command("setting claim-count 1");
  match(answer(bob, "/claim 300 0 301 1"), /may have 1 claims/);
  match(answer(root, "/claim -1000000000 -1000000000 50 1000000000"), /You now own/);
  match(answer(root, "/unclaim"), /Ended Bob's/);

  bob.player.teleport(99.5, 2, -1.5, world.worlds.create("other"));
  world.tick();
  ok(bob.setBlock(100, 0, 0, BRICK));
});

test("a claim holds against pastes, and a rollback passes", async () => {
  const { world, ada, bob } = await open(), before = land(world);
  equal(answer(bob, "/stamp 97 0 3"), REFUSAL);
  world.tick(2);
  equal([land(world), world.getBlock(97, 0, 3)], [before, "air"]);
  ada.say("/trust Bob");
  bob.say("/stamp 97 0 3");
  ada.say("/untrust Bob");
  equal(world.getBlock(100, 0, 3), BRICK);
  world.command("rollback Bob 1h");
  equal(land(world), before);
});

test("strangers cannot use doors, chests or tools in a claim, but can reach creatures", async () => {
  const { world, ada, bob } = await open(), chest = world.getTemplate("base:chest").createAt(101, 0, 0);
  ada.setBlock(100, 0, 1, "base:door");
  const before = land(world), { length } = bob.messages;
  bob.use({ x: 100, y: 0, z: 1 });
  bob.choose("Pick up", chest);
  bob.click(world.getTemplate("probe:hen").createAt(101, 0, -2));
  bob.hold(world.getTemplate("elements:firesteel").createIn(bob.player));
  bob.click({ x: 100, y: -1, z: 0 });
  equal([bob.messages.slice(length), land(world)], [[REFUSAL, REFUSAL, "Cluck.", REFUSAL], before]);
});

test("a stranger's fire burns up to the border and dies there", async () => {
  const { world, bob } = await open();
  world.fill(96, 0, 0, 103, 1, 3, PLANKS);
  const before = land(world), chest = world.getTemplate("base:chest").createAt(100, 0, -1);
  bob.hold(world.getTemplate("elements:firesteel").createIn(bob.player));
  bob.click({ x: 99, y: -1, z: -1 });
  equal(world.getBlock(99, 0, -1), FIRE);
  settle(world);
  equal([world.getBlock(99, 0, 0), land(world), chest.label], ["air", before, "Chest"]);
});

test("a stranger's water and lava stop at the border and rest, even when the owner stirs them", async () => {
  const { world, ada, bob } = await open();
  world.fill(100, 0, 0, 100, 2, 2, PLANKS);
  const before = land(world);
  for (const liquid of ["base:lava", "base:water"]) {
    ok(bob.setBlock(98, 0, 0, liquid));
    settle(world);
    ok(world.getBlock(99, 0, -1).startsWith(liquid));
    equal(land(world), before);
    bob.setBlock(98, 0, 0, "air");
    settle(world);
  }
  bob.setBlock(98, 0, -2, "base:lava");
  settle(world);
  ok(ada.setBlock(100, 0, -2, PLANKS) && ada.setBlock(100, 0, -2, "air"));
  settle(world);
  equal(land(world), before);
});

test("a stranger's lake fills a trench only as far as the border", async () => {
  const { world, bob } = await open();
  world.fill(88, 0, -5, 106, 0, 5, "base:stone");
  world.fill(90, 0, -3, 96, 0, 3, "base:water");
  world.fill(98, 0, 0, 104, 0, 0, "air");
  settle(world);
  const before = land(world);
  bob.setBlock(97, 0, 0, "air");
  settle(world);
  equal([world.getBlock(99, 0, 0), land(world)], ["base:water", before]);
});

test("what a stranger wakes from outside runs its course within the claim", async () => {
  const { world, bob } = await open();
  // Sand with nothing below stays, until something wakes it.
  world.setBlock(100, -1, 0, "air");
  world.setBlock(100, 2, 0, "base:sand");
  world.setBlock(100, 3, 0, "base:dead_bush");
  settle(world);
  world.setBlock(100, -1, 0, "base:stone");
  bob.setBlock(99, 2, 0, BRICK);
  settle(world);
  equal([0, 1, 2, 3].map((y) => world.getBlock(100, y, 0)), ["base:sand", "air", "air", "air"]);
});

test("a stranger's grid cannot lift from a claim or enter it, and the owner's cannot be taken or changed", async () => {
  const { world, ada, bob } = await open();
  world.fill(99, 0, 1, 100, 0, 1, PLANKS);
  equal(answer(bob, "/lift 100 0 1"), REFUSAL);
  ada.say("/lift 100 0 1");
  bob.say("/lift 99 0 1");
  const [hers, his] = world.grids;
  equal([bob.setBlock(0, 1, 0, BRICK, hers), bob.setBlock(0, 1, 0, BRICK, his)], [false, true]);
  bob.say("/sail 0 103");
  equal(hers.pose.x, 100.5);
  ada.say("/sail 0 103");
  bob.say("/sail 1 100");
  equal([hers.pose.x, his.pose.x, his.moveTo({ x: 100.5 })], [103.5, 99.5, false]);
});

test("a grid that was there before the claim can leave, but not land or come back", async () => {
  const { world, ada, bob } = await open();
  ada.say("/unclaim all");
  world.setBlock(102, 0, 1, "base:trapdoor");
  bob.say("/lift 102 0 1");
  ada.say("/claim 100 -9 109 9");
  world.restart();
  const [grid] = world.grids, { length } = bob.messages;
  bob.click({ x: 0, y: 0, z: 0, grid });
  equal(bob.messages.length, length);
  equal(answer(bob, "/land 0"), REFUSAL);
  for (const x of [101, 100, 99, 100]) bob.say(`/sail 0 ${x}`);
  equal(grid.pose.x, 99.5);
});

test("the index finds what a search of all plots finds", () => {
  let seed = 1;
  const random = (): number => (seed = seed * 48_271 % 2_147_483_647) / 2_147_483_647;
  const anyPlot = (): Plot => {
    const [x, z] = [random(), random()].map((share) => (share - 0.5) * 4000), side = () => 10 ** (random() * 3.5);
    return plotAround([{ x, z }, { x: x + side(), z: z - side() }]);
  };
  const index = new PlotIndex<Plot>(), plots = Array.from({ length: 200 }, anyPlot);
  plots.forEach((plot) => index.add(plot));
  plots.splice(100).forEach((plot) => index.delete(plot));
  for (const query of [...plots, ...Array.from({ length: 300 }, anyPlot)]) {
    equal(new Set(index.touching(query)), new Set(plots.filter((plot) => overlaps(plot, query))));
    const corner = plotAround([{ x: query.x2, z: query.z1 }]), found = index.at(corner.x1, corner.z1);
    ok(found ? overlaps(found, corner) : !plots.some((plot) => overlaps(plot, corner)));
  }
});
