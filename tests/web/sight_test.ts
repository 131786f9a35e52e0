import { assert, assertEquals } from "@std/assert";
import { ALL_OPEN, findPassages } from "../../common/core/passages.ts";
import { TABLE } from "../support/shapes.ts";
import { Camera } from "../../web/gpu/camera.ts";
import { Sight } from "../../web/render/sight.ts";
import { B, cube, seeded, testCore } from "../support/core.ts";

const core = testCore(), STONE = B.stone.state;

/** Its rim is stone, which must not count. */
function passagesOf(stateAt, from = core) {
  const cells = new Uint16Array(34 ** 3).fill(STONE);
  for (let i = 0; i < 32768; i++) {
    const x = i & 31, y = i >> 10, z = i >> 5 & 31;
    cells[x + 1 + 34 * (z + 1) + 34 * 34 * (y + 1)] = stateAt(x, y, z);
  }
  return findPassages(from, { cells, light: 0 });
}

/** Stone, with boxes of air that run every way. */
function caves(random, side, count) {
  const solid = new Uint8Array(side ** 3).fill(1);
  for (let i = 0; i < count; i++) {
    const size = random.shuffle([random.int(1, 5), random.int(1, 9), random.int(8, 70)]);
    const [x1, y1, z1] = size.map((length) => random.int(0, Math.max(side - length, 0)));
    for (let y = y1; y < Math.min(y1 + size[1], side); y++) {
      for (let z = z1; z < Math.min(z1 + size[2], side); z++) {
        solid.fill(0, x1 + side * (z + side * y), Math.min(x1 + size[0], side) + side * (z + side * y));
      }
    }
  }
  return (x, y, z) => solid[x + side * (z + side * y)] === 1;
}

/** By a flood, cell by cell. */
function plainPassages(isSolid) {
  const seen = new Uint8Array(32768), passages = [];
  const takes = ([x, y, z]) => (x | y | z) >> 5 === 0 && !isSolid(x, y, z) && seen[x | z << 5 | y << 10]++ === 0;
  for (let i = 0; i < 32768; i++) {
    const cells = [[i & 31, i >> 10, i >> 5 & 31]].filter(takes);
    if (cells.length === 0) continue;
    for (const cell of cells) {
      for (let facing = 0; facing < 6; facing++) {
        const next = cell.with(facing >> 1, cell[facing >> 1] + (facing & 1 ? -1 : 1));
        if (takes(next)) cells.push(next);
      }
    }
    const sides = [0, 1, 2, 3, 4, 5].map((facing) => {
      const axis = facing >> 1, there = cells.filter((cell) => cell[axis] === (facing & 1 ? 0 : 31));
      const [u, v] = [1, 2].map((turn) => there.map((cell) => cell[(axis + turn) % 3]));
      return there.length && Math.min(...u) | Math.min(...v) << 8 | Math.max(...u) + 1 << 16 | Math.max(...v) + 1 << 24;
    });
    if (sides.filter(Boolean).length > 1) passages.push(...sides);
  }
  return passages;
}

Deno.test("a chunk's passages are those of a plain flood", () => {
  const random = seeded(1);
  let found = 0;
  for (let round = 0; round < 12; round++) {
    const isSolid = caves(random, 32, 2 + round), expected = plainPassages(isSolid);
    assertEquals(passagesOf((x, y, z) => isSolid(x, y, z) ? STONE : 0), expected);
    found += expected.length / 6;
  }
  assert(found > 20, `${found}`);
});

Deno.test("passages beyond the eighth join the last", () => {
  const passages = passagesOf((_, y, z) => y === 3 && z % 2 === 0 ? 0 : STONE);
  assertEquals(passages.length, 8 * 6);
  assertEquals(passages.at(-6), 3 | 14 << 8 | 4 << 16 | 31 << 24);
});

Deno.test("only opaque cubes without a material hide anything", () => {
  const own = testCore(), shaded = { ...B.stone, state: 20, shading: "{}" };
  const slab = { ...B.stone, state: 21, form: TABLE.all.find(({ form }) => form && !form.shape.isCube).form };
  own.defineStates([...Object.values(B), shaded, slab]);
  for (const { state } of [B.glass, B.water, B.redGlass, B.plant, shaded, slab]) {
    assertEquals(passagesOf(() => state, own), ALL_OPEN);
  }
  for (const { state } of [B.stone, B.redLamp, B.highStone]) assertEquals(passagesOf(() => state, own), []);
});

Deno.test("every chunk that a ray meets is seen, and many others are not", () => {
  const random = seeded(2), SIDE = 160;
  let seen = 0, inView = 0, farthest = 0;
  for (const [count, origin] of [[700, -2], [6000, 31_000_000]]) {
    const isSolid = caves(random, SIDE, count), passages = new Map();
    for (const { x, y, z } of cube(0, SIDE / 32 - 1)) {
      const stateAt = (i, j, k) => isSolid(x * 32 + i, y * 32 + j, z * 32 + k) ? STONE : 0;
      passages.set(`${[x, y, z].map((value) => value + origin)}`, passagesOf(stateAt));
    }
    const sight = new Sight((...chunk) => passages.get(`${chunk}`) ?? []);
    for (let view = 0; view < 80;) {
      // Some eyes lie exactly on the borders of chunks.
      const eye = [0, 0, 0].map(() => random() < 0.2 ? 32 * random.int(1, 4) : random() * SIDE);
      if (isSolid(...eye.map(Math.floor))) continue;
      view++;
      const [x, y, z] = eye.map((value) => value + origin * 32), camera = new Camera().resize(16, 9);
      camera.position = { x, y, z };
      camera.fieldOfView = 0.3 + random() * 1.7;
      camera.turn(random.int(0, 3) * Math.PI / 2 + random.pick([0, random()]), random.pick([0, -1.57, random() - 0.5]));
      sight.look(camera.update(), Infinity);
      for (let ray = 0; ray < 300; ray++) {
        const to = camera.toWorld({ x: random(), y: random(), depth: 1000 }), way = [to.x - x, to.y - y, to.z - z];
        const cell = eye.map(Math.floor), next = cell.map((at, i) => (at + (way[i] > 0) - eye[i]) / way[i]);
        for (let steps = 0; cell.every((at) => at >= 0 && at < SIDE); steps++) {
          const chunk = cell.map((at) => (at >> 5) + origin);
          if (!sight.sees(...chunk)) throw new Error(`chunk ${chunk} is hidden from ${eye}, along ${way}`);
          farthest = Math.max(farthest, steps);
          if (isSolid(...cell)) break;
          const axis = next.indexOf(Math.min(...next));
          cell[axis] += Math.sign(way[axis]);
          next[axis] += 1 / Math.abs(way[axis]);
        }
      }
      for (const chunk of cube(origin, origin + SIDE / 32 - 1)) {
        if (camera.locate(chunk.x * 32 + 16 - x, chunk.y * 32 + 16 - y, chunk.z * 32 + 16 - z, 16) === "outside") {
          continue;
        }
        inView++;
        seen += sight.sees(chunk.x, chunk.y, chunk.z);
      }
    }
  }
  assert(farthest > 100, `no ray got farther than ${farthest} cells`);
  assert(seen < inView * 0.9, `${seen} of ${inView}`);
});
