import { deepStrictEqual as equal, ok } from "node:assert";
import { test } from "node:test";
import type { GameObject } from "hewn";
import { openTestWorld, type TestPlayer, type TestWorld } from "hewn/testing";

const HERE = new URL(".", import.meta.url);

/** Ada stands on a lawn, and her safe time is over. No creature comes by itself. */
async function lawn(radius: number = 12): Promise<{ world: TestWorld; ada: TestPlayer }> {
  const world = await openTestWorld(HERE);
  world.fill(-radius, -1, -radius, radius, -1, radius, "base:grass");
  for (const line of ["survival on", "sheep 0", "prowlers 0"]) world.command(`setting ${line}`);
  const ada = world.join("Ada");
  ada.press({}, 3.5);
  return { world, ada };
}

function health({ meters }: TestPlayer): number | undefined {
  return meters[0]?.value;
}

function count({ player }: TestPlayer, ...ids: string[]): number[] {
  return ids.map((id) => player.inventory.count(id));
}

function summon(world: TestWorld, name: string, x: number, z: number): GameObject {
  return world.getTemplate(`survival:${name}`).createAt(x, 0, z);
}

/** Drops them from a height, and returns what that cost. */
function fall(ada: TestPlayer, x: number, height: number): number {
  const before = health(ada)!;
  ada.player.teleport(x + 0.5, height, 0.5);
  ada.press({}, 2);
  return before - health(ada)!;
}

test("the setting switches everyone, harms nobody, lasts through a reload, and leaves nothing behind", async () => {
  const world = await openTestWorld(HERE), ada = world.join("Ada"), bob = world.join("Bob");
  const state = (who: TestPlayer) => [who.player.isCreative, who.player.movement.canFly, health(who)];
  const CREATIVE = [true, true, undefined], SURVIVING = [false, false, 20];
  world.fill(-4, -1, -4, 4, -1, 4, "base:grass");
  equal([state(ada), world.command("summon sheep 2 0 2").ok], [CREATIVE, false]);
  ada.player.teleport(0.5, 800, 0.5);
  world.command("setting survival on");
  ada.press({}, 16);
  equal([ada.player.position.y, state(ada), ada.messages.some((line) => /fell/.test(line))], [0, SURVIVING, false]);

  ada.say("/creative Ada on");
  world.command("creative bob on");
  world.restart();
  equal([state(ada), state(bob), state(world.join("Cy"))], [SURVIVING, CREATIVE, SURVIVING]);
  ok(world.command("summon sheep 2 0 2").ok);
  world.command("setting survival off");
  equal([state(ada), world.creatures], [CREATIVE, []]);
});

test("bare hands and a tree lead to tools that dig faster, and on to iron, glass and a home", async () => {
  const { world, ada } = await lawn();
  const dig = (id: string, seconds: number): boolean => world.setBlock(2, 0, 0, id) && ada.dig(2, 0, 0, seconds);
  const craft = (...names: string[]): void => names.forEach((name) => ada.craft(`survival:${name}`));
  equal(dig("base:birch_log", 1), false);
  for (let i = 0; i < 7; i++) ok(dig("base:birch_log", 2)), craft("birch_planks");
  craft("stick_from_birch", "stick_from_birch", "stick_from_birch", "wooden_pickaxe_from_birch");
  equal(dig("base:stone", 2), false);
  ada.hold("survival:wooden_pickaxe");
  equal([dig("base:oak_log", 1), dig("base:stone", 1)], [false, false]);
  for (let i = 0; i < 3; i++) ok(dig("base:stone", 1.7));
  craft("stone_pickaxe");
  ada.hold("survival:stone_pickaxe");
  for (const id of ["coal_ore", "coal_ore", "iron_ore", ...Array(8).fill("sand")]) ok(dig(`base:${id}`, 1));
  craft("iron_ingot", "iron_shovel", "glass", "coal_from_birch", "torch", "chest_from_birch", "door_from_birch");
  craft("ladder");
  equal(
    count(ada, "survival:iron_shovel", "base:glass", "base:torch", "base:chest", "base:door", "base:ladder"),
    [1, 8, 4, 1, 1, 3],
  );
});

