// Frames of the real game at 384 blocks, beside those of the last version that drew each chunk by itself, taken from git.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../support/browser.ts";
import { scratch, startServer } from "../support/server.ts";
import { unpackBefore } from "./history.ts";
import { joinAndSettle, measureTurn, sampleAllocations, setQuality } from "./metered_game.ts";

const VIEW_RADIUS = 12;
const ARGS = ["--seed", "1"];
/** Some seconds of play, by which V8 has compiled what runs once a frame. High runs much of what Low has warmed. */
const WARM_FRAMES = { low: 600, high: 240 };
const SAMPLED_FRAMES = 60;
const DRAWN_FRAMES = { frames: 8, isDry: false };

/** `root` is the version's own folder. */
async function measureGame(browser, folder, root) {
  await using server = await startServer(folder, ARGS, { root });
  const page = await joinAndSettle(browser, server, { viewRadius: VIEW_RADIUS, farReach: 0 }), results = {};
  for (const [quality, frames] of Object.entries(WARM_FRAMES)) {
    await server.run("time noon");
    await setQuality(page, quality);
    await measureTurn(page, { frames, isHurried: true });
    results[quality] = { ...await measureTurn(page), bytes: (await sampleAllocations(page, SAMPLED_FRAMES)).bytes };
    // A check on the method. Software takes too long over the other cases.
    if (!root && quality === "low") results.low.drawnMs = (await measureTurn(page, DRAWN_FRAMES)).ms;
  }
  if (page.errors.length > 0) throw new Error(page.errors.join("\n"));
  await page.context().close();
  await server.stop("SIGTERM");
  return results;
}

export async function benchFrame() {
  const baseline = await unpackBefore("A", "web/render/quad_pool.ts");
  if (!baseline) return console.error("frame: skipped, because its baseline is in the git history");
  console.error("frame: the GPU is software (SwiftShader), so only the page's script is timed, and not the drawing");
  await using browser = await launchBrowser();
  // The baseline makes the world, and keeps it for the next run. The present version plays in a copy, on the same blocks.
  const before = await measureGame(browser, { path: baseline }, baseline);
  using folder = scratch();
  cpSync(join(baseline, "world"), join(folder.path, "world"), { recursive: true });
  const now = await measureGame(browser, folder), capitalised = (name) => name[0].toUpperCase() + name.slice(1);
  return Object.fromEntries(
    Object.keys(now).map((quality) => [`frame, ${quality}`, {
      ...now[quality],
      ...Object.fromEntries(
        Object.entries(before[quality]).map(([name, value]) => [`baseline${capitalised(name)}`, value]),
      ),
      gpu: "software",
    }]),
  );
}
