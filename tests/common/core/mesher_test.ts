import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Grid } from "../../../common/core/grid.ts";
import { Mesher, Pass } from "../../../common/core/mesher.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { B, cellsOf, cube, seeded, STATES, testCore, traitsOf } from "../../support/core.ts";
import { areaOf, CORPUS, corpusVolumes, paddedChunks } from "../../support/volumes.ts";

const mesher = new Mesher(testCore());
const at = ([x, y, z]) => x + 1 + 34 * (z + 1) + 1156 * (y + 1);
const plus = (cell, axis, amount) => cell.map((value, i) => i === axis ? value + amount : value);
const AXES_OF_FACE = [[2, 1], [0, 2], [0, 1], [0, 1]];
const PASS_OF = { opaque: Pass.opaque, cutout: Pass.cutout, translucent: Pass.translucent, liquid: Pass.translucent };

function decode(quads, index) {
  const [place, surface, low, high] = quads.subarray(index * 4);
  return {
    cell: [place & 31, place >> 5 & 31, place >> 10 & 31],
    size: [(place >> 15 & 31) + 1, (place >> 20 & 31) + 1],
    facing: place >> 25,
    state: surface & 0xffff,
    openness: [0, 2, 4, 6].map((shift) => surface >> 16 + shift & 3),
    isLowered: surface >> 24 === 1,
    light: [low & 0xffff, low >>> 16, high & 0xffff, high >>> 16],
  };
}

const describe = (group, cell, { facing, state, openness, light, isLowered }) =>
  `${group} ${cell} ${facing} ${state} ${openness} ${light} ${isLowered}`;

function unitFaces({ quads, starts }) {
  const faces = [];
  for (let group = 0; group < Pass.end; group++) {
    for (let index = starts[group]; index < starts[group + 1]; index++) {
      const quad = decode(quads, index), [u, v] = AXES_OF_FACE[quad.facing >> 1];
      for (let i = 0; i < quad.size[0]; i++) {
        for (let j = 0; j < quad.size[1]; j++) faces.push(describe(group, plus(plus(quad.cell, u, i), v, j), quad));
      }
    }
  }
  return faces.sort();
}

function facesByBruteForce({ cells, light }) {
  const faces = [], isOpaque = (cell) => traitsOf(cells[at(cell)]).draw === "opaque";
  const lightOf = (cell) => typeof light === "number" ? light : light[at(cell)];
  const mean = (around) =>
    [0, 4, 8, 12].reduce(
      (all, shift) =>
        all | Math.round(around.reduce((sum, cell) => sum + (lightOf(cell) >> shift & 15), 0) / around.length) << shift,
      0,
    );
  for (const { x, y, z } of cube(0, 31)) {
    const cell = [x, y, z], state = cells[at(cell)], { draw } = traitsOf(state);
    for (let facing = 6; facing < 8 && draw === "plant"; facing++) {
      const surface = { facing, state, openness: [3, 3, 3, 3], light: Array(4).fill(lightOf(cell)), isLowered: false };
      faces.push(describe(Pass.plant, cell, surface));
    }
    for (let facing = 0; facing < 6 && draw in PASS_OF; facing++) {
      const front = plus(cell, facing >> 1, facing & 1 ? -1 : 1), [u, v] = AXES_OF_FACE[facing >> 1];
      if (isOpaque(front) || cells[at(front)] === state) continue;
      const corners = [[-1, -1], [1, -1], [-1, 1], [1, 1]].map(([du, dv]) => {
        const sides = [plus(front, u, du), plus(front, v, dv)].filter((side) => !isOpaque(side));
        const diagonal = plus(plus(front, u, du), v, dv);
        return sides.length > 0 && !isOpaque(diagonal) ? [...sides, diagonal] : sides;
      });
      const above = traitsOf(cells[at(plus(cell, 1, 1))]);
      faces.push(describe(PASS_OF[draw] + facing, cell, {
        facing,
        state,
        openness: corners.map((open) => open.length),
        light: corners.map((open) => mean([front, ...open])),
        isLowered: draw === "liquid" && !above.solid && above.draw !== "liquid",
      }));
    }
  }
  return faces.sort();
}

