import { deepStrictEqual as equal, match, ok } from "node:assert";
import { test } from "node:test";
import { openTestWorld, type TestPlayer } from "hewn/testing";

const HERE = new URL(".", import.meta.url), ENTRANCE = { x: 0.5, y: 64, z: 0.5 };

async function visit(others: string[] = []) {
  const world = await openTestWorld(HERE, others), ada = world.join("Ada");
  ada.player.teleport(7.25, 3, -2.5);
  ada.say("/gallery");
  world.wait(3);
  return { world, ada, objects: () => ada.player.world.objectsNear(ENTRANCE, 30) };
}

const filtersOf = ({ shaders }: TestPlayer) => Object.keys(shaders).filter((name) => shaders[name].isOn);

test("the command leads to a hall that is built once, and back to the same spot, even after a restart", async () => {
  const { world, ada, objects } = await visit(), ids = objects().map(({ id }) => id);
  equal([ada.player.world.name, ada.player.position], ["gallery", ENTRANCE]);
  ada.say("/undo");
  world.wait(1);
  ada.press({}, 1);
  equal(ada.player.position, ENTRANCE);
  world.restart();
  ada.say("/gallery");
  equal([ada.player.world.name, ada.player.position], ["main", { x: 7.25, y: 3, z: -2.5 }]);
  ada.say("/gallery");
  equal(objects().map(({ id }) => id), ids);
});

test("a world of that name is left alone, and work that a restart cuts short goes on", async () => {
  const world = await openTestWorld(HERE), ada = world.join("Ada");
  world.command("newworld gallery");
  ada.say("/gallery");
  world.tick(12);
  world.restart();
  ada.say("/gallery");
  world.wait(3);
  equal([ada.player.world.name, world.worlds.get("gallery").getBlock(0, 63, 0)], ["gallery2", "air"]);
  const captions = ada.player.world.objectsNear(ENTRANCE, 30).map(({ caption }) => caption).filter(Boolean);
  equal([captions.length, new Set(captions).size], [35, 35]);
});

test("only admins change the hall, and nobody takes an exhibit", async () => {
  const { world, ada, objects } = await visit(), boss = world.join("Boss", { isAdmin: true });
  equal([ada.setBlock(1, 63, 1, "air"), ada.setBlock(2, 64, 2, "base:stone")], [false, false]);
  const chest = world.getTemplate("base:chest").createIn(ada.player);
  ada.hold(chest);
  ada.click({ x: 1, y: 63, z: 1 });
  equal([chest.holder, ada.messages.at(-1)], [ada.player, "The gallery is only for looking at."]);
  ok(objects().every((object) => !object.isInstance("base:item")));
  ok(boss.setBlock(2, 0, 2, "base:stone"));
  boss.say("/gallery");
  ok(boss.setBlock(2, 64, 2, "base:stone"));
  ada.say("/gallery");
  ok(ada.setBlock(7, 3, 0, "base:stone"));

  world.command("revoke Ada gallery");
  ada.say("/gallery");
  equal(ada.player.world.name, "main");
  match(ada.messages.at(-1), /may not/);
});

test("each pad has its filter on for whoever stands on it, and leaves nothing behind", async () => {
  const { world, ada, objects } = await visit(), bob = world.join("Bob");
  bob.say("/gallery");
  const pads = objects().filter(({ template }) => template === "gallery:label");
  equal(pads.length, 15);
  for (const { position, label } of pads) {
    const { x, y, z } = position!;
    ada.player.teleport(x, y, z);
    world.tick(2);
    equal([ada.player.world.getBlock(x, y - 1, z), filtersOf(ada), filtersOf(bob)], ["gallery:pad", [label], []]);
  }
  const dyeOf = ({ shaders }: TestPlayer) => shaders["effects:key_color"].values.Dye as number[];
  for (const visitor of [ada, bob]) {
    const bytes = dyeOf(visitor).slice(0, 3).map((value) => Math.round(value ** (1 / 2.2) * 255));
    equal(`#${Uint8Array.from(bytes).toHex()}`, visitor.player.color);
  }
  world.restart();
  world.tick();
  equal(filtersOf(ada), [ada.player.world.objectsNear(ada.player.position, 0.1)[0].label]);
  ada.say("/world main");
  world.tick();
  equal(ada.shaders, {});
});

test("the shield remembers its last four hits for a moment", async () => {
  const { world, ada, objects } = await visit(), shield = objects().find(({ label }) => label === "Force shield")!;
  const { x, y, z } = shield.position!;
  ada.player.teleport(x + 2, y, z);
  for (let i = 0; i < 6; i++) ada.click(shield);
  const times = (shield.shading!.Hits as number[][]).map((hit) => hit[3]);
  equal(times.map((time) => Math.round((time - times[0]) * 20)), [0, 1, 2, 3]);
  world.wait(3);
  equal([shield.shading!.material, shield.shading!.Hits], ["effects:shield", undefined]);
});

test("a survivor who falls off is put back unhurt", async () => {
  const { world, ada } = await visit(["survival"]);
  world.command("setting survival on");
  ada.player.teleport(25, 64, 0);
  world.tick();
  const meters = ada.meters;
  ada.press({}, 3);
  equal([ada.player.position, ada.meters], [ENTRANCE, meters]);
  ok(meters.length > 0);
});
