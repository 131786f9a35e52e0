import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Grid } from "../../common/core/grid.ts";
import { distanceSquared } from "../../common/voxel/coordinates.ts";
import { clearance, wallsOf } from "../../web/scene/clearance.ts";
import { FreeCamera } from "../../web/scene/free_camera.ts";
import { B, seeded, testCore, traitsOf } from "../support/core.ts";

const EYE = { x: 8.5, y: 5.62, z: 8.5 };

/** A room from 4 up to 12 on each axis, with walls of one block and plants all over its floor. */
function room() {
  const grid = new Grid(testCore(), true);
  grid.setCells({ x: 0, y: 0, z: 0 }, new Uint16Array(32 ** 3));
  for (let i = 0; i < 1000; i++) {
    const cell = [i % 10, Math.floor(i / 10) % 10, Math.floor(i / 100)].map((value) => value + 3);
    if (cell.some((value) => value === 3 || value === 12)) grid.set(...cell, B.stone.state);
    else if (cell[1] === 4) grid.set(...cell, B.plant.state);
  }
  const catalogue = { blocks: { byState: traitsOf } };
  return { grid, walls: wallsOf({ terrain: { grid }, grids: { carriersAt: () => [] }, entities: {}, catalogue }) };
}

Deno.test("a camera passes plants, and stops short of a wall", () => {
  const far = clearance(room().walls, { ...EYE, y: 4.5 }, { x: 1, y: 0, z: 0 }, 10);
  assert(far > 3.1 && far < 3.3, `${far}`);
});

Deno.test("no flight leaves a sealed room, or brings the near plane into its walls", () => {
  const random = seeded(1), camera = new FreeCamera(EYE, 0, 0), leash = { eye: EYE, range: 24, walls: room().walls };
  let nearest = Infinity;
  for (let i = 0; i < 1500; i++) {
    const step = () => (random() - 0.5) * (i % 3 ? 0.4 : 12);
    camera.turn(random() - 0.5, random() - 0.5);
    camera.fly({ forward: step(), right: step(), up: step() }, leash);
    nearest = Math.min(nearest, ...Object.values(camera.position).flatMap((value) => [value - 4, 12 - value]));
  }
  assert(nearest > 0.21 && nearest < 0.25, `${nearest}`);
});

Deno.test("it stops at the end of its leash", () => {
  const camera = new FreeCamera(EYE, 1, 0.5);
  for (let i = 0; i < 30; i++) camera.fly({ forward: 2, right: 0, up: 0 }, { eye: EYE, range: 24 });
  assertAlmostEquals(distanceSquared(camera.position, EYE), 24 ** 2, 1e-6);
});

Deno.test("it returns to the player when it is walled in, or cannot follow them", () => {
  const { grid, walls } = room(), still = { forward: 0, right: 0, up: 0 }, away = { ...EYE, x: 200 };
  const camera = new FreeCamera({ ...EYE, x: 5.5 }, 0, 0);
  grid.set(5, 5, 8, B.stone.state);
  camera.fly(still, { eye: EYE, range: 24, walls });
  assertEquals(camera.position, EYE);
  camera.fly(still, { eye: away, range: 24, walls });
  assertEquals(camera.position, away);
});
