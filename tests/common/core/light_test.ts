import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Grid } from "../../../common/core/grid.ts";
import { Mesher } from "../../../common/core/mesher.ts";
import { contains } from "../../../common/voxel/hull.ts";
import { B, cellsOf, cube, seeded, STATES, testCore, traitsOf } from "../../support/core.ts";
import { shapedCore, TABLE } from "../../support/shapes.ts";

// The world is eight chunks around the origin: blocks from -32 to 31.
const CHUNKS = [...cube(-1, 0)];
const STRIDES = [1, 4096, 64];
const indexOf = (x, y, z) => x + 32 + 64 * (z + 32) + 4096 * (y + 32);

const SHAPED = TABLE.all.filter(({ form }) => form && !form.shape.isCube);
const ROOFS = ["slab", "slab,up=down", "stair", "wedge,up=east"].map((form) => TABLE.byId(`test:stone[shape=${form}]`));
const LOSS = new Uint8Array(65536).map((_, state) => {
  const { draw, shade } = TABLE.byState(state) ?? traitsOf(state);
  return draw === "opaque" ? 15 : shade;
});
/** A bit for each of +x, -x, +y, -y, +z and -z where an opaque shape has no gap. */
const WALLS = new Uint8Array(65536);
for (const { state, form } of SHAPED.filter(({ draw }) => draw === "opaque")) {
  LOSS[state] = 0;
  for (let side = 0; side < 6; side++) {
    const isWall = Array.from({ length: 256 }).every((_, i) => {
      const [x, y, z] = [(i & 15) / 16 + 0.02, (i >> 4) / 16 + 0.03].toSpliced(
        side >> 1,
        0,
        side & 1 ? 1e-6 : 1 - 1e-6,
      );
      return form.parts.some((part) => part.joins < 0 && contains(part, { x, y, z }));
    });
    WALLS[state] |= isWall << side;
  }
}

/** One plain flood fill for each channel. */
function floodFill(world) {
  const loss = world.map((state) => LOSS[state]);
  const result = new Uint16Array(world.length);
  for (let channel = 0; channel < 4; channel++) {
    const levels = new Uint8Array(world.length), queue = [];
    const raise = (index, level) => {
      if (level <= levels[index]) return;
      levels[index] = level;
      queue.push(index);
    };
    const enter = (index, level, side) =>
      WALLS[world[index]] >> (side ^ 1) & 1 || raise(
        index,
        channel === 0 && side === 3 && level === 15 && loss[index] === 0 ? 15 : level - Math.max(loss[index], 1),
      );
    if (channel === 0) { for (let i = 63 * 4096; i < world.length; i++) enter(i, 15, 3); }
    else world.forEach((state, i) => raise(i, traitsOf(state).light[channel - 1]));
    for (const index of queue) {
      for (let side = 0; side < 6; side++) {
        const stride = STRIDES[side >> 1], position = Math.floor(index / stride) % 64;
        if (position === (side & 1 ? 0 : 63) || WALLS[world[index]] >> side & 1) continue;
        enter(side & 1 ? index - stride : index + stride, levels[index], side);
      }
    }
    levels.forEach((level, i) => result[i] |= level << 12 - 4 * channel);
  }
  return result;
}

function shapesOf(random) {
  return [ROOFS, ROOFS, SHAPED].map((blocks) => random.pick(blocks).state);
}

function randomWorld(random) {
  const world = new Uint16Array(64 ** 3), near = () => random.pick([-32, -3, -1, 0, 2, 31, random.int(-32, 31)]);
  for (let box = random.int(0, 9); box > 0; box--) {
    const state = random.pick([0, 0, B.stone.state, B.stone.state, B.water.state, B.smoke.state, ...shapesOf(random)]);
    const [xs, ys, zs] = [0, 1, 2].map(() => random() < 0.4 ? [-32, 31] : [near(), near()].sort((a, b) => a - b));
    for (let y = ys[0]; y <= ys[1]; y++) {
      for (let z = zs[0]; z <= zs[1]; z++) world.fill(state, indexOf(xs[0], y, z), indexOf(xs[1], y, z) + 1);
    }
  }
  for (let speck = random.pick([0, 5, 300]); speck > 0; speck--) {
    world[indexOf(near(), near(), near())] = random.pick([...STATES, ...shapesOf(random)]);
  }
  return world;
}

