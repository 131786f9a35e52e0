import { deepStrictEqual as equal, match, ok } from "node:assert";
import { test } from "node:test";
import type { Vec3 } from "hewn";
import { openTestWorld, type TestPlayer, type TestWorld } from "hewn/testing";

const HERE = new URL(".", import.meta.url);
const PLANKS = "base:oak_planks", CONTROL = { x: 0, y: 0, z: -1 }, PIVOT = { x: 0, y: 0, z: 0 };

/** A deck of 5 × 5 with a control, lying on grass. Ada stands on it. */
async function yard(control: string): Promise<{ world: TestWorld; ada: TestPlayer }> {
  const world = await openTestWorld(HERE);
  world.fill(-30, -2, -40, 30, -2, 30, "base:grass");
  world.fill(-2, -1, -3, 2, -1, 1, PLANKS);
  world.setBlock(0, 0, -1, `vehicles:${control}`);
  const ada = world.join("Ada");
  ada.press({}, 0.3);
  return { world, ada };
}

function useAboard(world: TestWorld, player: TestPlayer, cell: Vec3 = PIVOT): void {
  player.use({ ...cell, grid: world.grids[0] });
}

function blocksAboveGround(world: TestWorld): number {
  return world.copy({ x: -30, y: -1, z: -40 }, { x: 30, y: 30, z: 30 }).voxels.length;
}

test("a lift takes its deck and load through a shaft, serves each stop, and is called back", async () => {
  const { world, ada } = await yard("lift");
  world.fill(3, -1, -3, 3, 12, 1, "base:brick");
  world.fill(-5, 4, -3, -3, 4, 1, PLANKS);
  world.setBlock(2, 0, 1, "base:torch");
  for (const y of [0, 5, 11]) world.setBlock(3, y, 0, "vehicles:lift_stop");
  const heights = [1, 2, 3].map(() => {
    ada.use({ ...CONTROL, y: ada.player.position.y });
    ada.press({}, 1);
    world.restart();
    ada.press({}, 4);
    return ada.player.position.y;
  });
  equal([heights, world.grids], [[5, 11, 5], []]);
  equal([world.getBlock(2, 5, 1), world.getBlock(-3, 4, 0), world.getBlock(3, -1, 0)], [
    "base:torch",
    PLANKS,
    "base:brick",
  ]);

  ada.player.teleport(4.5, -1, 0.5);
  ada.use({ x: 3, y: 0, z: 0 });
  ada.use({ x: 3, y: 0, z: 0 });
  match(ada.messages.at(-1)!, /on its way/);
  ada.press({}, 4);
  equal(world.getBlock(0, 0, -1), "vehicles:lift");
});

test("a lift turns back at a ceiling, and above someone's head", async () => {
  const { world, ada } = await yard("lift");
  world.setBlock(2, 4, 1, "base:stone");
  ada.use(CONTROL);
  ada.press({}, 6);
  match(ada.messages.at(-1)!, /goes back/);
  equal([world.grids, ada.player.position.y], [[], 0]);

  world.setBlock(2, 4, 1, "air");
  ada.use(CONTROL);
  ada.press({}, 5);
  world.join("Bob").player.teleport(1.5, -1, 0.5);
  ada.use({ ...CONTROL, y: 8 });
  ada.press({}, 9);
  equal([world.grids, ada.player.position.y], [[], 8]);
});

test("the ground is never taken, and a floor that is too wide is refused", async () => {
  const { world, ada } = await yard("lift");
  for (const [floor, refusal] of [["base:stone", /deck that you have built/], [PLANKS, /at most 441/]] as const) {
    world.fill(-20, -1, -20, 20, -1, 20, floor);
    ada.use(CONTROL);
    match(ada.messages.at(-1)!, refusal);
  }
  equal(world.grids, []);
});

test("a turntable rises out of the ground, turns across a restart, and stops where it fits", async () => {
  const { world, ada } = await yard("turntable");
  world.fill(-9, -1, -9, 9, -1, 9, "base:grass");
  world.fill(-3, -1, -2, 3, -1, 0, PLANKS);
  world.setBlock(3, 0, -1, "base:lamp");
  ada.use(CONTROL);
  ada.press({}, 2);
  world.restart();
  ada.press({}, 1);
  equal([ada.player.position.y, ada.player.riding?.id], [1, world.grids[0].id]);
  useAboard(world, ada);
  ada.press({}, 12);
  equal([world.grids, world.getBlock(-3, 0, -1), ada.player.position.y], [[], "base:lamp", 0]);
});

test("a turntable without room says so, and one that is blocked or broken sets itself down", async () => {
  const { world, ada } = await yard("turntable");
  world.fill(3, -1, 0, 3, 1, 0, "base:stone");
  ada.use(CONTROL);
  match(ada.messages.at(-1)!, /no room to turn/);
  world.fill(3, -1, 0, 3, 1, 0, "air");
  for (const spoil of [() => world.setBlock(3, -1, 0, "base:stone"), () => world.grids[0].setBlock(0, 0, 0, "air")]) {
    world.setBlock(3, -1, 0, "air");
    ada.use(CONTROL);
    equal(world.grids.length, 1);
    spoil();
    ada.press({}, 6);
    equal([world.grids, world.getBlock(2, -1, 1)], [[], PLANKS]);
  }
});

