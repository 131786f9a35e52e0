import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Bot } from "hewn/client";
import { seriousViolations } from "../support/axe.ts";
import * as b from "../support/browser.ts";
import { scratch, sleep, startServer, until } from "../support/server.ts";

const CHEST_MOD = `import { defineMod } from "hewn";
export default defineMod((mod) => {
  mod.command("chest", { run: () => void mod.getTemplate("base:chest").createAt(0.5, 1, -1.5) });
});`;
const PHONE = { width: 390, height: 844 }, SMALL = { width: 700, height: 420 };
const NOTCHES = [{ top: 47, bottom: 34, left: 0, right: 0 }, { top: 0, bottom: 21, left: 47, right: 47 }];

/** The driver keeps every page focused and visible, so `setPresence` acts out the rest. Draw calls are real. */
function prepare() {
  localStorage["hewn.renderScale"] = 0.25;
  localStorage["hewn.minimap"] = true;
  const page = Object.assign(globalThis, { draws: 0, presence: "focused" }), gl = WebGL2RenderingContext.prototype;
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
    const draw = gl[name];
    gl[name] = function (...args) {
      page.draws++;
      draw.apply(this, args);
    };
  }
  const request = requestAnimationFrame;
  page.requestAnimationFrame = (frame) => request((now) => page.presence === "hidden" || frame(now));
  document.hasFocus = () => page.presence === "focused";
  Object.defineProperty(document, "hidden", { get: () => page.presence === "hidden" });
  page.setPresence = (presence) => {
    const wasHidden = document.hidden;
    page.presence = presence;
    dispatchEvent(new Event(presence === "focused" ? "focus" : "blur"));
    if (wasHidden !== document.hidden) document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  };
  // The frames that a blurred page is still given.
  page.waitFrames = async (count) => {
    while (count--) await new Promise(request);
    return page.draws;
  };
}

/** The panels that stick out of the safe part of the window, and the controls that stick out of their panel. */
function misfits({ top, bottom, left, right }) {
  const boxOf = (node) => node.getBoundingClientRect();
  return [...document.querySelectorAll(".panel, .panel button, .panel input, #hotbar, #chat, #minimap")]
    .filter((node) => node.checkVisibility({ visibilityProperty: true }))
    .filter((node) => {
      const box = boxOf(node), panel = node.parentElement.closest(".panel");
      if (panel) return box.left < boxOf(panel).left || box.right > boxOf(panel).right;
      return Math.min(box.left - left, box.top - top) < -0.5 ||
        Math.max(box.right + right - innerWidth, box.bottom + bottom - innerHeight) > 0.5;
    }).map((node) => node.id || node.outerHTML.slice(0, 80));
}

