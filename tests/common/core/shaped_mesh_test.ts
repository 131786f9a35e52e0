import { assert, assertEquals } from "@std/assert";
import { Grid } from "../../../common/core/grid.ts";
import { Mesher, Pass } from "../../../common/core/mesher.ts";
import { uniformChunk } from "../../../common/voxel/chunk_codec.ts";
import { FACINGS } from "../../../common/voxel/coordinates.ts";
import { contains, cross, dot, hullOf, minus } from "../../../common/voxel/hull.ts";
import { surfaceOf } from "../../../common/voxel/surface.ts";
import { B, cube, seeded } from "../../support/core.ts";
import { shapedCore, TABLE } from "../../support/shapes.ts";

const core = shapedCore(), mesher = new Mesher(core);
const CUBE = { ...hullOf([...cube(0, 1)]), joins: -1 };
const SHAPED = TABLE.all.filter(({ form }) => form);
const stateOf = (id) => TABLE.byId(`test:${id}`).state;
const plus = (a, b, times = 1) => ({ x: a.x + b.x * times, y: a.y + b.y * times, z: a.z + b.z * times });
const unit = (vector) => plus({ x: 0, y: 0, z: 0 }, vector, dot(vector, vector) ** -0.5);
const keyOf = ({ x, y, z }) => `${x} ${y} ${z}`;

/** The eight chunks around the origin. */
function worldOf(cells, isLit = false) {
  const grid = new Grid(core, true);
  for (const chunk of cube(-1, 0)) grid.setPacked(chunk, uniformChunk(0));
  for (const [{ x, y, z }, state] of cells) grid.set(x, y, z, state);
  for (const chunk of isLit ? cube(-1, 0) : []) grid.lightChunk(chunk);
  return grid;
}

/** A record as one face for each cell that it spans, with corners within the cell. */
function facesOf([place, surface, low, high], chunk = { x: 0, y: 0, z: 0 }) {
  const first = plus({ x: place & 31, y: place >> 5 & 31, z: place >> 10 & 31 }, chunk, 32), facing = place >> 25 & 7;
  const block = TABLE.byState(surface & 0xffff), isLowered = surface >> 24 & 1, isDetailed = surface >> 25 & 1;
  const detail = place >> 15 & 1023 | surface >>> 26 << 10, normal = FACINGS[facing];
  const shading = { openness: surface >> 16 & 255, light: [low & 0xffff, low >>> 16, high & 0xffff, high >>> 16] };
  if (isDetailed && !isLowered) return [{ cell: first, block, ...shading, ...surfaceOf(block.form)[detail] }];
  const corners = CUBE.faces.find((face) => dot(face.normal, normal) > 0).corners.map(({ x, y, z }) => {
    const drop = isDetailed ? detail >> 4 * x + 8 * z & 15 : isLowered * 2;
    return { x, y: y && 1 - drop / 16, z };
  });
  const [width, height] = isDetailed ? [1, 1] : [(place >> 15 & 31) + 1, (place >> 20 & 31) + 1];
  const [u, v] = [[4, 2], [0, 4], [0, 2]][facing >> 1].map((way) => FACINGS[way]);
  return Array.from({ length: width * height }, (_, i) => {
    return { cell: plus(plus(first, u, i % width), v, Math.floor(i / width)), block, ...shading, corners, normal };
  });
}

function meshOf(grid) {
  return [...cube(-1, 0)].flatMap((chunk) => {
    const { quads, starts } = mesher.mesh(mesher.pad(grid, chunk));
    return Array.from({ length: quads.length / 4 }, (_, i) => {
      const pass = ["translucent", "cutout", "opaque"].find((name) => i >= starts[Pass[name]]);
      return facesOf(quads.subarray(i * 4), chunk).map((face) => ({ ...face, pass }));
    }).flat();
  });
}

function holds({ corners, normal }, point) {
  return Math.abs(dot(normal, minus(point, corners[0]))) < 1e-9 &&
    corners.every((to, i) => dot(cross(minus(to, corners.at(i - 1)), minus(point, to)), normal) >= 0);
}

function pointOn(corners, random) {
  const weights = corners.map(() => random() ** 3 + 0.002), sum = weights.reduce((a, b) => a + b);
  return corners.reduce((point, corner, i) => plus(point, corner, weights[i] / sum), { x: 0, y: 0, z: 0 });
}

