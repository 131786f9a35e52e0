import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { testWorld } from "../../support/simulation.ts";

const SCARCE = `
mod.template("coin", { parents: ["base:item"], stacks: true });
mod.recipe("coin", { gives: "m:coin", count: 3, needs: { "base:stone": 2, "base:sand": 1 } });
mod.on("playerJoined", ({ player }) => player.setRules({ creative: false, digTimes: { stone: 1, other: 0 } }));
mod.on("blocksDropped", ({ id, count }) => console.log(count, id));
mod.on("playerLanded", ({ speed }) => console.log("landed", Math.round(speed / 5)));`;

Deno.test("without creative rules, blocks are spent, digging takes time, and there is no undo", async () => {
  const world = await testWorld(SCARCE), ada = world.join("Ada"), { inventory } = ada.player;
  assertEquals([inventory.count("base:stone"), ada.setBlock(2, 0, 0, "base:stone"), inventory.add("base:stone", 3)], [
    0,
    false,
    0,
  ]);
  assertEquals([
    ada.setBlock(2, 0, 0, "base:stone[shape=slab]"),
    ada.setBlock(2, 0, 0, "base:stone"),
    ada.setBlock(3, 0, 0, "base:sand"),
  ], [true, false, false]);
  assertEquals([ada.setBlock(2, 0, 0, "air"), ada.dig(2, 0, 0, 0.5), ada.dig(2, 0, 0, 1)], [false, false, true]);
  ada.drop();
  ada.say("/undo");
  assertEquals([inventory.count("base:stone"), ada.messages.at(-1)], [1, "You can undo only in creative play."]);
  world.setBlock(0, -8, 0, "base:stone");
  ada.press({}, 2);
  assertEquals(world.logs, ["[m] 1 base:stone", "[m] landed 4"]);
});

Deno.test("adding, taking and crafting agree with counting, up to a full inventory, and last through a restart", async () => {
  const world = await testWorld(SCARCE), ids = ["base:stone", "base:sand", "m:coin"];
  const step = fc.tuple(fc.constantFrom("add", "add", "remove", "craft"), fc.nat(2), fc.oneof(fc.nat(3), fc.nat(1500)));
  let runs = 0;
  await fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), (steps) => {
      const ada = world.join(`Ada${runs++}`),
        counts = [0, 0, 0],
        actual = () => ids.map((id) => ada.player.inventory.count(id));
      const slots = (counts) => counts.reduce((sum, count) => sum + Math.ceil(count / 99), 0);
      for (const [action, kind, count] of steps) {
        const crafted = [counts[0] - 2, counts[1] - 1, counts[2] + 3], before = counts[kind];
        if (action === "craft") ada.craft("m:coin");
        const result = action !== "craft" && ada.player.inventory[action](ids[kind], count);
        if (action === "add") counts[kind] = Math.min(before + count, 99 * (27 - slots(counts.with(kind, 0))));
        if (action === "remove" && count <= before) counts[kind] -= count;
        if (action === "craft" && Math.min(...crafted) >= 0 && slots(crafted) <= 27) counts.splice(0, 3, ...crafted);
        assertEquals([actual(), result], [
          counts,
          action === "add" ? before + count - counts[kind] : action === "remove" && count <= before,
        ]);
      }
      if (runs % 10 === 0) world.restart();
      assertEquals(actual(), counts);
      ada.leave();
    }),
    { seed: 1, numRuns: 30 },
  );
});
