import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Grid } from "../../../common/core/grid.ts";
import { Mesher } from "../../../common/core/mesher.ts";
import { B, cellsOf, cube, seeded, STATES, testCore, traitsOf } from "../../support/core.ts";

// The world is eight chunks around the origin: blocks from -32 to 31.
const CHUNKS = [...cube(-1, 0)];
const indexOf = (x, y, z) => x + 32 + 64 * (z + 32) + 4096 * (y + 32);

/** One plain flood fill for each channel. */
function floodFill(world) {
  const loss = world.map((state) => traitsOf(state).draw === "opaque" ? 15 : traitsOf(state).shade);
  const result = new Uint16Array(world.length);
  for (let channel = 0; channel < 4; channel++) {
    const levels = new Uint8Array(world.length), queue = [];
    const raise = (index, level) => {
      if (level <= levels[index]) return;
      levels[index] = level;
      queue.push(index);
    };
    const enter = (index, level, isDown) =>
      raise(
        index,
        channel === 0 && isDown && level === 15 && loss[index] === 0 ? 15 : level - Math.max(loss[index], 1),
      );
    if (channel === 0) { for (let i = 63 * 4096; i < world.length; i++) enter(i, 15, true); }
    else world.forEach((state, i) => raise(i, traitsOf(state).light[channel - 1]));
    for (const index of queue) {
      for (const stride of [1, 64, 4096]) {
        const position = Math.floor(index / stride) % 64;
        if (position > 0) enter(index - stride, levels[index], stride === 4096);
        if (position < 63) enter(index + stride, levels[index], false);
      }
    }
    levels.forEach((level, i) => result[i] |= level << 12 - 4 * channel);
  }
  return result;
}

function randomWorld(random) {
  const world = new Uint16Array(64 ** 3), near = () => random.pick([-32, -3, -1, 0, 2, 31, random.int(-32, 31)]);
  for (let box = random.int(0, 9); box > 0; box--) {
    const state = random.pick([0, 0, B.stone.state, B.stone.state, B.water.state, B.smoke.state]);
    const [xs, ys, zs] = [0, 1, 2].map(() => random() < 0.4 ? [-32, 31] : [near(), near()].sort((a, b) => a - b));
    for (let y = ys[0]; y <= ys[1]; y++) {
      for (let z = zs[0]; z <= zs[1]; z++) world.fill(state, indexOf(xs[0], y, z), indexOf(xs[1], y, z) + 1);
    }
  }
  for (let speck = random.pick([0, 5, 300]); speck > 0; speck--) {
    world[indexOf(near(), near(), near())] = random.pick(STATES);
  }
  return world;
}

Deno.test("after shuffled loads, reloads and edits near borders, light equals one flood fill", async () => {
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seeded(seed), world = randomWorld(random), core = testCore();
      using grid = new Grid(core);
      const load = (chunk) => grid.setCells(chunk, cellsOf(chunk, (x, y, z) => world[indexOf(x, y, z)]));
      const edit = (count) => {
        for (let i = 0; i < count; i++) {
          const [x, y, z] = [0, 1, 2].map(() =>
            random() < 0.8 ? random.int(-3, 2) : random.pick([31, random.int(-32, 31)])
          );
          grid.set(x, y, z, world[indexOf(x, y, z)] = random.pick([0, 0, 0, B.stone.state, ...STATES]));
        }
      };
      const compare = () => {
        const expected = floodFill(world), actual = new Uint16Array(world.length);
        for (const chunk of CHUNKS) {
          using padder = new Mesher(core);
          const { light } = padder.pad(grid, chunk);
          for (const { x, y, z } of cube(0, 31)) {
            actual[indexOf(chunk.x * 32 + x, chunk.y * 32 + y, chunk.z * 32 + z)] =
              light[1191 + x + 34 * z + 1156 * y] ?? light;
          }
        }
        const wrong = expected.findIndex((light, i) => light !== actual[i]);
        assertEquals(actual[wrong]?.toString(16), expected[wrong]?.toString(16), `at ${wrong}`);
      };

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