test("a broken block leaves one thing: plain, one for a door, with the torch on it, and on a moving grid too", async () => {
  const { world, ada } = await lawn();
  ada.player.inventory.add("base:door", 1);
  for (const y of [0, 1]) {
    ada.holdBlock("base:door");
    ok(ada.setBlock(2, 0, 0, "base:door"));
    ada.use({ x: 2, y: 0, z: 0 });
    equal([count(ada, "base:door"), ada.dig(2, y, 0, 2), count(ada, "base:door")], [[0], true, [1]]);
  }
  world.setBlock(3, 0, 0, "base:torch");
  world.setBlock(2, 0, 0, "base:oak_planks[shape=stair]");
  ok(ada.dig(3, -1, 0, 1) && ada.dig(2, 0, 0, 2));
  equal(count(ada, "base:dirt", "base:torch", "base:oak_planks"), [1, 1, 1]);

  for (let i = 0; i < 40; i++) world.setBlock(2, 0, 0, "base:oak_leaves"), ada.dig(2, 0, 0, 0.2);
  const [apples, leaves] = count(ada, "survival:apple", "base:oak_leaves");
  ok(apples > 0 && apples < leaves && apples + leaves === 40, `${apples} apples, ${leaves} leaves`);

  world.fill(0, 1, 3, 1, 1, 3, "base:sand");
  const grid = world.lift([{ x: 0, y: 1, z: 3 }, { x: 1, y: 1, z: 3 }], { pivot: { x: 0, y: 1, z: 3 } });
  ada.player.setRules({ creative: false });
  equal([ada.setBlock(1, 0, 0, "air", grid), count(ada, "base:sand")], [true, [1]]);
});

test("what is thrown or finds no room is picked up later, even from a chunk that is full of objects", async () => {
  const { world, ada } = await lawn();
  const piles = () => world.objectsNear(ada.player.position, 8).filter(({ template }) => template === "survival:pile");
  ada.player.teleport(5.5, 0, 8.5);
  ada.player.inventory.add("base:brick", 27 * 99);
  ada.press({ yaw: 0 }, 0.1);
  ada.drop();
  ada.drop();
  ada.dig(8, -1, 8, 1);
  ada.press({}, 2);
  equal(piles().map(({ locals }) => ({ ...locals })), [{ id: "base:brick", count: 2 }, { id: "base:dirt", count: 1 }]);
  ada.press({ forward: 1 }, 0.5);
  ada.press({}, 0.5);
  ada.click(piles()[0]);
  equal([count(ada, "base:brick"), piles().length, ada.messages.at(-1)], [[27 * 99], 1, "There is no room for that."]);

  for (let i = 0; i < 255; i++) world.getTemplate("base:chest").createAt(30, 0, 30);
  world.setBlock(4, 0, 4, "base:sand");
  ok(ada.dig(4, 0, 4, 1));
  ada.drop();
  world.restart();
  equal(count(ada, "base:brick", "base:sand"), [27 * 99, 0]);
  ada.player.inventory.remove("base:brick", 2 * 99);
  ada.click(piles()[0]);
  world.wait(1);
  equal([count(ada, "base:dirt", "base:sand"), piles()], [[1, 1], []]);
});

