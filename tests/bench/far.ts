// The real game with 256 blocks in full detail, with far land and without it.
import { launchBrowser, statOf } from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { joinAndSettle, measureTurn, settle } from "./metered_game.ts";

/** Blocks above the spawn. From the air, no hill hides anything. */
const HEIGHTS = { ground: 0, air: 80 };
const WARM_FRAMES = 600;

async function measureViews(browser, server, farReach) {
  const page = await joinAndSettle(browser, server, { viewRadius: 8, farReach, quality: "low" }), results = {};
  // A player who flies stays where they are put.
  if (farReach === 0) await page.keyboard.press("KeyF");
  const [x, y, z] = await server.where("Meter");
  for (const [view, height] of Object.entries(HEIGHTS)) {
    await server.run(`tp Meter ${x} ${y + height + 1} ${z}`);
    await settle(page);
    await measureTurn(page, { frames: WARM_FRAMES, isHurried: true });
    results[view] = await measureTurn(page);
  }
  await page.keyboard.press("F3");
  if (farReach > 0) await until(async () => /^\d{3}$/.test(await statOf(page, "Far tiles")));
  await server.run(`tp Meter ${x} ${y} ${z}`);
  if (page.errors.length > 0) throw new Error(page.errors.join("\n"));
  await page.context().close();
  return results;
}

export async function benchFar() {
  using folder = scratch();
  await using server = await startServer(folder, ["--seed", "1"]);
  await using browser = await launchBrowser();
  const without = await measureViews(browser, server, 0), far = await measureViews(browser, server, 4096);
  return Object.fromEntries(
    Object.keys(HEIGHTS).map((view) => {
      const { ms: baselineMs, quads: baselineQuads, gpuMb: baselineGpuMb } = without[view];
      return [`far, ${view}`, { ...far[view], baselineMs, baselineQuads, baselineGpuMb, gpu: "software" }];
    }),
  );
}
