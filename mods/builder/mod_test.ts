import { deepStrictEqual as equal, match, ok } from "node:assert";
import { test } from "node:test";
import { Blueprint } from "hewn";
import { openTestWorld } from "hewn/testing";

const HOOK = new Blueprint(1).fill(0, 0, 0, 2, 0, 0, "minecraft:bricks").set(0, 1, 1, "#f00").toBytes();

async function open(isAdmin: boolean) {
  const world = await openTestWorld(new URL(".", import.meta.url));
  return { world, ada: world.join("Ada", { isAdmin }) };
}

test("importing and exporting need their permissions, which outlast a restart", async () => {
  const { world, ada } = await open(false);
  ada.dropFile("hook.bp", HOOK);
  match(ada.messages.at(-1)!, /may not import/);
  world.command("grant ada import");
  world.restart();
  ada.dropFile("hook.bp", HOOK);
  world.command("revoke Ada import");
  ada.placeBlocks({ x: 2, y: 0, z: 0 });
  equal(world.getBlock(2, 0, 0), "air");

  world.command("grant Ada import");
  world.restart();
  ada.placeBlocks({ x: 2, y: 0, z: 0 });
  world.tick();
  equal([world.getBlock(4, 0, 0), world.getBlock(2, 1, 1)], ["base:brick", "base:red_block"]);

  ada.say("/select 2 0 0 ~9 ~9 ~9");
  ada.say("/export hook.schem");
  match(ada.messages.at(-1)!, /without the permission "export"/);
  world.command("grant * export");
  for (const name of ["hook.exe", "my hook.SCHEM", "../hook"]) ada.say(`/export ${name}`);
  equal(ada.downloads.map(({ name }) => name), ["my hook.schem", "hook.bp"]);
  ada.dropFile("back.schem", ada.downloads[0].data);
  equal(ada.player.clipboard!.voxels.map(({ block }) => block), [
    "base:brick",
    "base:brick",
    "base:brick",
    "base:red_block",
  ]);
});

test("a file becomes an object at any angle and size, within reach and the limits", async () => {
  const { world, ada } = await open(true);
  ada.dropFile("hook.bp", HOOK);
  ada.placeObject({ x: 500, y: 0, z: 0 });
  match(ada.messages.at(-1)!, /out of reach/);
  ada.placeObject({ x: 3, y: 0.25, z: 0, yaw: 0.5, pitch: 1, roll: -2, scale: 1000 });
  world.restart();
  const [hook] = world.objectsNear({ x: 3, y: 0.25, z: 0 }, 0.01);
  equal([hook.label, hook.yaw, hook.pitch, hook.roll, hook.blueprint.extent * hook.scale], ["hook.bp", 0.5, 1, -2, 32]);
  equal(hook.blueprint.get(1, 0, 0)?.block, "base:brick");
});

test("what is built in a drafting table's frame becomes a named object, and can be edited again", async () => {
  const { world, ada } = await open(false);
  world.fill(-20, -1, -20, 20, -1, 20, "base:stone");
  world.setBlock(3, 0, -5, "base:dirt");
  const table = ada.hold(world.getTemplate("builder:drafting_table").createIn(ada.player));
  ada.click({ x: 0, y: -1, z: -2 });
  ada.choose("Name and take", table, "Nothing");
  match(ada.messages.at(-1)!, /Build something/);

  ok(
    ada.setBlock(0, 0, -5, "base:brick") && ada.setBlock(1, 0, -5, "base:lamp") && ada.setBlock(0, 0, -6, "base:glass"),
  );
  world.wait(1);
  equal(table.blueprint.voxels.filter(({ block }) => block).length, 3);
  ada.choose("Name and take", table, "Nook");
  const nook = ada.hold("builder:model"),
    cells = ({ voxels }: Blueprint) => voxels.map(({ x, z, block }) => `${x} ${z} ${block}`);
  equal([nook.label, cells(nook.blueprint)], ["Nook", ["0 0 base:glass", "0 1 base:brick", "1 1 base:lamp"]]);

  ada.choose("Clear the frame", table);
  equal([world.getBlock(0, 0, -5), world.getBlock(3, 0, -5)], ["air", "base:dirt"]);
  ada.click(table);
  ada.choose("Name and take", table, "Again");
  equal(cells(ada.player.inventory.objects.at(-1)!.blueprint), cells(nook.blueprint));

  ada.click();
  ada.placeObject({ x: 2.5, y: 0, z: 2, roll: 1, scale: 4 });
  equal([nook.position, nook.roll, nook.scale], [{ x: 2.5, y: 0, z: 2 }, 1, 4]);
});

test("a selection is copied, cut, turned, mirrored and pasted with its stairs, and each step is undone whole", async () => {
  const { world, ada } = await open(false),
    say = (...lines: string[]) => lines.forEach((line) => (ada.say(line), world.tick(2)));
  const found = (x: number) =>
    world.copy({ x, y: 0, z: 0 }, { x: x + 3, y: 0, z: 3 }).voxels.map(({ x, z, block }) =>
      `${x} ${z} ${block!.slice(5)}`
    );
  world.setBlock(10, 0, 0, "base:stone");
  world.setBlock(12, 0, 1, "base:brick[facing=east,shape=stair]");
  const original = found(10);
  say("/select 10 0 0 12 0 1", "/cut");
  match(ada.messages.at(-1)!, /grant Ada build/);
  world.command("grant Ada build");
  say("/cut", "/paste 20 0 0", "/rotate", "/paste 30 0 0", "/mirror x", "/paste 40 0 0", "/mirror z", "/paste 50 0 0");
  equal([found(10), found(20)], [[], original]);
  equal(found(30), ["1 0 brick[facing=north,shape=stair]", "0 2 stone"]);
  equal(found(40), ["0 0 brick[facing=north,shape=stair]", "1 2 stone"]);
  equal(found(50), ["1 0 stone", "0 2 brick[facing=south,shape=stair]"]);
  say("/undo 5", "/where", "/where");
  equal([10, 20, 30, 40, 50].flatMap(found), original);
  world.command("newworld other");
  say("/world other", "/set stone");
  match(ada.messages.at(-1)!, /Select something first/);
});

test("the selector fills, replaces with shapes kept, and builds at a rate until it is cancelled", async () => {
  const { world, ada } = await open(true), corner = { x: 2, y: 0, z: 2 };
  world.setBlock(2, 0, 2, "base:stone[facing=east,shape=stair]");
  world.setBlock(5, 3, 5, "base:stone");
  ada.hold(world.getTemplate("builder:selector").createIn(ada.player));
  ada.click(corner);
  ada.click({ x: 5, y: 3, z: 5 });
  ada.choose("Replace", corner, "Oak plank");
  match(ada.messages.at(-1)!, /no block "Oak plank".*oak_planks/);
  ada.choose("Replace", corner, "Oak planks");
  world.tick();
  equal([world.getBlock(2, 0, 2), world.getBlock(5, 3, 5), world.getBlock(3, 0, 2)], [
    "base:oak_planks[facing=east,shape=stair]",
    "base:oak_planks",
    "air",
  ]);
  ada.choose("Set the rate", corner, "20");
  ada.choose("Fill", corner, "glass");
  world.tick(15);
  ada.choose("Cancel the build");
  equal([ada.messages.at(-1), world.getBlock(5, 0, 5), world.getBlock(2, 1, 2)], [
    "Cancelled. Changed 16 blocks.",
    "base:glass",
    "air",
  ]);
});
