// A real browser: HEWN_BROWSER, else one on PATH, else a packaged Chromium.
import { decode } from "fast-png";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** It leads to 127.0.0.1, but the browser does not take it for a secure context. */
export const PLAIN_HOST = "hewn.test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Chromium would start a renderer for the address bar of every window, which takes longer than the game's page. */
const WINDOW_FEATURES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI"];
/** Each of these is one more process to start, and the spare one is never used. */
const PROCESS_FEATURES = ["SpareRendererForSitePerProcess", "AudioServiceOutOfProcess"];
/** Only the last `--disable-features` or `--enable-features` counts, so Playwright's own are given again. */
const PLAYWRIGHT_FEATURES = `AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync
  DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
  NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView
  TcpPortRandomizationWin ThirdPartyStoragePartitioning`.split(/\s+/);

/** Not for benchmarks. A test's page is gone before the optimizing compiler has earned its keep. */
const THRIFT = ["--js-flags=--no-turbofan", "--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface"];

async function findBrowser() {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name))
  );
  const executablePath = Deno.env.get("HEWN_BROWSER") || [...onPath, ...PLACES].find((path) => existsSync(path));
  if (executablePath) return { executablePath };
  if (Deno.build.os !== "linux") throw new Error("no browser found: set HEWN_BROWSER to a Chrome or Chromium");
  const script = join(import.meta.dirname, "packaged_chromium.ts");
  const { stdout, stderr, success } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--no-config", "--no-lock", script],
  }).output();
  if (!success) throw new Error(`no browser could be unpacked: ${new TextDecoder().decode(stderr)}`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

export async function launchBrowser() {
  const { executablePath, env } = await findBrowser();
  return chromium.launch({
    executablePath,
    env: { ...Deno.env.toObject(), ...env },
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      // WebGL stays as it is. The rest of the page is spared the emulated GPU, and the compiling of its shaders.
      "--disable-gpu-compositing",
      `--disable-features=${[...WINDOW_FEATURES, ...PROCESS_FEATURES, ...PLAYWRIGHT_FEATURES]}`,
      "--disable-background-networking",
      "--disable-quic",
      ...Deno.mainModule.endsWith("_test.ts") ? THRIFT : [],
      "--no-proxy-server",
      `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    ],
  });
}

/**
 * Chromium's headless shell, which alone has no plugins, floods any page with events once it locks the pointer. There,
 * the lock is only acted out. A full browser uses its real one.
 */
function standInForPointerLock() {
  if (navigator.plugins.length > 0) return;
  let locked = null;
  const change = async (element) => {
    await new Promise((resolve) => setTimeout(resolve));
    if (element === locked) return;
    locked = element;
    document.dispatchEvent(new Event("pointerlockchange"));
  };
  Object.defineProperty(document, "pointerLockElement", { get: () => locked });
  document.exitPointerLock = () => void change(null);
  Element.prototype.requestPointerLock = function () {
    return change(this);
  };
}

/** Drawing in software takes all the time that it is given. So frames of play are spaced out, but not just after input. */
function paceFrames(restingFrameMs) {
  const request = requestAnimationFrame, waiting = new Set();
  let lastFrame = 0, awakeUntil = 0;
  const release = () => {
    for (const frame of waiting) request((now) => (lastFrame = performance.now(), frame(now)));
    waiting.clear();
  };
  const wake = () => {
    awakeUntil = performance.now() + 50;
    release();
  };
  const inputs = "keydown keyup input click wheel mousemove pointerdown pointermove pointerup drop resize picture";
  for (const type of inputs.split(" ")) addEventListener(type, wake, { capture: true, passive: true });
  let timer;
  globalThis.requestAnimationFrame = (frame) => {
    const now = performance.now(), isResting = document.body?.dataset.state === "playing" && now > awakeUntil;
    waiting.add(frame);
    clearTimeout(timer);
    if (isResting) timer = setTimeout(release, lastFrame + restingFrameMs - now);
    else release();
  };
}

/** Draws to the canvas are still made and checked, but they shade no pixels unless `picture()` is waiting. */
function shadeOnlyPictures() {
  const { prototype } = WebGL2RenderingContext, { bindFramebuffer } = prototype, isOnCanvas = new Map();
  let isWatched = false;
  const apply = (gl) => gl[isOnCanvas.get(gl) && !isWatched ? "enable" : "disable"](gl.RASTERIZER_DISCARD);
  prototype.bindFramebuffer = function (target, buffer) {
    bindFramebuffer.call(this, target, buffer);
    if (target !== this.READ_FRAMEBUFFER) isOnCanvas.set(this, !buffer);
    apply(this);
  };
  globalThis.watchCanvas = async (isOn) => {
    isWatched = isOn;
    isOnCanvas.keys().forEach(apply);
    // The game has asked for its frame before this does.
    if (isOn) await new Promise((resolve) => (requestAnimationFrame(resolve), dispatchEvent(new Event("picture"))));
  };
}

/**
 * A page on a device of its own. `page.errors` collects what the console shows as errors. With a `restingFrameMs` of 0,
 * it draws as fast as it can even while nothing is pressed or moved. With `isUnseen`, only `picture()` shows the world.
 */
export async function openPage(
  browser,
  { viewRadius = 2, restingFrameMs = 200, isUnseen = false, prepare, ...options } = {},
) {
  const context = await browser.newContext({ viewport: { width: 640, height: 400 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(String(error)));
  page.on("console", (message) => {
    // The game does without datagrams, which a test's proxy or a killed server cuts off.
    if (message.text().startsWith("Failed to establish a connection to https:")) return;
    if (message.type() === "error" || /GL_INVALID|WebGL: INVALID/.test(message.text())) {
      page.errors.push(message.text());
    }
  });
  await page.addInitScript((radius) => localStorage["hewn.viewRadius"] ??= radius, viewRadius);
  await page.addInitScript(standInForPointerLock);
  if (restingFrameMs > 0) await page.addInitScript(paceFrames, restingFrameMs);
  if (isUnseen) await page.addInitScript(shadeOnlyPictures);
  if (prepare) await page.addInitScript(prepare);
  return page;
}

export function waitForState(page, state) {
  return page.waitForSelector(`body[data-state="${state}"]`, { state: "attached" });
}

export function waitForMode(page, mode) {
  return page.waitForSelector(`body[data-mode="${mode}"]`, { state: "attached" });
}

export async function submitName(page, name) {
  await page.getByRole("textbox", { name: "Name" }).fill(name);
  await page.getByRole("button", { name: "Play" }).click();
}

export async function joinGame(browser, url, name, options) {
  const page = await openPage(browser, options);
  await page.goto(url);
  await submitName(page, name);
  await waitForState(page, "playing");
  const { width, height } = page.viewportSize();
  await page.mouse.click(width / 2, height / 2);
  await waitForMode(page, "play");
  return page;
}

/** Moves the mouse as pointer lock reports it, which the driver's own mouse cannot do. */
export function moveMouse(page, movementX, movementY) {
  return page.evaluate((init) => dispatchEvent(new MouseEvent("mousemove", init)), { movementX, movementY });
}

/** Turns the view by angles in radians, to the left and upwards. */
export async function turn(page, left, up) {
  const [dx, dy] = [left, up].map((angle) => -angle / 0.0024), steps = Math.ceil(Math.hypot(dx, dy) / 200);
  for (let i = 0; i < steps; i++) await moveMouse(page, Math.round(dx / steps), Math.round(dy / steps));
}

export async function click(page, button) {
  await page.mouse.down({ button });
  await page.mouse.up({ button });
}

/** A row of the stats overlay, which must be open. */
export async function statOf(page, name) {
  return (await page.textContent("#stats")).split("\n").find((row) => row.startsWith(name))?.slice(14);
}

export async function picture(page) {
  // A resting page draws anew for it.
  await page.evaluate(`globalThis.watchCanvas ? watchCanvas(true) : dispatchEvent(new Event("picture"))`);
  const { width, height, data, channels } = decode(await page.screenshot());
  await page.evaluate("globalThis.watchCanvas?.(false)");
  const at = (x, y) => [...data.subarray((x + y * width) * channels).subarray(0, 3)];
  return { width, height, at, middle: (dx = 0, dy = 0) => at((width >> 1) + dx, (height >> 1) + dy) };
}

/** Drops files, given by name, on the window. */
export async function dropFiles(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, Object.entries(files).map(([name, bytes]) => [name, [...bytes]]));
  for (const type of ["dragover", "drop"]) await page.dispatchEvent("#view", type, { dataTransfer });
}