/** The light that the mesher gets for each chunk. */
function paddedLights(grid) {
  using padder = new Mesher(grid.core);
  return CHUNKS.map((chunk) => padder.pad(grid, chunk).light).map((light) =>
    typeof light === "number" ? new Uint16Array(34 ** 3).fill(light) : light
  );
}

function assertFlooded(lights, world) {
  const expected = floodFill(world), actual = new Uint16Array(world.length);
  CHUNKS.forEach((chunk, i) => {
    for (let row = 0; row < 1024; row++) {
      const y = row >> 5, z = row & 31, start = 1191 + 34 * z + 1156 * y;
      actual.set(lights[i].subarray(start, start + 32), indexOf(chunk.x * 32, chunk.y * 32 + y, chunk.z * 32 + z));
    }
  });
  const wrong = expected.findIndex((light, i) => light !== actual[i]);
  assertEquals(actual[wrong]?.toString(16), expected[wrong]?.toString(16), `at ${wrong}`);
}

Deno.test("after shuffled loads, reloads and edits near borders, light equals one flood fill", async () => {
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seeded(seed), world = randomWorld(random), core = shapedCore();
      using grid = new Grid(core);
      const load = (chunk) => grid.setCells(chunk, cellsOf(chunk, (x, y, z) => world[indexOf(x, y, z)]));
      const edit = (count) => {
        for (let i = 0; i < count; i++) {
          const [x, y, z] = [0, 1, 2].map(() =>
            random() < 0.8 ? random.int(-3, 2) : random.pick([31, random.int(-32, 31)])
          );
          grid.set(
            x,
            y,
            z,
            world[indexOf(x, y, z)] = random.pick([
              0,
              0,
              0,
              B.stone.state,
              ...STATES,
              ...shapesOf(random),
              ...shapesOf(random),
            ]),
          );
        }
      };
      const compare = () => assertFlooded(paddedLights(grid), world);

      for (const chunk of random.shuffle(CHUNKS)) {
        load(chunk);
        edit(3);
        grid.lightChunk(chunk);
      }
      compare();
      edit(150);
      compare();
      // Chunks leave, change while they are away, and come back.
      const away = random.shuffle(CHUNKS).slice(0, random.int(1, 4)), other = randomWorld(random);
      for (const chunk of away) grid.removeChunk(chunk);
      edit(40);
      for (const chunk of away) {
        for (const { x, y, z } of cube(0, 31)) {
          const index = indexOf(chunk.x * 32 + x, chunk.y * 32 + y, chunk.z * 32 + z);
          world[index] = other[index];
        }
        load(chunk);
      }
      for (const chunk of random.shuffle(away)) grid.lightChunk(chunk);
      compare();
    }),
    { seed: 1, numRuns: 25, endOnFailure: true },
  );
});