/** Judges points just off a surface by the hulls alone. */
function compareWithHulls(cells, random) {
  using grid = worldOf(cells);
  const drawn = Map.groupBy(meshOf(grid), ({ cell }) => keyOf(cell));
  const blockAt = ({ x, y, z }) => TABLE.byState(grid.get(x, y, z));
  const takesArms = (block) =>
    block && (block.form?.shape.type.arms.length || (block.draw === "opaque" && (block.form?.shape.isCube ?? true)));
  const solids = new Map(
    cells.filter(([, state]) => state).map(([cell]) => {
      const parts = blockAt(cell).form?.parts ?? [CUBE];
      return [keyOf(cell), parts.filter(({ joins }) => joins < 0 || takesArms(blockAt(plus(cell, FACINGS[joins]))))];
    }),
  );
  const fills = (cell, point) => solids.get(keyOf(cell))?.some((part) => contains(part, point));
  for (const [cell] of cells.filter(([, state]) => state)) {
    const block = blockAt(cell), faces = drawn.get(keyOf(cell)) ?? [], name = `${block.id} at ${keyOf(cell)}`;
    const isSeen = (point, normal) => {
      const off = plus(point, normal, 1e-7),
        step = { x: Math.floor(off.x), y: Math.floor(off.y), z: Math.floor(off.z) };
      const other = blockAt(plus(cell, step)), hides = other?.draw === "opaque" || other?.block === block.block;
      return !(hides && fills(plus(cell, step), minus(off, step)));
    };
    for (const hullFace of solids.get(keyOf(cell)).flatMap(({ faces }) => faces)) {
      for (let i = 0, normal = unit(hullFace.normal); i < 4; i++) {
        const point = pointOn(hullFace.corners, random);
        const count = faces.filter((face) => dot(face.normal, normal) > 0.9999 && holds(face, point)).length;
        if (isSeen(point, normal)) assert(count === 1, `${name} has ${count} faces at a point that is seen`);
        if (fills(cell, plus(point, normal, 1e-7))) assert(count === 0, `${name} has an inner face`);
      }
    }
    for (const { corners, normal, pass } of faces) {
      let tries = 0;
      while (!isSeen(pointOn(corners, random), normal)) assert(++tries < 5000, `${name} has a hidden face`);
      assert(fills(cell, plus(pointOn(corners, random), normal, -1e-7)), `${name} has a face in the air`);
      assert(pass === block.draw, `${name} is in the ${pass} pass`);
    }
  }
}

Deno.test("every form, alone and among others across chunk borders, shows exactly the surface of its hulls", () => {
  const random = seeded(1), cubes = [B.stone, B.brick, B.glass, B.redGlass].map(({ state }) => state);
  for (const [form, blocks] of Map.groupBy(SHAPED, ({ form }) => form)) {
    const { state, block } = random.pick(blocks), kin = SHAPED.filter((other) => other.block === block);
    const turned = kin.filter((other) => other.form.shape === form.shape);
    const others = () => random.pick([random.pick(cubes), ...[kin, turned, SHAPED].map((of) => random.pick(of).state)]);
    const crowd = [...cube(-2, 1)].filter(({ y }) => y > -2).map((cell) => [cell, random.pick([0, state, others()])]);
    compareWithHulls([[{ x: 9, y: 9, z: 9 }, state], ...crowd], random);
  }
});

Deno.test("fences and panes have every set of arms, and no faces where they are stacked", () => {
  const random = seeded(2), posts = ["stone[shape=fence]", "glass[shape=pane]", "redGlass[shape=fence]"].map(stateOf);
  const beside = [0, 0, 0, B.stone.state, B.glass.state, stateOf("stone[shape=slab]"), ...posts];
  for (const post of posts) {
    compareWithHulls([...cube(-4, 3)].map((cell) => [cell, random() < 0.5 ? post : random.pick(beside)]), random);
  }
});

Deno.test("a pyramid on a cube hides its base and the cube's top, and logs on their side merge", () => {
  const at = (x, y) => ({ x, y, z: 5 }), chunk = { x: 0, y: 0, z: 0 };
  using stacked = worldOf([[at(5, 5), B.stone.state], [at(5, 6), stateOf("stone[shape=pyramid]")]]);
  using logs = worldOf([3, 4, 5, 6].map((x) => [at(x, 5), stateOf("stone[shape=beam,up=east]")]));
  assertEquals([stacked, logs].map((grid) => mesher.mesh(mesher.pad(grid, chunk)).starts[Pass.end]), [9, 6]);
});

Deno.test("a side of a shape has the occlusion and light that a cube's has in its place", () => {
  const random = seeded(3), middle = 5 * (1 + 34 + 1156), sides = new Set();
  for (const { state } of SHAPED.filter(({ block }) => block.id === "test:stone")) {
    const cells = new Uint16Array(34 ** 3), light = cells.slice();
    for (const { x, y, z } of cube(-1, 1)) {
      cells[middle + x + 34 * z + 1156 * y] = random() < 0.3 ? B.brick.state : 0;
      light[middle + x + 34 * z + 1156 * y] = random.int(0, 0xffff);
    }
    const [shaped, plain] = [state, B.stone.state].map((own) => {
      const { quads } = mesher.mesh({ cells: cells.with(middle, own), light });
      return Array.from({ length: quads.length / 4 }, (_, i) => facesOf(quads.subarray(i * 4))).flat()
        .filter(({ block }) => block.state === own);
    });
    for (const { side, normal, openness, light } of shaped.filter(({ side }) => side < 6)) {
      const like = plain.find((face) => dot(face.normal, normal) > 0.9);
      assertEquals([openness, light], [like.openness, like.light]);
      sides.add(side);
    }
  }
  assertEquals(sides.size, 6);
});

