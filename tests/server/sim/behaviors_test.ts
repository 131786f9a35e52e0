import { assert, assertEquals } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

const CREEPER = `
const moss = mod.block("moss", {});
mod.behavior("moss", { delay: 0.5, update({ x, y, z }) {
  console.log("update");
  if (mod.world.getBlock(x + 1, y, z) === "base:stone") mod.world.setBlock(x + 1, y, z, moss, { from: { x, y, z } });
} });`;

Deno.test("blocks react after their delay, go on after a restart, are put down to who began it, and then rest", async () => {
  const world = await testWorld(CREEPER), ada = world.join("Ada");
  const length = () =>
    world.copy({ x: 0, y: 0, z: 2 }, { x: 50, y: 0, z: 2 }).voxels.filter(({ block }) => block === "m:moss").length;
  world.fill(1, 0, 2, 40, 0, 2, "base:stone");
  ada.setBlock(0, 0, 2, "m:moss");
  world.wait(2);
  assertEquals(length(), 5);
  world.restart();
  world.wait(20);
  const { length: updates } = world.logs;
  world.wait(5);
  assertEquals([length(), world.logs.length], [41, updates]);
  assertEquals(world.command("rollback Ada 1h").output, ["Rolled back 41 blocks."]);
});

Deno.test("a large fill wakes only its surface, and a tick does only so much", async () => {
  const world = await testWorld(CREEPER);
  world.fill(-20, -20, -20, 19, 19, 19, "m:moss");
  world.tick(11);
  assert(world.logs.length > 0 && world.logs.length <= 2048);
  world.wait(20);
  assertEquals(world.logs.length, 40 ** 3 - 38 ** 3);
});

Deno.test("a door is placed, swung and broken as one, and a trapdoor swings", async () => {
  const world = await testWorld(""), ada = world.join("Ada"), door = () => [0, 1].map((y) => world.getBlock(2, y, 2));
  ada.setBlock(2, 1, 2, "base:stone");
  assertEquals([ada.setBlock(2, 0, 2, "base:door"), ada.messages.at(-1)], [false, "A door needs two blocks of room."]);
  ada.setBlock(2, 1, 2, "air");
  ada.setBlock(2, 0, 2, "base:door[facing=east]");
  ada.use({ x: 2, y: 1, z: 2 });
  assertEquals(door(), ["base:door[facing=east,shape=open_door]", "base:door_top[facing=east,shape=open_door]"]);
  ada.use({ x: 2, y: 0, z: 2 });
  assertEquals(door(), ["base:door[facing=east,shape=door]", "base:door_top[facing=east,shape=door]"]);
  ada.setBlock(2, 1, 2, "air");
  assertEquals(door(), ["air", "air"]);
  ada.setBlock(2, 0, 2, "base:trapdoor[facing=west,up=down]");
  ada.use({ x: 2, y: 0, z: 2 });
  assertEquals(door()[0], "base:trapdoor[facing=west,shape=open_trapdoor,up=down]");
});
