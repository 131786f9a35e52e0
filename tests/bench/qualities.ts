// A frame in the browser at each quality, beside one of the last renderer that had no materials, taken from git.
import { join } from "node:path";
import { QUALITIES } from "../../web/render/quality.ts";
import { seeded } from "../support/core.ts";
import { openStudio } from "../support/studio.ts";
import { unpackBefore } from "./history.ts";

const ROUNDS = 15;
const VIEW = { eye: [0.3, 16, 70.4], yaw: 0.2, pitch: -0.12 };

/** Hills with trees and grass, around lakes. */
function landscape() {
  const random = seeded(1), boxes = [[-80, -8, -80, 79, 0, 79, 2]];
  for (let x = -80; x < 80; x++) {
    for (let z = -80; z < 80; z++) {
      const y = Math.round(2 + 5 * Math.sin(x / 13) * Math.cos(z / 17) + 3 * Math.sin((x + z) / 9)), roll = random();
      boxes.push([x, -8, z, x, y, z, 1]);
      if (y > 0 && roll < 0.06) boxes.push([x, y + 1, z, x, y + 1, z, 4]);
      if (y > 0 && roll > 0.994) boxes.push([x - 2, y + 4, z - 2, x + 2, y + 6, z + 2, 3], [x, y, z, x, y + 4, z, 1]);
    }
  }
  const blocks = [
    { color: [90, 160, 70], other: [60, 130, 60] },
    { color: [40, 120, 200, 170], draw: "liquid" },
    { color: [40, 120, 40], other: [0, 0, 0, 0], draw: "cutout" },
    { color: [90, 170, 60], other: [0, 0, 0, 0], draw: "plant", sways: true },
  ];
  return { blocks, boxes, size: [640, 360] };
}

/** Until its pixels have been read. */
function timeFrame({ page }, view) {
  return page.evaluate(async (view) => {
    const start = performance.now(), { quads } = await shoot(view);
    return { ms: performance.now() - start, quads };
  }, view);
}

export async function benchQualities() {
  const baseline = await unpackBefore("D", "web/render/sky_pass.ts");
  if (!baseline) return console.error("qualities: skipped, because its baseline is in the git history");
  await using before = await openStudio(join(baseline, "tests/e2e/render_page.ts"));
  await using now = await openStudio();
  for (const studio of [before, now]) await studio.build(landscape());
  const results = {}, cases = { low: ["low"], "low at night": ["low", 0], medium: ["medium"], high: ["high"] };
  for (const [label, [quality, time = 0.4]] of Object.entries(cases)) {
    const plain = { ...VIEW, time }, rounds = [];
    const view = { ...plain, quality, filters: QUALITIES[quality].filters.map((name) => ({ name })) };
    for (let round = -2; round < ROUNDS; round++) {
      rounds.push([await timeFrame(now, view), await timeFrame(before, plain)]);
    }
    const [ms, baselineMs] = [0, 1].map((i) =>
      Math.round(rounds.slice(2).map((round) => round[i].ms).sort((a, b) => a - b)[ROUNDS >> 1])
    );
    results[label] = { ms, baselineMs, quads: rounds.at(-1)[0].quads, baselineQuads: rounds.at(-1)[1].quads };
  }
  return results;
}
