import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { pick } from "../../../common/core/pick.ts";
import { FACINGS } from "../../../common/voxel/coordinates.ts";
import { contains, cross, dot, minus } from "../../../common/voxel/hull.ts";
import { cube, seeded } from "../../support/core.ts";
import { AXES, plus, Scene, SHAPED, stateOf, STONE, vector } from "../../support/solids.ts";

const CELL = { x: -1, y: 0, z: -1 };

/** The nearest of the triangles of the parts in some cells. */
function nearestFace(scene, cells, from, direction) {
  let nearest = { distance: Infinity };
  for (const cell of cells) {
    const start = minus(from, cell);
    for (const { normal, offset, corners } of scene.partsAt(cell).flatMap(({ faces }) => faces)) {
      const distance = (offset - dot(normal, start)) / dot(normal, direction), point = plus(start, direction, distance);
      if (!(distance > 0 && distance < nearest.distance)) continue;
      const isLeftOf = (a, b) => dot(cross(minus(b, a), minus(point, a)), normal) >= 0;
      const holds = (a, b, c) => isLeftOf(a, b) && isLeftOf(b, c) && isLeftOf(c, a);
      if (corners.slice(2).some((c, i) => holds(corners[0], corners[i + 1], c))) nearest = { distance, normal, cell };
    }
  }
  return nearest;
}

for (const origin of [0, -999_999_968]) {
  Deno.test(`rays meet each form where its triangles are, around ${origin}`, () => {
    const random = seeded(1), scene = new Scene({ origin }), cells = [CELL, ...FACINGS.map((step) => plus(CELL, step))];
    const neighbours = ["stone", "glass", "stone[shape=fence]", "glass[shape=pane]", "stone[shape=slab]"].map(stateOf);
    let passed = 0;
    for (const { state, id, form } of SHAPED) {
      let hits = 0;
      for (let i = 0; i < (form.shape.type.arms.length > 0 ? 600 : 40); i++) {
        for (const { x, y, z } of cells) scene.set(x, y, z, random() < 0.25 ? random.pick(neighbours) : 0);
        scene.set(CELL.x, CELL.y, CELL.z, state);
        const from = vector((axis) => CELL[axis] + random.int(-1024, 2048) / 1024 + 2 ** -13);
        const towards = minus(plus(CELL, vector(random)), from);
        const direction = vector((axis) => towards[axis] / Math.hypot(towards.x, towards.y, towards.z));
        const hit = pick(scene.grid, plus(from, scene.origin), towards, 9);
        if (cells.some((cell) => scene.partsAt(cell).some((part) => contains(part, minus(from, cell))))) {
          assertEquals(hit.distance, 0, id);
          continue;
        }
        const { distance, normal, cell } = nearestFace(scene, cells, from, direction);
        if (cell === CELL) hits++;
        if (!cell) passed++;
        assertEquals(hit?.block, cell && plus(cell, scene.origin), id);
        if (!hit) continue;
        assertAlmostEquals(hit.distance, distance, 1e-9, id);
        assert(FACINGS.includes(hit.normal));
        assertEquals(dot(hit.normal, normal), Math.max(...FACINGS.map((facing) => dot(facing, normal))), id);
        assertEquals(hit.adjacent, plus(hit.block, hit.normal));
        for (const axis of AXES) {
          assertAlmostEquals(hit.point[axis] - origin, from[axis] + direction[axis] * distance, 1e-6);
        }
        assertEquals(pick(scene.grid, plus(from, scene.origin), towards, distance - 1e-6), undefined);
      }
      assert(hits > 2, id);
    }
    assert(passed > 500);
  });
}

Deno.test("rays along an axis meet each form where marching does", () => {
  const scene = new Scene();
  for (const { state, id, form } of SHAPED) {
    scene.set(0, 0, 0, state);
    for (const towards of FACINGS) {
      for (const corner of cube(0, 1)) {
        const through = { x: 0.23 + corner.x * 0.3, y: 0.19 + corner.y * 0.5, z: 0.48 + corner.z * 0.43 };
        const from = vector((axis) => towards[axis] ? 0.5 - 1.5 * towards[axis] : through[axis]);
        const hit = pick(scene.grid, from, towards, 4);
        const isIn = (distance) =>
          form.parts.some((part) => part.joins < 0 && contains(part, plus(from, towards, distance)));
        for (let at = 1; at < (hit?.distance ?? 2) - 1e-9; at += 1 / 16) assert(!isIn(at), id);
        if (hit) assert(isIn(hit.distance + 1e-9), id);
      }
    }
  }
});

Deno.test("a ray from a slab's top hits it only when looking down, and a wedge's slope counts as a top", () => {
  const { grid } = new Scene().set(0, 0, 0, stateOf("stone[shape=slab]")).set(0, 3, 0, STONE)
    .set(4, 0, 0, stateOf("stone[shape=wedge]"));
  const top = { x: 0.5, y: 0.5, z: 0.5 }, down = pick(grid, top, { x: 1, y: -0.1, z: 0 }, 9);
  assertEquals([down.distance, down.normal], [0, FACINGS[2]]);
  assertEquals(pick(grid, top, FACINGS[2], 9).block.y, 3);
  assertEquals(pick(grid, { x: 4.5, y: 0.5, z: 3 }, FACINGS[5], 9).normal, FACINGS[2]);
});
