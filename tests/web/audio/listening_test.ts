import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Stance } from "../../../common/core/body.ts";
import { ChangeSieve, soundOfChange } from "../../../web/audio/change_sieve.ts";
import { moodOf } from "../../../web/audio/mood.ts";
import { Stride } from "../../../web/audio/stride.ts";
import { LAYERS, Survey } from "../../../web/audio/survey.ts";

const { grounded, sneaking, swimming, climbing, flying } = Stance;

/** `path` gives x, y and the stance at each time. */
function footfalls(seconds, path, rate = 60) {
  const stride = new Stride();
  return Array.from({ length: seconds * rate + 1 }, (_, i) => {
    const [x, y, stance] = path(i / rate);
    return stride.advance({ x, y, z: 0 }, 0, stance, 1 / rate);
  }).filter(Boolean);
}

const kinds = (...args) => footfalls(...args).map(({ kind }) => kind);

Deno.test("steps go by distance at any frame rate, and are quiet when sneaking", () => {
  for (const rate of [5, 20, 240]) {
    assertEquals(kinds(4, (t) => [1e9 - 4.5 * t, 0, grounded], rate), Array(10).fill("step"));
  }
  assertEquals(footfalls(1, (t) => [1.6 * t, 0, grounded | sneaking]), [{ kind: "step", volume: 0.3 }]);
});

Deno.test("standing, flying, sinking and teleports are silent", () => {
  assertEquals(kinds(2, () => [0, 0, grounded]), []);
  assertEquals(kinds(2, (t) => [9 * t, 0, flying | grounded]), []);
  assertEquals(kinds(9, (t) => [0, -t, swimming]), []);
  assertEquals(kinds(2, (t) => t < 1 ? [0, 90, 0] : [0, 0, grounded]), []);
});

Deno.test("a longer fall lands louder, water splashes, and ladders and strokes are heard", () => {
  const fall = (height, end) => footfalls(2, (t) => 15 * t * t < height ? [0, -15 * t * t, 0] : [0, -height, end]);
  assertEquals([fall(0.5, grounded), fall(4, swimming).map(({ kind }) => kind)], [[], ["splash"]]);
  const [[short], [long]] = [fall(1, grounded), fall(6, grounded)];
  assert(short.kind === "land" && long.volume > 1.5 * short.volume);
  assertEquals([kinds(1, (t) => [0, 3 * t, climbing]), kinds(1, (t) => [3 * t, 0, swimming])], [["climb", "climb"], [
    "swim",
  ]]);
});

const block = (material, more) => ({ material, block: {}, draw: "opaque", level: 0, ...more });
const STONE = block("stone"), FIRE = block("fire"), SOIL = block("soil"), WATER = block("water", { draw: "liquid" });

Deno.test("liquids and fire come and go unheard, unless the player did it", () => {
  for (const change of [[undefined, WATER], [WATER, undefined], [STONE, FIRE], [FIRE, undefined]]) {
    assertEquals(soundOfChange(...change, false), undefined);
    assert(soundOfChange(...change, true));
  }
  assertEquals(soundOfChange(WATER, STONE, false), { material: "stone", kind: "place" });
});

Deno.test("a fast builder is heard each time, and a flood about once a second, from its nearest block", () => {
  const run = (everyFrames, count, materials) => {
    const sieve = new ChangeSieve(), heard = [];
    for (let frame = 0; frame < 600; frame++) {
      for (let x = count; frame % everyFrames === 0 && x > 0; x--) {
        sieve.add({ material: `m${x % materials}`, kind: "place", place: { x, y: 0, z: 0 } }, x);
      }
      sieve.flush(1 / 60, ({ place }) => heard.push(place.x));
    }
    return heard;
  };
  assertEquals(run(12, 1, 1).length, 50);
  assertEquals(run(3, 500, 30), Array(9).fill(1));
  assert(run(3, 1, 1).length < 18);
});

function survey(blockAt, x = 0) {
  const table = [undefined, STONE, FIRE, SOIL, WATER], found = new Survey({ x: x + 0.5, y: 1.5, z: 0.5 });
  const grid = { get: (cellX, y, z) => table.indexOf(blockAt(cellX - x, y, z)) };
  for (let layer = 0; layer < LAYERS; layer++) {
    found.readLayer(layer, grid, { byState: (state) => table[state] }, (material) => /fire|water/.test(material));
  }
  return found;
}

Deno.test("a survey finds a fire where it is, and water only where it meets the air", () => {
  const fireAt = (at) => (x, y, z) => x === at && y === 0 && z === 0 ? FIRE : y < 0 ? SOIL : undefined;
  const [near, far, beyond] = [-3, -9, -14].map((at) => survey(fireAt(at), 1e9 - 20).sources.get("fire"));
  assertAlmostEquals(near.place.x, 1e9 - 22.5, 1e-6);
  assert(near.power > 4 * far.power && !beyond && survey(fireAt(0)).greenery > 100);
  const shore = survey((x, y) => y >= 0 ? undefined : x > 2 ? WATER : STONE);
  assert(shore.sources.get("water").place.x > 3 && shore.greenery === 0);
  assertEquals(survey((_, y) => y < -1 ? WATER : STONE).sources.size, 0);
});

Deno.test("the ambience follows the hour, the height and the roof", () => {
  const meadow = { time: 0.5, sky: 1, y: 50, drop: 1, cover: 0, greenery: 300, isSubmerged: false };
  const heard = (more) =>
    Object.entries(moodOf({ ...meadow, ...more })).filter(([, much]) => much > 0).map(([name]) => name);
  assertEquals(heard({}), ["wind", "birds"]);
  assertEquals(heard({ time: 0 }), ["wind", "crickets"]);
  assertEquals(heard({ greenery: 0 }), ["wind"]);
  assertEquals(heard({ sky: 0, cover: 1 }), []);
  assertEquals(heard({ sky: 0, cover: 20 }), ["cave"]);
  assertEquals(heard({ isSubmerged: true }), ["submerged"]);
  for (const more of [{ y: 150 }, { drop: 32 }]) assert(moodOf({ ...meadow, ...more }).wind > 3 * moodOf(meadow).wind);
});