test("an airship flies, stops at a cliff, backs away, and lands whole", async () => {
  const { world, ada } = await yard("helm");
  world.fill(-30, -1, -20, 30, 30, -20, "base:stone");
  ada.use(CONTROL);
  ada.press({ jump: true }, 1);
  ada.press({ forward: 1 }, 6);
  const [ship] = world.grids;
  ok(ship.pose.y > 2 && Math.abs(ship.pose.z + 16.5) < 0.1, JSON.stringify(ship.pose));
  equal([ada.meters.length, ship.toLocal(ada.player.position).z.toFixed(2)], [2, "1.50"]);
  ada.press({ forward: -1 }, 3);
  ada.press({ forward: 1, right: -1 }, 2);
  ok(ship.pose.yaw > 0.5 && ship.pose.roll > 0.01);
  ada.press({ sneak: true }, 4);
  useAboard(world, ada);
  ada.press({}, 8);
  world.fill(-30, -1, -20, 30, 30, -20, "air");
  equal([world.grids, blocksAboveGround(world), ada.player.position.y], [[], 26, 0]);
  equal([ada.meters, ada.player.movement.speed, ada.messages.at(-1)], [[], 1, "The ship has landed."]);
});

test("a ship leaves the dock behind that it has landed on", async () => {
  const { world, ada } = await yard("helm");
  ada.use(CONTROL);
  ada.press({ jump: true }, 1);
  world.fill(-9, -1, -9, 9, -1, 9, PLANKS);
  ada.press({ sneak: true }, 4);
  useAboard(world, ada);
  ada.press({}, 4);
  equal(ada.messages.at(-1), "The ship has landed.");
  ada.use({ ...CONTROL, y: 1 });
  equal(world.grids[0].box, { low: { x: -2, y: -1, z: -2 }, high: { x: 2, y: 0, z: 2 } });
});

test("a pilot keeps the helm across a reload, and is freed however they part from it", async () => {
  const { world, ada } = await yard("helm");
  ada.use(CONTROL);
  ada.press({ jump: true }, 1);
  world.restart();
  ada.press({}, 4);
  equal(ada.player.movement.speed, 0);
  const [ship] = world.grids, { x, y, z } = ada.player.position, other = world.worlds.create("other");
  const partings = [
    () => ada.player.teleport(6, -1, 0),
    () => ada.player.teleport(x, y, z, other),
    () => ship.setBlock(0, 0, 0, "air"),
  ];
  for (const part of partings) {
    equal(ship.locals.pilot, "Ada");
    part();
    world.tick(2);
    equal([ship.locals.pilot, ada.player.movement.speed, ada.player.movement.canFly, ada.meters], [
      undefined,
      1,
      true,
      [],
    ]);
    ada.player.teleport(x, y, z, world.worlds.get("main"));
    ada.press({}, 0.3);
    useAboard(world, ada);
    ada.press({}, 0.1);
  }
  ada.say("/land");
  ada.press({}, 3);
  equal([world.grids, blocksAboveGround(world)], [[], 25]);
});

test("a ship whose pilot leaves hovers, and the console can land it", async () => {
  const { world, ada } = await yard("helm");
  ada.use(CONTROL);
  ada.press({ jump: true, forward: 1 }, 1);
  ada.leave();
  world.wait(6);
  const { pose } = world.grids[0];
  world.wait(1);
  equal([world.grids[0].pose, world.grids[0].locals.pilot], [pose, undefined]);
  equal([world.command("land all").output, world.grids], [["Landed 1 of 1."], []]);
});

function tap(player: TestPlayer, control: string): void {
  for (const amount of [1, 0]) player.control(`vehicles:${control}`, amount);
}

test("the control for landing brings a ship down, unless its pilot rises again", async () => {
  const { world, ada } = await yard("helm");
  ada.use(CONTROL);
  ada.press({ jump: true }, 3);
  tap(ada, "land");
  ada.press({}, 0.5);
  ada.press({ jump: true }, 0.2);
  ada.press({}, 6);
  ok(world.grids[0].pose.y > 5);
  ada.press({ jump: true }, 0.2);
  tap(ada, "land");
  ada.press({ jump: true }, 0.1);
  ada.press({}, 12);
  equal([world.grids, blocksAboveGround(world), ada.player.position.y], [[], 26, 0]);
  equal([ada.meters, ada.player.movement.speed, ada.messages.at(-1)], [[], 1, "The ship has landed."]);
});

test("the control for letting go leaves a ship hovering, and neither control is a passenger's", async () => {
  const { world, ada } = await yard("helm");
  ada.use(CONTROL);
  ada.press({ jump: true }, 2);
  tap(ada, "let_go");
  ada.press({}, 4);
  const { pose, locals } = world.grids[0];
  equal([locals.pilot, ada.player.movement.speed], [undefined, 1]);
  for (const [control, refusal] of [["land", /Take the helm/], ["let_go", /do not have the helm/]] as const) {
    tap(ada, control);
    match(ada.messages.at(-1)!, refusal);
  }
  ada.press({}, 1);
  equal(world.grids[0].pose, pose);
});