Deno.test("in caves of every palette size, lamps come and go as in a flood fill, and outdate each mesh that they change", () => {
  const lamps = [B.redLamp.state, B.blueTorch.state], random = seeded(9);
  // States that are not defined are opaque, so they widen the palette and no more.
  for (
    const [kinds, others] of [[1, [B.water.state]], [40, [B.smoke.state, ROOFS[0].state]], [400, [B.leaves.state]]]
  ) {
    const rock = () => 50_000 + random.int(1, kinds), anywhere = () => [0, 1, 2].map(() => random.int(-20, 19));
    const world = new Uint16Array(64 ** 3).map((_, i) => random() < (i >> 12 > 45 ? 0.02 : 0.35) ? rock() : 0);
    for (let i = 0; i < 300; i++) world[indexOf(...anywhere())] = random.pick(others);
    const spots = Array.from({ length: 30 }, anywhere);
    for (const spot of spots.slice(15)) world[indexOf(...spot)] = random.pick(lamps);
    using grid = new Grid(shapedCore());
    for (const chunk of random.shuffle(CHUNKS)) {
      grid.setCells(chunk, cellsOf(chunk, (x, y, z) => world[indexOf(x, y, z)]));
      grid.lightChunk(chunk);
    }
    let lights = paddedLights(grid);
    assertFlooded(lights, world);
    for (const spot of random.shuffle(spots)) {
      const before = lights, index = indexOf(...spot), outdated = new Set();
      grid.takeOutdated(() => {});
      grid.set(...spot, world[index] = random.pick(lamps.includes(world[index]) ? [0, 0, rock(), ...lamps] : lamps));
      grid.takeOutdated((x, y, z) => outdated.add(`${x} ${y} ${z}`));
      lights = paddedLights(grid);
      CHUNKS.forEach(({ x, y, z }, i) => {
        assert(outdated.has(`${x} ${y} ${z}`) || lights[i].every((light, at) => light === before[i][at]));
      });
    }
    assertFlooded(lights, world);
  }
});

Deno.test("a floor of slabs that is lit all over darkens the chunk below, whichever is lit first", () => {
  for (const order of [[0, -1], [-1, 0]]) {
    using grid = new Grid(shapedCore());
    for (const chunk of order.map((y) => ({ x: 0, y, z: 0 }))) {
      grid.setCells(chunk, cellsOf(chunk, (_x, y) => y === 0 ? ROOFS[0].state : 0));
      grid.lightChunk(chunk);
    }
    assertEquals([grid.light(5, 0, 5), grid.light(5, -1, 5)], [0xf000, 0]);
    grid.set(5, 0, 5, 0);
    assertEquals(grid.light(5, -9, 5), 0xf000);
    grid.set(5, 0, 5, ROOFS[0].state);
    assertEquals(grid.light(5, -9, 5), 0);
  }
});

Deno.test("a light without a block shines like a lamp, before or after its chunk is lit, and goes out", () => {
  const [withLamps, withEmitters] = [0, 1].map(() => new Grid(testCore())), random = seeded(3);
  const spots = Array.from({ length: 12 }, () => [0, 1, 2].map(() => random.int(-6, 5)));
  const assertAlike = () =>
    assert([...cube(-22, 21)].every(({ x, y, z }) => withLamps.light(x, y, z) === withEmitters.light(x, y, z)));
  const put = (spot, isOn) => {
    withLamps.set(...spot, isOn ? B.blueTorch.state : 0);
    withEmitters.setEmitter(...spot, isOn ? 0x29e : 0);
  };
  for (const grid of [withLamps, withEmitters]) {
    for (const chunk of CHUNKS) grid.setCells(chunk, new Uint16Array(32768));
  }
  for (const spot of spots.slice(0, 6)) put(spot, true);
  for (const grid of [withLamps, withEmitters]) for (const chunk of CHUNKS) grid.lightChunk(chunk);
  assertAlike();
  for (const spot of spots.slice(6)) put(spot, true);
  for (const spot of random.shuffle(spots).slice(1)) put(spot, false);
  assertAlike();
  assert(spots.some((spot) => withEmitters.light(...spot) === 0xf29e));
});

Deno.test("a lamp shines in its colour across a border, and leaves nothing behind", () => {
  using grid = new Grid(testCore());
  for (const chunk of CHUNKS) {
    grid.setCells(chunk, cellsOf(chunk, (_x, y) => y === 31 ? B.stone.state : 0));
    grid.lightChunk(chunk);
  }
  grid.set(0, 0, 0, B.redLamp.state);
  assertEquals(grid.light(-1, -1, 0), 0x0d20);
  grid.set(0, 0, 0, 0);
  assert([...cube(-16, 16)].every(({ x, y, z }) => grid.light(x, y, z) === 0));
});