/** Overlapping boxes, which give long merges, under a sprinkling of single cells, which break them. */
function randomVolume(random, choose, boxes, specks) {
  const values = new Uint16Array(34 ** 3);
  for (let box = 0; box < boxes; box++) {
    const value = choose(),
      [xs, ys, zs] = [0, 1, 2].map(() => [random.int(-8, 41), random.int(-8, 41)].sort((a, b) => a - b));
    for (let y = Math.max(ys[0], 0); y <= Math.min(ys[1], 33); y++) {
      for (let z = Math.max(zs[0], 0); z <= Math.min(zs[1], 33); z++) {
        for (let x = Math.max(xs[0], 0); x <= Math.min(xs[1], 33); x++) values[x + 34 * z + 1156 * y] = value;
      }
    }
  }
  for (let speck = 0; speck < specks; speck++) values[random.int(0, values.length - 1)] = choose();
  return values;
}

Deno.test("quads cover exactly the exposed faces, with their pass, occlusion and smooth light", async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.nat(12), fc.constantFrom(0, 30, 4000), fc.boolean(), (seed, boxes, specks, isUniform) => {
      const random = seeded(seed), cells = randomVolume(random, () => random.pick([0, ...STATES]), boxes, specks);
      const chunk = { cells, light: isUniform ? 0xa3c1 : randomVolume(random, () => random.int(0, 0xffff), 8, specks) };
      const actual = unitFaces(mesher.mesh(chunk)), expected = facesByBruteForce(chunk);
      const first = expected.findIndex((face, i) => face !== actual[i]);
      assertEquals([actual.length, actual[first]], [expected.length, expected[first]]);
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
});

Deno.test("a solid chunk is six quads, a sea is one, and the worst case fits", () => {
  const quadsOf = (stateAt) => {
    const cells = new Uint16Array(34 ** 3);
    for (const { x, y, z } of cube(-1, 32)) cells[at([x, y, z])] = stateAt(x, y, z);
    return mesher.mesh({ cells, light: 0 }).quads.length / 4;
  };
  assertEquals(quadsOf((x, y, z) => (x | y | z) & ~31 ? 0 : B.stone.state), 6);
  assertEquals(quadsOf((_x, y) => y < 9 ? B.water.state : 0), 1);
  assertEquals(quadsOf((x, y, z) => x + y + z & 1 ? B.glass.state : B.leaves.state), 6 * 32 ** 3);
});

Deno.test("in all 256 neighbourhoods, turning the blocks turns the shading", () => {
  const ring = [...cube(-1, 1)].filter(({ x, y, z }) => y === 1 && (x || z)).map(({ x, y, z }) => [x, y, z]);
  const aboutY = ([x, y, z]) => [z, y, -x], aboutX = ([x, y, z]) => [x, -z, y], aboutZ = ([x, y, z]) => [-y, x, z];
  const turns = [[aboutY], [aboutY, aboutY], [aboutX], [aboutX, aboutX], [aboutX, aboutX, aboutX], [aboutZ], [
    aboutZ,
    aboutZ,
    aboutZ,
  ]];
  /** The openness at each corner of the middle block's turned top, by the corner that it was before the turn. */
  const shading = (neighbours, steps) => {
    const turn = (point) => steps.reduce((turned, step) => step(turned), point), cells = new Uint16Array(34 ** 3);
    for (const cell of [[0, 0, 0], ...neighbours]) cells[at(turn(cell).map((value) => value + 9))] = cell[1] ? 1 : 2;
    const normal = turn([0, 1, 0]), axis = normal.findIndex(Boolean), [u, v] = AXES_OF_FACE[axis];
    const { quads } = mesher.mesh({ cells, light: 0 });
    const { openness } = Array.from({ length: quads.length / 4 }, (_, i) => decode(quads, i))
      .find(({ state, facing }) => state === 2 && facing === axis * 2 + (normal[axis] < 0));
    return [[-1, 1, -1], [1, 1, -1], [-1, 1, 1], [1, 1, 1]].map(turn).map((corner) =>
      openness[(corner[u] > 0) + 2 * (corner[v] > 0)]
    );
  };
  for (let mask = 0; mask < 256; mask++) {
    const neighbours = ring.filter((_, bit) => mask >> bit & 1), upright = shading(neighbours, []);
    assertEquals(upright.some((open) => open < 3), mask > 0);
    for (const steps of turns) assertEquals(shading(neighbours, steps), upright);
  }
});

