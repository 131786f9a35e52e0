import { assertEquals, assertThrows } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

Deno.test("a mod's particles reach those who are near, and a wrong kind is refused", async () => {
  const world = await testWorld(`mod.command("burst", { run: ({ args: [kind, away = 0] }) => {
    const { x, y, z } = mod.players[0].position;
    mod.world.particles({ x: x + Number(away), y, z }, kind ? { kind } : {});
  } });`);
  const ada = world.join("Ada");
  for (const words of ["", "smoke", "sparks", "smoke 60"]) world.command(`burst ${words}`);
  assertThrows(() => world.command("burst fog"), Error, 'must be "debris", "smoke" or "sparks"');
  assertEquals(ada.particles, ["debris", "smoke", "sparks"]);
});
