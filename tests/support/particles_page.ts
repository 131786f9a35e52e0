// The studio, for views that have `land`: a level skyline at that height, or with null, one that is not known.
import "./studio_page.ts";

const { build } = globalThis;

/** A burst lies `at` a point, and has one `floor` all around. Those with the same `id` are the same object. */
globalThis.build = (set) => {
  const samples = build(set), { shoot } = globalThis, { origin = 0 } = set, known = new Map();
  const burstOf = ({ id = {}, at, floor = -Infinity, ...rest }) => {
    const [x, y, z] = at.map((value) => origin + value);
    if (!known.has(id)) known.set(id, { seed: 1, count: 24, light: 0xf000 });
    return Object.assign(known.get(id), { point: { x, y, z }, floors: Array(9).fill(origin + floor) }, rest);
  };
  globalThis.shoot = ({ land, bursts, ...view }) =>
    shoot({
      ...view,
      bursts: bursts?.map(burstOf),
      skyline: land === undefined ? undefined : () => land === null ? undefined : origin + land,
    });
  return samples;
};