Deno.test("padding takes cells and light from all 26 neighbours, and makes missing ones opaque", () => {
  const core = testCore(), random = seeded(4);
  using grid = new Grid(core), padder = new Mesher(core);
  for (const chunk of cube(-2, 0)) {
    if (chunk.x === 0 && chunk.y === -2) continue;
    const kinds = random.pick([1, 5, 40, 400]);
    grid.setCells(chunk, cellsOf(chunk, () => random() < 0.7 ? 0 : random.int(0, kinds - 1)));
    grid.lightChunk(chunk);
  }
  const { cells, light } = padder.pad(grid, { x: -1, y: -1, z: -1 });
  for (const { x, y, z } of cube(-1, 32)) {
    const state = grid.get(x - 32, y - 32, z - 32), index = at([x, y, z]);
    assertEquals([cells[index], light[index]], [state, state === UNKNOWN ? 0 : grid.light(x - 32, y - 32, z - 32)]);
  }
  assert(cells.includes(UNKNOWN));
});

Deno.test("sorted translucent quads lie from back to front along every ray", () => {
  const random = seeded(8);
  let pairs = 0;
  for (let round = 0; round < 12; round++) {
    const states = [0, B.water.state, B.redGlass.state, B.smoke.state],
      layers = Array.from({ length: 34 }, () => random.pick(states));
    const cells = round % 3 === 0
      ? new Uint16Array(34 ** 3).map((_, i) => layers[Math.floor(i / 1156)])
      : randomVolume(random, () => random.pick(states), 6, 100);
    const mesh = mesher.mesh({ cells, light: 0 }), eye = [0, 1, 2].map(() => random() * 80 - 24);
    const quads = mesh.quads.slice(mesh.starts[Pass.translucent] * 4, mesh.starts[Pass.plant] * 4);
    const [x, y, z] = eye.map((value) => Math.max(-1, Math.min(Math.floor(value), 32)));
    mesher.sortBackToFront(quads, { x, y, z });
    const sorted = Array.from({ length: quads.length / 4 }, (_, i) => decode(quads, i));
    assertEquals(areaOf(quads), areaOf(mesh.quads));
    for (let ray = 0; ray < 30; ray++) {
      const direction = eye.map((value) => random() * 32 - value);
      const distances = sorted.flatMap(({ cell, size, facing }) => {
        const axis = facing >> 1, t = (cell[axis] + (facing & 1 ? 0 : 1) - eye[axis]) / direction[axis];
        const offsets = AXES_OF_FACE[axis].map((other) => eye[other] + t * direction[other] - cell[other]);
        return t > 0 && offsets.every((offset, i) => offset >= 0 && offset < size[i]) ? [t] : [];
      });
      assertEquals(distances, distances.toSorted((a, b) => b - a));
      pairs += Math.max(distances.length - 1, 0);
    }
  }
  assert(pairs > 1000);
});

Deno.test("the corpus volumes mesh to their known faces", { ignore: !CORPUS }, () => {
  const opaqueOnly = testCore();
  opaqueOnly.defineStates([]);
  using cubes = new Mesher(opaqueOnly);
  for (const { name, cells, faces } of corpusVolumes()) {
    const areas = paddedChunks(cells).map(({ padded }) => areaOf(cubes.mesh({ cells: padded, light: 0 }).quads));
    assertEquals(areas.reduce((sum, area) => sum + area), faces, name);
  }
});