Deno.test("under a roof of slabs, stairs or wedges every face is dark, and above it every face is lit", () => {
  for (const roof of ["slab", "slab,up=down", "stair", "wedge"]) {
    const state = stateOf(`stone[shape=${roof}]`), heightAt = (z) => roof.startsWith("slab") ? 1 : -z;
    using grid = worldOf(
      [...cube(-4, 4)].flatMap((cell) => {
        const { x, y, z } = cell, isWall = Math.abs(x) === 4 || Math.abs(z) === 4 || y === -4;
        return y > heightAt(z) ? [] : isWall ? [[cell, B.brick.state]] : y === heightAt(z) ? [[cell, state]] : [];
      }),
      true,
    );
    const faces = meshOf(grid), isIndoors = ({ x, y, z }) => Math.max(x, -x, z, -z, -y) < 4 && y < heightAt(z);
    const indoors = faces.filter(({ cell, normal }) => isIndoors(plus(cell, normal)));
    const above = faces.filter(({ block, normal }) => block.state === state && normal.y > 0);
    assert(indoors.length > 50 && above.length >= 49, roof);
    assertEquals(indoors.filter(({ light }) => light.some(Boolean)).length, 0, roof);
    assertEquals(above.filter(({ light }) => light.some((level) => level < 0xe000)).length, 0, roof);
  }
});

Deno.test("a liquid at any levels is one closed skin, which falls with the level", () => {
  const random = seeded(4), levels = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => stateOf(n ? `water[level=${n}]` : "water"));
  for (let round = 0; round < 12; round++) {
    // Sources lie in one layer only: a step between two of them is open, as it takes a flow to make a slope.
    const choices = (y) => y === 0 ? [...levels, ...Array(round * 3).fill(levels[0])] : levels.slice(1);
    using grid = worldOf(
      [...cube(-4, 3)].filter(({ y }) => y >= -1 && y <= 1)
        .map((cell) => [cell, random() < (cell.y > 0 ? 0.9 : 0.2) ? 0 : random.pick(choices(cell.y))]),
    );
    const edges = new Map();
    for (const { cell, corners, normal } of meshOf(grid)) {
      const { x, y, z } = plus(cell, normal), points = corners.map((corner) => keyOf(plus(cell, corner)));
      assertEquals(grid.get(x, y, z), 0);
      points.forEach((to, i) => {
        const from = points.at(i - 1), edge = [from, to].sort().join();
        edges.set(edge, (edges.get(edge) ?? 0) + (from < to ? 1 : -1));
      });
    }
    assertEquals([edges.size > 300, [...edges].filter(([, balance]) => balance !== 0)], [true, []]);
  }
  using stream = worldOf([0, 7, 6, 5, 4, 3, 2, 1].map((level, i) => [{ x: i - 4, y: 0, z: 0 }, levels[level]]));
  const tops = meshOf(stream).filter(({ normal }) => normal.y > 0).sort((a, b) => a.cell.x - b.cell.x);
  assertEquals(tops.map(({ corners }) => corners.find(({ x }) => x === 1).y * 16), [14, 12, 10, 8, 6, 4, 2, 1]);
});

Deno.test("translucent shapes sort with cubes, from back to front along every ray", () => {
  const random = seeded(5),
    convex = SHAPED.filter(({ draw, form }) => draw === "translucent" && form.parts.length === 1);
  using grid = worldOf(
    [...cube(2, 8)].map((cell) => [cell, random.pick([0, 0, B.smoke.state, random.pick(convex).state])]),
  );
  const { quads } = mesher.mesh(mesher.pad(grid, { x: 0, y: 0, z: 0 }));
  let pairs = 0;
  for (let round = 0; round < 15; round++) {
    const [eye, ...targets] = Array.from({ length: 13 }, (_, i) => {
      const [x, y, z] = [0, 1, 2].map(() => i ? 2 + random() * 7 : random() * 12);
      return { x, y, z };
    });
    mesher.sortBackToFront(quads, { x: Math.floor(eye.x), y: Math.floor(eye.y), z: Math.floor(eye.z) });
    const faces = Array.from({ length: quads.length / 4 }, (_, i) => facesOf(quads.subarray(i * 4))).flat();
    for (const direction of targets.map((target) => minus(target, eye))) {
      const distances = faces.flatMap((face) => {
        const from = minus(eye, face.cell),
          t = dot(face.normal, minus(face.corners[0], from)) / dot(face.normal, direction);
        return dot(face.normal, direction) < 0 && t > 0 && holds(face, plus(from, direction, t)) ? [t] : [];
      });
      assertEquals(distances, distances.toSorted((a, b) => b - a));
      pairs += Math.max(distances.length - 1, 0);
    }
  }
  assert(pairs > 200);
});

Deno.test("around a whole grid lies air under the open sky", () => {
  using grid = new Grid(core, true);
  const chunk = { x: 0, y: 0, z: 0 };
  grid.setPacked(chunk, uniformChunk(B.stone.state));
  grid.lightChunk(chunk);
  const { quads } = mesher.mesh(mesher.pad(grid, chunk));
  assertEquals([quads.length / 4, quads.filter((word) => word === 0xf000f000).length], [6, 12]);
});
