import { deepStrictEqual as equal, ok } from "node:assert";
import { test } from "node:test";
import { openTestWorld } from "hewn/testing";

const GROUND = { x: 2, y: -1, z: 0 };

test("a probe is placed, widened up to a limit, and picked up like any item", async () => {
  const world = await openTestWorld(new URL(".", import.meta.url)), ada = world.join("Ada");
  world.setBlock(GROUND.x, GROUND.y, GROUND.z, "base:stone");
  for (const name of ["effects:ball_probe", "effects:box_probe"]) {
    const probe = world.getTemplate(name).createIn(ada.player);
    ada.hold(probe);
    ok(!ada.menu().includes("Widen"));
    ada.click(GROUND);
    equal(probe.position, { x: 2.5, y: 0, z: 0.5 });
    for (let i = 0; i < 4; i++) ada.choose("Widen", probe);
    equal(ada.messages.at(-1), "Its area is 48 blocks across.");
    equal(ada.menu(probe).filter((name) => /Widen|Narrow/.test(name)), ["Narrow"]);
    ada.click(probe);
    equal(probe.holder, ada.player);
    world.wait(2);
  }
});
