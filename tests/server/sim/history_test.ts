import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { testWorld } from "../../support/simulation.ts";

const BUILDER = `
mod.command("box", { help: "", run({ args: [side, id, rate] }) {
  mod.world.replace({ x: 2, y: 0, z: 2 }, { x: +side + 1, y: +side - 1, z: +side + 1 }, id, { rate: rate ? +rate : undefined });
} });
mod.command("stop", { help: "", run: () => mod.world.builds.forEach((build) => build.cancel()) });`;

const row = (world, length = 3) => Array.from({ length }, (_, x) => world.getBlock(x + 2, 0, 2).replace("base:", ""));

Deno.test("each player and the console undo and redo their own deeds, across a restart", async () => {
  const world = await testWorld(BUILDER), ada = world.join("Ada"), bob = world.join("Bob");
  const turn = (player, line) => (player.say(line), world.tick(3), player.messages.at(-1));
  ada.setBlock(2, 0, 2, "base:brick");
  bob.setBlock(3, 0, 2, "base:stone");
  ada.setBlock(4, 0, 2, "base:door");
  ada.use({ x: 4, y: 1, z: 2 });
  world.restart();
  assertEquals([turn(ada, "/undo"), row(world), world.getBlock(4, 1, 2)], [
    "Undid 2 blocks.",
    ["brick", "stone", "air"],
    "air",
  ]);
  assertEquals([turn(ada, "/undo"), turn(ada, "/undo")], ["Undid 1 block.", "There is nothing to undo."]);
  assertEquals([turn(ada, "/redo"), row(world)], ["Redid 1 block.", ["brick", "stone", "air"]]);

  assertEquals(world.command("box 70 base:sand"), { ok: true, output: ["Changed 343,000 blocks."] });
  bob.setBlock(2, 0, 2, "air");
  bob.setBlock(2, 0, 2, "base:marble");
  assertEquals([world.command("undo").output, row(world)], [["Undid 342,999 blocks."], ["marble", "stone", "air"]]);
  assertEquals([world.command("redo").output, world.getBlock(71, 69, 71)], [["Redid 342,999 blocks."], "base:sand"]);
  ada.setBlock(0, 3, 0, "base:brick");
  assertEquals(turn(ada, "/redo"), "There is nothing to redo.");
});

Deno.test("a build keeps to its rate, goes up layer by layer, shows progress, resumes, and can be stopped or undone", async () => {
  const world = await testWorld(BUILDER), ada = world.join("Ada");
  const heights = () => world.copy({ x: 2, y: 0, z: 2 }, { x: 41, y: 39, z: 41 }).voxels.map(({ y }) => y);
  ada.say("/box 40 base:brick 1000");
  world.wait(2);
  assertEquals([heights().length, Math.max(...heights())], [2000, 1]);
  assertEquals(ada.meters.map(({ max }) => max), [100]);
  world.restart();
  world.wait(2);
  assertEquals([heights().length, Math.max(...heights())], [4100, 2]);
  assert(world.builds[0].by === "Ada" && Math.abs(world.builds[0].progress - 4100 / 64_000) < 0.04);
  ada.say("/stop");
  assertEquals([ada.messages.at(-1), ada.meters], ["Cancelled. Changed 4,150 blocks.", []]);
  ada.say("/box 40 base:stone 20000");
  world.tick(5);
  ada.say("/undo 2");
  world.wait(1);
  assertEquals([heights(), world.builds], [[], []]);
  ada.say("/box 3 base:stone 5");
  world.wait(6);
  assertEquals([heights().length, ada.messages.at(-1)], [27, "Changed 27 blocks."]);
});

Deno.test("history names who changed a block, how and when, until it is too old", async () => {
  const world = await testWorld(BUILDER), ada = world.join("Ada");
  ada.setBlock(2, 0, 2, "base:brick");
  world.wait(61);
  ada.say("/box 1 base:stone");
  world.tick();
  world.command("setblock 2 0 2 air");
  assertEquals(world.command("history 2 0 2").output.map((line) => line.replace(/, 2030.*UTC/, "")), [
    "just now: the console (setblock) changed base:stone to air",
    "just now: Ada (m) changed base:brick to base:stone",
    "1m ago: Ada changed air to base:brick",
  ]);
  assertMatch(world.command("setting history-days -1").output[0], /from 0 up to 36500/);
  world.command("setting history-days 0.0005");
  world.wait(15);
  assertEquals(world.command("history 2 0 2").output.length, 2);
  world.wait(40);
  world.restart();
  assertEquals([world.command("history 2 0 2").output, world.getBlock(2, 0, 2)], [
    ["No change of 2 0 2 is on record."],
    "air",
  ]);
});

Deno.test("rollback agrees with a list of changes for each block", async () => {
  const world = await testWorld(`mod.command("put", { help: "", run({ args: [from, to, y, id] }) {
    if (from === to) mod.world.setBlock(+from, +y, 0, id); else mod.world.fill(+from, +y, 0, +to, +y, 0, id);
  } });`);
  const names = ["Ada", "Bob", "Cyd"],
    players = names.map((name) => world.join(name)),
    x = fc.integer({ min: -2, max: 1 });
  const who = fc.nat(2), id = fc.constantFrom("air", "base:stone", "base:brick", "base:marble");
  const step = fc.oneof(
    { weight: 3, arbitrary: fc.record({ who, from: x, to: x, id }) },
    fc.record({ who, back: fc.nat(12) }),
  );
  let y = 10, reverted = 0;
  await fc.assert(
    fc.property(fc.array(step, { minLength: 8, maxLength: 30 }), (steps) => {
      const lists = new Map([-2, -1, 0, 1].map((x) => [x, []])), top = (list) => list.at(-1)?.id ?? "air";
      // Each step takes a second, and no rollback reaches back into another run.
      y++;
      steps.forEach(({ who, from, to, id, back }, now) => {
        const span = Math.min(back, now);
        if (id) players[who].say(`/put ${from} ${to} ${y} ${id}`);
        else world.command(`rollback ${names[who].toLowerCase()} ${span}.5s`);
        world.tick(id ? 19 : 18);
        for (const [x, list] of lists) {
          if (id && x >= Math.min(from, to) && x <= Math.max(from, to) && top(list) !== id) list.push({ who, id, now });
          const kept = list.slice(0, list.findLastIndex((change) => change.who !== who || change.now < now - span) + 1);
          // A rollback that changes nothing in a block leaves no trace there.
          if (!id && top(kept) !== top(list)) reverted += list.splice(kept.length).length;
        }
        assertEquals(
          [...lists.keys()].map((x) => world.getBlock(x, y, 0)),
          [...lists.values()].map(top),
          `after step ${now}`,
        );
      });
    }),
    { seed: 1, numRuns: 40 },
  );
  assert(reverted > 40, `only ${reverted} changes were reverted`);
});

Deno.test("a veto stops a build before it starts, or the part that has been protected since", async () => {
  const world = await testWorld(`${BUILDER}
    mod.on("areaChanging", ({ high, by, veto }) => mod.storage.get("on") && high.x >= 32 && veto("Not for " + by?.name));
    mod.command("guard", { help: "", run: () => mod.storage.set("on", true) });`);
  const ada = world.join("Ada");
  world.command("box 40 base:stone");
  world.command("guard");
  ada.say("/box 40 base:brick");
  assertEquals([ada.messages.at(-1), world.command("fill 0 0 0 32 0 0 air").ok], ["Not for Ada", false]);
  assertEquals(world.command("undo").output, ["Undid 48,000 blocks. 16,000 blocks on protected land stayed."]);
});
