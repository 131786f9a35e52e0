import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Blueprint } from "hewn";
import { Ghost } from "../../../common/client/ghost.ts";
import { rotate, rotationOf } from "../../../common/voxel/rotation.ts";
import { testWorld } from "../../support/simulation.ts";

const side = fc.nat(5), corner = fc.constantFrom(-35, -3, 0, 29, 999_999_000);
const anyBlueprint = fc.array(fc.tuple(side, side, side, fc.constantFrom("base:brick", "base:glass")), {
  maxLength: 20,
})
  .map((voxels) => voxels.reduce((all, voxel) => all.set(...voxel), new Blueprint(1).set(0, 0, 0, "base:lamp")));

Deno.test("a build lands block for block where its preview is drawn", async () => {
  const world = await testWorld("");
  await fc.assert(
    fc.property(
      anyBlueprint,
      corner,
      corner,
      corner,
      fc.nat(3),
      fc.boolean(),
      fc.boolean(),
      (blueprint, x, y, z, turns, mirrored, clears) => {
        const model = blueprint.toModel(), ghost = new Ghost({ states: [0], scale: 1, problem: "" }, model);
        Object.assign(ghost, { yaw: turns * Math.PI / 2, anchor: { ...ghost.anchor, point: { x, y, z } } });
        const { low, size } = ghost.box, { placement } = ghost, expected = new Map();
        for (const voxel of blueprint.voxels) {
          const local = {
            x: (voxel.x + 0.5 - model.size.x / 2) * (mirrored ? -1 : 1),
            y: voxel.y + 0.5,
            z: voxel.z + 0.5 - model.size.z / 2,
          };
          const offset = rotate(rotationOf(placement), local);
          expected.set([..."xyz"].map((axis) => Math.floor(placement[axis] + offset[axis])).join(), voxel.block);
        }
        world.fill(low.x - 1, low.y - 1, low.z - 1, low.x + 7, low.y + 7, low.z + 7, "base:dirt");
        world.build(blueprint, { ...low, turns, mirrored, clears });
        world.tick(8);
        for (let i = 0; i < 512; i++) {
          const cell = [i % 8 - 1, (i >> 3) % 8 - 1, (i >> 6) - 1],
            at = [low.x + cell[0], low.y + cell[1], low.z + cell[2]];
          const isInside = cell.every((place, axis) => place >= 0 && place < size["xyz"[axis]]);
          assertEquals(world.getBlock(...at), expected.get(at.join()) ?? (clears && isInside ? "air" : "base:dirt"));
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a large build takes several ticks, goes on after a restart, and copies back as it was", async () => {
  const world = await testWorld(""),
    slab = new Blueprint().fill(0, 0, 0, 999, 1, 999, "base:brick").set(999, 2, 5, "base:lamp");
  world.build(slab, { x: 0, y: 0, z: 0 });
  world.restart();
  assertEquals([world.getBlock(0, 0, 0), world.getBlock(999, 0, 999)], ["base:brick", "air"]);
  for (let tick = 0; world.getBlock(999, 0, 999) === "air"; tick++) {
    assert(tick < 1100);
    world.tick();
  }
  assertEquals(
    world.copy({ x: 999, y: 3, z: 999 }, { x: 0, y: 0, z: 0 }).toModel().voxels.census(),
    slab.toModel().voxels.census(),
  );
  assertThrows(() => world.build(slab, { x: 1e9, y: 0, z: 0 }), Error, "edge of the world");
  assertThrows(
    () => world.build(new Blueprint().set(0, 0, 0, "base:stoen"), { x: 0, y: 0, z: 0 }),
    Error,
    `mean "base:stone"`,
  );
  assertThrows(
    () => world.build(slab.set(9000, 9000, 0, "#fff"), { x: 0, y: 0, z: 0, clears: true }),
    Error,
    "too large",
  );
});
