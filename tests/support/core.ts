import { Core } from "../../common/core/core.ts";
import { defaultCache } from "../../server/build/cache.ts";
import { buildCore } from "../../server/build/core.ts";

export const cache = defaultCache();
export const coreBytes = (await buildCore(cache)).bytes;
export const coreModule = new WebAssembly.Module(coreBytes);

const block = (state, draw, more) => ({ state, draw, solid: true, light: [0, 0, 0], shade: 0, ...more });

/** One of each kind that the core tells apart. States from 255 up take another path through the mesher. */
export const B = {
  stone: block(1, "opaque"),
  brick: block(2, "opaque"),
  glass: block(3, "cutout"),
  leaves: block(130, "cutout", { shade: 1 }),
  water: block(5, "liquid", { solid: false, shade: 1 }),
  redGlass: block(6, "translucent"),
  smoke: block(300, "translucent", { shade: 4 }),
  plant: block(8, "plant", { solid: false }),
  redLamp: block(9, "opaque", { light: [15, 4, 0] }),
  blueTorch: block(254, "plant", { solid: false, light: [2, 9, 14] }),
  highStone: block(40_000, "opaque"),
};
export const STATES = [0, ...Object.values(B).map(({ state }) => state)];

const byState = new Map(Object.values(B).map((traits) => [traits.state, traits]));
byState.set(0, block(0, "air", { solid: false }));

export function traitsOf(state) {
  return byState.get(state) ?? B.stone;
}

/** A core with the blocks above. Its memory is detached after every call, as growth does, so a kept view would be empty. */
export function testCore(module = coreModule, log = undefined) {
  const core = new Core(module, log), real = core.exports;
  core.defineStates(Object.values(B));
  const detaching = (call) => (...args) => {
    const result = call(...args);
    real.memory.grow(0);
    return result;
  };
  core.exports = Object.fromEntries(
    Object.entries(real).map(([name, value]) => [name, typeof value === "function" ? detaching(value) : value]),
  );
  return core;
}

/** Seeded numbers from 0 up to 1, with helpers. */
export function seeded(seed) {
  const random = () => {
    seed = seed + 0x6d2b79f5 | 0;
    let t = Math.imul(seed ^ seed >>> 15, 1 | seed);
    t = t + Math.imul(t ^ t >>> 7, 61 | t) ^ t;
    return ((t ^ t >>> 14) >>> 0) / 2 ** 32;
  };
  random.int = (low, high) => low + Math.floor(random() * (high - low + 1));
  random.pick = (items) => items[random.int(0, items.length - 1)];
  random.shuffle = (items) => items.map((item) => [random(), item]).sort((a, b) => a[0] - b[0]).map(([, item]) => item);
  return random;
}

/** The cells of a chunk, from a function of block coordinates. */
export function cellsOf(chunk, stateAt) {
  return Uint16Array.from(
    { length: 32768 },
    (_, i) => stateAt(chunk.x * 32 + (i & 31), chunk.y * 32 + (i >> 10), chunk.z * 32 + (i >> 5 & 31)),
  );
}

export function* cube(low, high) {
  for (let y = low; y <= high; y++) {
    for (let z = low; z <= high; z++) for (let x = low; x <= high; x++) yield { x, y, z };
  }
}