Deno.test("menus, chat and the player list in a real browser", async (test) => {
  using folder = scratch({ "mods/props.ts": CHEST_MOD });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const page = await b.openPage(browser, {
      viewport: SMALL,
      hasTouch: true,
      restingFrameMs: 40,
      isUnseen: true,
      prepare,
    }),
    { keyboard } = page;
  const devtools = await page.context().newCDPSession(page);
  const saved = (key) => page.evaluate((key) => JSON.parse(localStorage[`hewn.${key}`]), key);
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel);
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  // The driver's own `tap` checks the event's coordinates, which a locked pointer holds still.
  const tap = async (role, name) => {
    const { x, y, width, height } = await page.getByRole(role, { name }).boundingBox();
    await page.touchscreen.tap(x + width / 2, y + height / 2);
  };
  const pause = () => page.evaluate(() => document.exitPointerLock()).then(() => b.waitForMode(page, "paused"));
  const resume = () => page.click("#resume").then(() => b.waitForMode(page, "play"));
  const isAccessible = async () => assertEquals(await seriousViolations(page), []);
  const drawsOver = (frames) =>
    page.evaluate(async (frames) => -await waitFrames(2) + await waitFrames(frames), frames);

  await page.goto(`${server.url}#admin=${server.adminCode}`);
  await b.waitForState(page, "join");
  await isAccessible();

  await test.step("a tab that is hidden while it loads gets there, and draws the ground once", async () => {
    await page.evaluate(() =>
      new MutationObserver(() => {
        if (document.body.dataset.state === "loading") setPresence("hidden");
        if (document.body.dataset.state === "playing") globalThis.drawsAtArrival ??= draws;
      }).observe(document.body, { attributeFilter: ["data-state"] })
    );
    await b.submitName(page, "Ada");
    await b.waitForState(page, "playing");
    await sleep(400);
    const [atArrival, later] = await page.evaluate("[drawsAtArrival, draws]");
    assert(atArrival > 0);
    assertEquals(later, atArrival);
  });

  using bob = await Bot.connect(server.url, { name: "Bob" });
  await test.step("without the focus it stays connected and draws only for a resize", async () => {
    bob.say("anyone there?");
    await page.getByText("anyone there?").waitFor();
    await page.evaluate("watchCanvas(true), setPresence('blurred')");
    assertEquals(await drawsOver(10), 0);
    await page.setViewportSize({ ...SMALL, width: 720 });
    await until(async () => await page.getAttribute("#view", "width") === "180");
    const [red, green, blue] = (await b.picture(page)).at(20, 400);
    assert(green > red && green > blue, "the grass is still there");
    assertEquals(await drawsOver(10), 0);
    assert(await page.evaluate(async () => draws < (setPresence("focused"), await waitFrames(2))));
    assert(!server.output.includes("Ada left"));
  });

  await page.mouse.click(360, 210);
  await b.waitForMode(page, "play");

  await test.step("the player list shows while its key is held, and follows who comes and goes", async () => {
    const rows = async () => (await page.locator("#players li").allTextContents()).join().replace(/\d+ ms/g, " ms");
    await keyboard.down("Tab");
    {
      using _cy = await Bot.connect(server.url, { name: "Cy" });
      await until(async () => await rows() === "Adayouadmin ms,Bob ms,Cy ms");
      await isAccessible();
    }
    await until(async () => await rows() === "Adayouadmin ms,Bob ms");
    await keyboard.up("Tab");
    assert(await page.isHidden("#players"));
  });

  await test.step("commands complete by arrows, Tab and tapping, and history keeps the draft", async () => {
    const line = () => page.inputValue("#chat-input");
    await press("Slash", "w", "h");
    await until(async () => (await page.getByRole("option").allTextContents()).join() === "where,whose");
    await press("ArrowUp", "ArrowUp");
    assertEquals(
      await page.textContent(`#${await page.getAttribute("#chat-input", "aria-activedescendant")}`),
      "where",
    );
    await isAccessible();
    await press("Tab");
    await tap("option", "Bob");
    assertEquals([await line(), await focused()], ["/where Bob ", "chat-input"]);
    await tap("button", "Send");
    await page.getByText(await server.run("where Bob")).waitFor();
    await press("Slash");
    await keyboard.type("login hunter2\n");
    await press("Enter", "h", "i", "ArrowUp");
    assertEquals([await line(), await saved("chatHistory")], ["/where Bob", ["/where Bob"]]);
    await press("ArrowDown");
    assertEquals(await line(), "hi");
    await tap("button", "Close");
    await b.waitForMode(page, "play");
    await page.mouse.click(SMALL.width / 2, SMALL.height / 2);
    await until(() => page.evaluate(() => !!document.pointerLockElement));
  });

  await test.step("the menu takes the focus, keeps it, and is worked by arrows", async () => {
    await pause();
    assertEquals(await focused(), "tab-settings");
    await press("Shift+Tab");
    assertEquals(await focused(), "leave");
    await press("Tab", "ArrowLeft", "ArrowLeft");
    await page.getByRole("tabpanel", { name: "Players" }).getByText("2 players online").waitFor();
    for (const next of ["tab-controls", "tab-settings"]) {
      await isAccessible();
      await press("ArrowLeft");
      assertEquals(await focused(), next);
    }
    await isAccessible();
  });

  await test.step("settings are saved, and the scale leaves name tags and the crosshair in place", async () => {
    await server.run("tp Bob 3 0 -6");
    const anchors = async () => {
      const [tag, cross] = await Promise.all([".name-tag", "#crosshair"].map((id) => page.locator(id).boundingBox()));
      return [tag.x + tag.width / 2, tag.y + tag.height, cross.x + cross.width / 2, cross.y + cross.height / 2];
    };
    await until(async () => `${await anchors()}` === `${await sleep(300).then(anchors)}`);
    const before = await anchors(), { height } = await page.locator("#resume").boundingBox();
    await page.getByRole("slider", { name: "Interface scale" }).fill("2");
    (await anchors()).forEach((value, i) => assertAlmostEquals(value, before[i], 1));
    assertAlmostEquals((await page.locator("#resume").boundingBox()).height / height, 1.25, 0.02);
    const sliders = { "Field of view": 90, Sensitivity: 2, "Master volume": 0.5, Effects: 0.25, Ambience: 0 };
    for (const [name, value] of Object.entries(sliders)) await page.getByRole("slider", { name }).fill(`${value}`);
    for (const name of ["Invert", "Reduced motion"]) await page.getByRole("switch", { name }).check();
    assertEquals(await saved("settings"), {
      ...{ interfaceScale: 2, fieldOfView: 90, sensitivity: 2, invertLook: true, reducedMotion: true },
      ...{ masterVolume: 0.5, effectsVolume: 0.25, ambienceVolume: 0 },
    });
  });

  await test.step("with reduced motion, a line does not fade, but still goes", async () => {
    const opacities = await page.$eval("#chat-log li", (line) => {
      line.style.animationName = "none";
      getComputedStyle(line).opacity;
      line.style.animationName = "";
      const [fade] = line.getAnimations();
      return [11_500, 12_000].map((time) => (fade.currentTime = time, getComputedStyle(line).opacity));
    });
    assertEquals(opacities, ["1", "0"]);
  });

  await test.step("every screen fits a notched phone at the largest scale, and passes axe", async () => {
    let side = 0;
    const fits = async () => {
      for (const _ of NOTCHES) {
        side = 1 - side;
        await page.setViewportSize(side ? { width: PHONE.height, height: PHONE.width } : PHONE);
        await devtools.send("Emulation.setSafeAreaInsetsOverride", { insets: NOTCHES[side] });
        await page.evaluate("waitFrames(1)");
        assertEquals(await page.evaluate(misfits, NOTCHES[side]), []);
      }
    };
    const check = () => fits().then(isAccessible);
    const close = () => press("Escape").then(() => b.waitForMode(page, "play"));
    await fits();
    await page.click("#photo-open");
    await page.click("#photo-add");
    await check();
    await page.click("#photo-reset");
    await close();
    await press("Slash");
    await page.getByRole("listbox").waitFor();
    await fits();
    await close();

    await press("KeyE");
    await check();
    await page.locator("#belt button").first().focus();
    await press("Enter", "Shift+Tab", "Enter");
    await page.locator("#backpack [aria-label='Stone brick']:focus").waitFor();
    await close();
    await server.run("setting survival on");
    await page.getByRole("meter", { name: "Health" }).waitFor();
    await press("KeyE");
    await check();
    await close();
    await server.run("chest");
    await press("F3");
    await until(async () => await b.statOf(page, "Target") === "base:chest");
    await pause().then(resume);
    await b.click(page, "left");
    await page.getByRole("heading", { name: "Chest" }).waitFor();
    await check();
    for (const state of ["loading", "failed"]) {
      await page.evaluate((state) => document.body.dataset.state = state, state);
      await check();
    }
  });
  assertEquals(page.errors, []);
});
