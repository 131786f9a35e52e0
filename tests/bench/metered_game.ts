// The real game in a real browser, with the meter of `frame_page.ts` in its page.
import { joinGame, statOf } from "../support/browser.ts";
import { sleep, until } from "../support/server.ts";
import { installMeter } from "./frame_page.ts";

/** The land has settled when nothing has changed in this many looks. */
const QUIET_LOOKS = 4;

function meanOf(figures, name) {
  return figures.reduce((sum, frame) => sum + frame[name], 0) / figures.length;
}

/** Waits until no more land arrives, and all is meshed. */
export async function settle(page) {
  let last, quiet = 0;
  await page.keyboard.press("F3");
  await until(async () => {
    await sleep(400);
    const rows = await Promise.all(["Chunks to do", "WASM memory", "Far tiles"].map((name) => statOf(page, name)));
    quiet = rows[0] === "0" && `${rows}` === last ? quiet + 1 : 0;
    last = `${rows}`;
    return quiet >= QUIET_LOOKS;
  }, 600_000);
  await page.keyboard.press("F3");
}

/** `preferences` are the device's, such as `viewRadius` in chunks. The same player may join a world again. */
export async function joinAndSettle(browser, server, preferences) {
  const saved = Object.entries({ token: "frame-benchmark".padEnd(32, "0"), ...preferences })
    .map(([name, value]) => `localStorage["hewn.${name}"] = ${JSON.stringify(JSON.stringify(value))};`);
  const page = await joinGame(browser, server.url, "Meter", {
    viewport: { width: 320, height: 180 },
    restingFrameMs: 0,
    prepare: `${saved.join("")}(${installMeter})()`,
  });
  await settle(page);
  return page;
}

export function setQuality(page, quality) {
  return page.evaluate((quality) => {
    localStorage["hewn.quality"] = JSON.stringify(quality);
    dispatchEvent(new Event("storage"));
  }, quality);
}

/** Means over one turn of the view. `gpuMb` is the quads' textures and their index buffer. */
export async function measureTurn(page, { frames = 120, isHurried = false, isDry = true } = {}) {
  const figures = await page.evaluate((options) => meter.run(options), { frames, turns: 1, isHurried, isDry });
  return {
    ms: Number(meanOf(figures, "ms").toFixed(2)),
    p95Ms: Number(figures.map(({ ms }) => ms).sort((a, b) => a - b)[Math.floor(frames * 0.95)].toFixed(1)),
    drawCalls: Math.round(meanOf(figures, "drawCalls")),
    quads: Math.round(meanOf(figures, "quads")),
    gpuMb: Number((await page.evaluate("meter.gpuBytes()") / 1e6).toFixed(1)),
  };
}

/** What the game's script allocates on the page's thread in one turn, messages included: V8's sampled profile. */
export async function sampleAllocations(page, frames) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.startSampling", {
    samplingInterval: 256,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await measureTurn(page, { frames });
  const { profile: { head } } = await devtools.send("HeapProfiler.stopSampling");
  await devtools.detach();
  // The meter and the driver have no address.
  const bytesOf = ({ callFrame, selfSize, children }, isGame) =>
    children.reduce(
      (sum, child) => sum + bytesOf(child, isGame || !!callFrame.url),
      isGame || callFrame.url ? selfSize : 0,
    );
  return { head, bytes: Math.round(bytesOf(head, false) / frames) };
}
