// What the vehicles do together with other mods. `mods/vehicles/mod_test.ts` has the rest.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { openTestWorld } from "hewn/testing";
import { scratch } from "../support/server.ts";

const CONTROL = { x: 0, y: 0, z: -1 };

/** Ada stands on a deck with a control. */
async function withMod(body: string, control: string) {
  using folder = scratch({
    "other.js": `import { defineMod } from "hewn"; export default defineMod((mod) => { ${body} });`,
  });
  const world = await openTestWorld(`${folder.path}/other.js`, ["vehicles"]);
  world.fill(-2, -1, -3, 2, -1, 1, "base:oak_planks");
  world.setBlock(0, 0, -1, `vehicles:${control}`);
  const ada = world.join("Ada");
  ada.press({}, 0.3);
  return { world, ada };
}

Deno.test("another mod sends a lift up and down, in any world", async () => {
  const { world } = await withMod(
    `mod.command("send", { help: "Send", run: ({ args, reply }) =>
      reply(String(mod.getService("vehicles:lifts").send(mod.worlds.get("other"), { x: 1, y: 50, z: 0 }, args[0]))) });`,
    "lift",
  );
  const other = world.worlds.create("other");
  other.setBlock(0, 49, 0, "base:brick");
  other.setBlock(0, 50, 0, "vehicles:lift");
  const answers = ["up", "up", "down"].map((direction) => {
    const [answer] = world.command(`send ${direction}`).output;
    world.wait(5);
    return answer;
  });
  assertEquals([answers, other.getBlock(0, 49, 0)], [["58", "The lift goes no farther up.", "50"], "base:brick"]);
});

Deno.test("an airship heeds vetoes, and lands in the name of its owner", async () => {
  const { world, ada } = await withMod(
    `mod.on("areaChanging", ({ kind, low, by, veto }) => {
      if (kind === "move" && low.z < -10) veto();
      if (kind === "setDown" && (by?.name !== "Ada" || low.z < -8)) veto("Not here.");
    });`,
    "helm",
  );
  ada.use(CONTROL);
  ada.press({ forward: 1 }, 4);
  const [ship] = world.grids;
  assert(ship.pose.z < -7 && ship.pose.z > -7.6);
  ada.say("/land");
  ada.press({}, 4);
  assertMatch(ada.messages.at(-1), /^Not here/);
  ada.use({ x: 0, y: 0, z: 0, grid: ship });
  ada.press({ forward: -1 }, 2);
  ada.say("/land");
  ada.press({}, 8);
  assertEquals(world.grids, []);
});

Deno.test("a ladder is climbed on a turning deck", async () => {
  const { world, ada } = await withMod("", "turntable");
  world.fill(2, 0, 0, 2, 3, 0, "base:brick");
  world.fill(1, 0, 0, 1, 3, 0, "base:ladder[facing=west]");
  ada.use(CONTROL);
  ada.press({}, 2);
  const [grid] = world.grids;
  for (let tick = 0; tick < 24; tick++) ada.press({ forward: 1, yaw: grid.pose.yaw - Math.PI / 2 }, 0.05);
  assert(ada.player.position.y > 2.5 && ada.player.riding === grid);
});
