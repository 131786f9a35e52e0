import { assert, assertEquals } from "@std/assert";
import { meshColumns, surveyColumns } from "../../../common/core/far.ts";
import { Grid } from "../../../common/core/grid.ts";
import { Plane } from "../../../common/far/tile.ts";
import { B, cellsOf, seeded, testCore } from "../../support/core.ts";

const FLOOR = -12, STEPS = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

/** Each is "x y z facing" of a cell that is one column wide and one block high. */
function unitFaces({ quads, starts }, group) {
  const faces = [];
  for (let quad = starts[group]; quad < starts[group + 1]; quad++) {
    const [word, , from, to] = new Int32Array(quads.buffer, quad * 16, 4), facing = word >> 20 & 7;
    const [x, z, width, depth] = [0, 5, 10, 15].map((shift) => word >> shift & 31);
    const [bottom, top] = facing === 2 ? [to - 1, to] : facing === 3 ? [from, from + 1] : [Math.max(from, FLOOR), to];
    assertEquals(facing, group === 6 ? 2 : group);
    assert(facing >> 1 !== 0 || width === 0, "a side is one column thick");
    for (let y = bottom; y < top; y++) {
      for (let i = 0; i < (width + 1) * (depth + 1); i++) {
        faces.push(`${x + i % (width + 1)} ${y} ${z + Math.floor(i / (width + 1))} ${facing}`);
      }
    }
  }
  return faces;
}

Deno.test("a piece's quads close it on every side, whatever is cut out of it, and none lies in the open", () => {
  const core = testCore(), random = seeded(2);
  for (let round = 0; round < 24; round++) {
    const columns = new Int16Array(Plane.end), roughness = random.pick([0.05, 0.5]);
    for (let i = 0, column; i < 1024; i++) {
      const ground = random.int(-4, 6),
        bottom = ground + random.int(-1, 5),
        top = random.pick([0, 1, 2, B.water.state, B.highStone.state]);
      if (!column || random() < roughness) {
        column = [ground, top, 2, bottom, bottom + random.int(1, 4), random.pick([0, 0, B.leaves.state])];
      }
      column.forEach((value, plane) => columns[1024 * plane + i] = value);
    }
    const low = random.int(-6, 6), cut = round % 3 ? { low, high: low + random.int(1, 6) } : undefined;
    const [left, back, size] = cut ? [random.pick([0, 16]), random.pick([0, 16]), 16] : [0, 0, round ? 16 : 32];
    const isSolid = (x, y, z) => {
      const [ground, top, , from, to, cover] = [0, 1, 2, 3, 4, 5].map((plane) => columns[1024 * plane + x + 32 * z]);
      return x >= left && x < left + size && z >= back && z < back + size && !(y >= cut?.low && y < cut?.high) &&
        (!!top && y < ground - (top === B.water.state ? 3 : 0) || !!cover && y >= from && y < to);
    };
    const mesh = meshColumns(core, columns, 1, { first: left + 32 * back, size, cut });
    const drawn = new Set([0, 1, 2, 3, 4, 5].flatMap((group) => unitFaces(mesh, group))), missing = [], surfaces = [];
    for (let i = 0; i < size * size; i++) {
      const x = left + i % size, z = back + Math.floor(i / size), level = columns[x + 32 * z] - 1;
      if (columns[Plane.top + x + 32 * z] === B.water.state && !(level >= cut?.low && level < cut?.high)) {
        surfaces.push(`${x} ${level} ${z} 2`);
      }
      for (let y = FLOOR; y < 18; y++) {
        STEPS.forEach(([dx, dy, dz], facing) => {
          const face = `${x} ${y} ${z} ${facing}`;
          if (isSolid(x, y, z) && !drawn.delete(face) && !isSolid(x + dx, y + dy, z + dz)) missing.push(face);
        });
      }
    }
    assertEquals([missing, [...drawn], unitFaces(mesh, 6).sort()], [[], [], surfaces.sort()]);
  }
});

Deno.test("a plain is one top and four walls", () => {
  const columns = new Int16Array(Plane.end).fill(1, 0, Plane.coverBottom);
  assertEquals(meshColumns(testCore(), columns, 5, { first: 0, size: 32 }).starts, [0, 1, 2, 3, 3, 4, 5, 5]);
});

Deno.test("a survey keeps thin walls, bridges and pits, and leaves out poles and plants", () => {
  const { stone, brick, plant, glass, water } = Object.fromEntries(
    Object.entries(B).map(([name, { state }]) => [name, state]),
  );
  const stateAt = (x, y, z) => {
    [x, z] = [x + 32, z - 64];
    if (x === 5 && y >= 0 && y < 40) return brick;
    if (x === 20 && z === 3 && y >= 0 && y < 60) return brick;
    if (x >= 10 && x < 14 && y >= 50 && y < 53) return glass;
    if (x >= 10 && x < 14 && z >= 24 && y >= 4 && y < 7) return brick;
    if (x >= 24 && z >= 24 && y >= -9) return y === -9 ? water : 0;
    return y < 0 ? stone : y === 0 ? plant : 0;
  };
  using grid = new Grid(testCore());
  for (let y = -1; y < 3; y++) grid.setCells({ x: -1, y, z: 2 }, cellsOf({ x: -1, y, z: 2 }, stateAt));
  // The sketch is 2 too high, which the real ground corrects.
  const natural = new Int16Array(Plane.end).fill(2, 0, Plane.top).fill(stone, Plane.top, Plane.coverBottom);
  const levels = surveyColumns(grid, -1, 2, { low: -32, high: 96 }, natural);
  const at = (level, x, z) =>
    [0, 1, 3, 4, 5].map((plane) => levels[level][1024 * plane + (x >> level) + 32 * (z >> level)]);
  for (const level of [1, 2, 3]) {
    assertEquals([at(level, 5, 9), at(level, 12, 9), at(level, 12, 28), at(level, 20, 3), at(level, 28, 28)], [
      [40, brick, 0, 0, 0],
      [0, stone, 50, 53, glass],
      [7, brick, 50, 53, glass],
      [0, stone, 0, 0, 0],
      [-8, water, 0, 0, 0],
    ]);
  }
  assertEquals(at(5, 0, 0).slice(2), [50, 53, glass]);
});