test("falls hurt by their height, but not into water, on a lift, or once a teleport has ended them", async () => {
  const { world, ada } = await lawn();
  world.setBlock(4, 0, 0, "base:water");
  equal([fall(ada, 0, 3), fall(ada, 4, 40)], [0, 0]);
  ada.player.teleport(0.5, 200, 0.5);
  ada.press({}, 2);
  equal(fall(ada, 0, 0), 0);

  world.setBlock(8, 40, 0, "base:stone");
  const lift = world.lift([{ x: 8, y: 40, z: 0 }]);
  equal([fall(ada, 8, 41.5), ada.player.riding?.id], [0, lift.id]);
  for (const way of [-1, 1, -1]) {
    for (let i = 0; i < 39; i++) ok(lift.moveTo({ y: lift.pose.y + way })), ada.press({}, 0.05);
  }
  ada.press({}, 1);
  equal([health(ada), ada.player.position.y, fall(ada, 0, 10)], [20, 2, 7]);
});

test("health is saved and comes back by food and time, and the dead wake at the spawn with their things", async () => {
  const { world, ada } = await lawn();
  fall(ada, 0, 13);
  world.restart();
  ada.player.inventory.add("survival:apple", 2);
  ada.hold("survival:apple");
  equal(health(ada), 10);
  ada.click();
  equal([health(ada), count(ada, "survival:apple")], [14, [1]]);
  ada.press({}, 6);
  equal(health(ada), 15);

  world.setBlock(6, 0, 0, "base:lava");
  world.setBlock(0, 0, 0, "base:stone");
  fall(ada, 6, 0);
  ok(ada.messages.includes("Ada tried to swim in lava"));
  ada.click();
  equal([ada.player.position, health(ada), count(ada, "survival:apple")], [{ x: 0.5, y: 1, z: 0.5 }, 20, [1]]);
  equal(fall(ada, 6, 0), 0);
});

test("a sheep is knocked back, flees, is not hit from afar or by fast clicks, and leaves mutton", async () => {
  const { world, ada } = await lawn(20), sheep = summon(world, "sheep", 2, 0);
  ada.click(sheep);
  ada.click(sheep);
  world.wait(1.5);
  ada.player.teleport(sheep.position!.x - 6, 0, sheep.position!.z);
  ada.click(sheep);
  ok(sheep.position!.x > 5);
  equal(sheep.locals.points, 6);
  ada.player.inventory.add("survival:iron_sword");
  ada.hold("survival:iron_sword");
  ada.player.teleport(sheep.position!.x - 1, 0, sheep.position!.z);
  ada.click(sheep);
  equal([sheep.exists, count(ada, "survival:mutton")], [false, [2]]);
});

test("a prowler cannot strike through a pane, finds the way in once there is one, and is gone by day", async () => {
  const { world, ada } = await lawn();
  world.time = 22;
  world.fill(-1, 0, -1, 1, 2, 1, "base:glass[shape=pane]");
  world.fill(0, 0, 0, 0, 1, 0, "base:tall_grass");
  ada.player.teleport(1.05, 0, 0.5);
  const prowler = summon(world, "prowler", 6, 0);
  ada.press({}, 5);
  ada.click(prowler);
  ok(prowler.position!.x - ada.player.position.x < 1.9);
  equal([health(ada), prowler.locals.points], [20, 14]);
  world.fill(-1, 0, 0, -1, 1, 0, "air");
  ada.press({}, 5);
  ok(health(ada)! < 20);
  world.command("creative Ada on");
  world.time = 8;
  world.wait(8);
  equal(prowler.exists, false);
});

test("creatures appear around players in any world, up to their number, and go when nobody is near", async () => {
  const { world, ada } = await lawn(), other = world.worlds.create("other");
  const census = () =>
    ["sheep", "prowler"].map((name) => other.creatures.filter((c) => c.template.endsWith(name)).length);
  other.fill(-60, -1, -60, 60, -1, 60, "base:grass");
  ada.player.teleport(0.5, 0, 0.5, other);
  for (const line of ["creative Ada on", "setting sheep 3", "setting prowlers 2"]) world.command(line);
  world.wait(10);
  equal(census(), [3, 0]);
  world.time = 20;
  world.wait(8);
  equal([census(), world.creatures], [[3, 2], []]);
  ada.leave();
  world.wait(2);
  equal(census(), [0, 0]);
});
