import { assertEquals, assertMatch } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

Deno.test("each world has its own land, blocks and objects, and a player travels with what they carry", async () => {
  const world = await testWorld(`
    mod.on("playerArrived", ({ player, from }) => player.tell(from.name + " > " + mod.world.name));
    mod.on("blockChanged", ({ x, y, z, player }) => player && mod.after(0.1, () => mod.world.setBlock(x, y + 1, z, "base:lamp")));`);
  const ada = world.join("Ada"),
    bob = world.join("Bob"),
    carried = () => ada.player.inventory.objects.map(({ id }) => id);
  const { id } = world.getTemplate("base:chest").createIn(ada.player);
  assertMatch(world.command("newworld plain base:flat 7").output[0], /base:flat and the seed 7/);
  assertEquals(
    ["newworld plain", "newworld x base:flot", "world plane Ada", "newworld ../x"].map((line) =>
      world.command(line).ok
    ),
    [false, false, false, false],
  );
  ada.player.teleport(40, 5, 40);
  ada.say("/world plain");
  assertEquals(ada.messages.slice(-2), ["main > plain", "You are in the world plain."]);
  assertEquals([ada.player.position, carried()], [{ x: 0.5, y: 0, z: 0.5 }, [id]]);
  ada.setBlock(2, 0, 2, "base:brick");
  world.tick(3);
  ada.hold("base:chest");
  ada.drop();
  bob.say("/world main Ada");
  world.restart();

  const plain = world.worlds.get("plain"), column = (world) => [-1, 0, 1].map((y) => world.getBlock(2, y, 2));
  assertEquals([column(world), column(plain)], [["air", "air", "air"], ["base:grass", "base:brick", "base:lamp"]]);
  assertEquals([world, plain].map((world) => world.objectsNear({ x: 0, y: 0, z: 0 }, 8).map(({ id }) => id)), [[], [
    id,
  ]]);
  assertEquals(world.command("world").output, ["main (testing:empty): Bob", "plain (base:flat): Ada"]);
  assertEquals(world.command("in plain getblock 2 0 2").output, ["base:brick"]);
  ada.click(plain.getObject(id));
  ada.choose("Pick up", plain.getObject(id));
  ada.leave();
  world.command("world main Ada");
  const again = world.join("Ada").player;
  assertEquals([
    again.world.name,
    again.position,
    again.inventory.count("base:chest"),
    plain.objectsNear({ x: 0, y: 0, z: 0 }, 8),
  ], ["main", { x: 40, y: 5, z: 40 }, 1, []]);
});

Deno.test("a setting is checked, saved, announced, and only for admins to change", async () => {
  const world = await testWorld(`
    const wind = mod.setting("wind", { help: "How hard it blows", default: 2, max: 12 });
    mod.setting("rain", { help: "Whether it does", default: false });
    mod.on("settingChanged", ({ name }) => console.log(name, wind.value));`);
  const bob = world.join("Bob");
  bob.say("/setting wind 3");
  assertEquals(bob.messages.at(-1), "Only admins may change a setting.");
  assertEquals(["wind 13", "wind on", "rain 1", "wnid 1"].map((line) => world.command(`setting ${line}`).ok), [
    false,
    false,
    false,
    false,
  ]);
  world.command("setting wind 0");
  world.command("setting Rain ON");
  world.restart();
  assertEquals(world.command("setting").output.slice(1), ["rain: on - Whether it does", "wind: 0 - How hard it blows"]);
  assertEquals(world.logs, ["[m] wind 0", "[m] rain 0"]);
});
