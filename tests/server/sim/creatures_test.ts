import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { findPath } from "../../../server/sim/creatures/pathfinding.ts";
import { testWorld } from "../../support/simulation.ts";

Deno.test("a way is found over any ground exactly when a flood fill gets there, and each step of it can be made", async () => {
  const SIDE = 9,
    heights = fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 6), { minLength: SIDE ** 2, maxLength: SIDE ** 2 });
  let found = 0;
  await fc.assert(
    fc.property(heights, (heights) => {
      const heightAt = (x, z) => Math.min(x, z) < 0 || Math.max(x, z) >= SIDE ? 99 : heights[x + SIDE * z];
      const canGo = (from, to) => to.y - from.y <= 1 && from.y - to.y <= 3,
        cell = (x, z) => ({ x, y: heightAt(x, z), z });
      const start = cell(0, 0), goal = cell(SIDE - 1, SIDE - 1), reached = new Map([["0,0", start]]);
      for (const from of reached.values()) {
        for (const to of [[1, 0], [-1, 0], [0, 1], [0, -1]].map(([dx, dz]) => cell(from.x + dx, from.z + dz))) {
          if (canGo(from, to)) reached.set(`${to.x},${to.z}`, to);
        }
      }
      const path = findPath(start, goal, 2, (x, y, z) => y < heightAt(x, z) ? "solid" : "open");
      path.forEach((to, i) => {
        const from = path[i - 1] ?? start;
        assert(to.y === heightAt(to.x, to.z) && canGo(from, to) && Math.hypot(to.x - from.x, to.z - from.z) < 1.5);
      });
      const gap = ({ x, y, z }) => Math.hypot(x - goal.x, y - goal.y, z - goal.z), end = path.at(-1) ?? start;
      assertEquals(gap(end).toFixed(6), Math.min(...reached.values().map(gap)).toFixed(6));
      found += gap(end) === 0;
    }),
    { seed: 1, numRuns: 200 },
  );
  assert(found > 40 && found < 190, `${found} had a way`);
});

Deno.test("a creature falls, walks around a fence, up a step and through an open door, can be clicked, rests far from players, and is saved", async () => {
  const world = await testWorld(`
    mod.model("leg", 1, () => new Blueprint().fill(0, 0, 0, 3, 7, 3, "#888"));
    mod.template("goat", { body: { width: 0.6, height: 1, joints: { leg: { model: "leg", at: [0, 0.5, 0], swing: 1 } } } })
      .action(":use", ({ self, echo }) => (self.body.bend("leg", 1), echo("Baa")));`);
  const ada = world.join("Ada");
  world.fill(-9, -1, -9, 20, -1, 9, "base:stone");
  world.fill(6, 0, -4, 6, 0, 4, "base:oak_planks[shape=fence]");
  world.fill(10, 0, -2, 14, 0, 2, "base:stone");
  const goat = world.getTemplate("m:goat").createAt(3, 4, 0),
    place = ({ position: { x, y, z } }) => [x, y, z].map(Math.floor);
  world.wait(2);
  ada.click(goat);
  assertEquals([place(goat), goat.body.isOnGround, ada.messages.at(-1)], [[3, 0, 0], true, "Baa"]);
  assertEquals(world.raycast({ x: 0, y: 0.5, z: 0.5 }, { x: 1, y: 0, z: 0 }).object, goat);
  goat.body.walkTo({ x: 12, y: 1, z: 0 });
  let widest = 0;
  for (let i = 0; i < 200; i++) world.tick(), widest = Math.max(widest, Math.abs(goat.position.z));
  assertEquals([place(goat), goat.body.isWalking, widest > 3.9], [[12, 1, 0], false, true]);
  world.restart();
  const [again] = world.creatures;
  assertEquals([again.id, place(again)], [goat.id, [12, 1, 0]]);
  world.fill(6, 0, -9, 6, 3, 9, "base:stone");
  world.fill(6, 0, 0, 6, 1, 0, "air");
  world.setBlock(6, 0, 0, "base:door[facing=east]");
  const tryDoor = () => (again.body.walkTo({ x: 3, y: 0, z: 0 }), world.wait(6), place(again)[0]);
  assertEquals([tryDoor(), ada.use({ x: 6, y: 0, z: 0 }), tryDoor()], [7, undefined, 3]);
  again.moveTo(100, 9, 0);
  world.wait(1);
  assertEquals(place(again), [100, 9, 0]);
});
