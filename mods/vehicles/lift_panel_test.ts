import { deepStrictEqual as equal } from "node:assert";
import { test } from "node:test";
import { openTestWorld } from "hewn/testing";

test("a panel drives the lift from its deck and from a landing, and shows where it is", async () => {
  const world = await openTestWorld(new URL(".", import.meta.url)), landing = { x: 3, y: 1, z: 0 };
  world.fill(-2, -1, -3, 2, -1, 1, "base:oak_planks");
  world.setBlock(0, 0, -1, "vehicles:lift");
  for (const y of [0, 5, 11]) world.setBlock(3, y, 0, "vehicles:lift_stop");
  for (const { x, y, z } of [landing, { x: 1, y: 0, z: -1 }, { x: 7, y: 0, z: 0 }]) {
    world.setBlock(x, y, z, "vehicles:lift_panel");
  }
  const ada = world.join("Ada"), bob = world.join("Bob");
  bob.player.teleport(5, 0, 0);
  ada.press({}, 0.3);
  equal(bob.panelOn({ x: 7, y: 0, z: 0 }).texts[0], "No lift");

  const below = bob.panelOn(landing), aboard = ada.panelOn({ x: 1, y: 0, z: -1 });
  equal([aboard.texts[0], aboard.get("▼ Down").disabled], ["At floor 1", true]);
  aboard.set("Send it to a floor", 0);
  ada.press({}, 1);
  equal(
    [below.texts[0], ada.panelOn({ x: 1, y: 0, z: 0, grid: world.grids[0] }).texts[0]],
    Array(2).fill("Up to floor 3"),
  );
  ada.press({}, 5);
  equal([ada.player.position.y, below.texts[0], below.get("Height").value], [11, "At floor 3", 1]);
  below.click("▼ Down");
  ada.press({}, 4);
  equal([ada.player.position.y, below.texts[0]], [5, "At floor 2"]);
});
