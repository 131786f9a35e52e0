// A frame in the browser at each quality, beside one of the last renderer that had no materials, taken from git.
import { join } from "node:path";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { QUALITIES } from "../../web/render/quality.ts";
import { seeded } from "../support/core.ts";
import { openStudio } from "../support/studio.ts";

const ROUNDS = 15;
const VIEW = { eye: [0.3, 16, 70.4], yaw: 0.2, pitch: -0.12 };

async function git(...args) {
  const { stdout, success } = await new Deno.Command("git", { args, cwd: PROJECT_ROOT }).output();
  return success ? new TextDecoder().decode(stdout).trim() : "";
}

/** Its page, in the cache, where its imports still find `node_modules`. */
async function unpackBaseline() {
  const commit = await git("log", "-1", "--format=%H", "--diff-filter=D", "--", "web/render/sky_pass.ts");
  if (!commit) return undefined;
  const folder = join(PROJECT_ROOT, ".cache/baseline-renderer"), page = "tests/e2e/render_page.ts";
  Deno.mkdirSync(folder, { recursive: true });
  await git("archive", "-o", `${folder}.tar`, `${commit}^`, "common", "web", page);
  await new Deno.Command("tar", { args: ["-xf", `${folder}.tar`, "-C", folder] }).output();
  return join(folder, page);
}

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

export async function benchFrame() {
  const baseline = await unpackBaseline();
  if (!baseline) return console.error("frame: skipped, because its baseline is in the git history");
  await using before = await openStudio(baseline);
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
