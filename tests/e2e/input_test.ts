import { assert, assertEquals } from "@std/assert";
import * as b from "../support/browser.ts";
import { fingersOn } from "../support/devices.ts";
import { scratch, sleep, startServer, until } from "../support/server.ts";
import { gamepadSteps } from "./input/gamepad_steps.ts";
import { rebindingSteps } from "./input/rebinding_steps.ts";
import { touchSteps } from "./input/touch_steps.ts";

Deno.test("every device in a real browser", async (test) => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const page = await b.joinGame(browser, server.url, "Ada", {
    isUnseen: true,
    prepare: () =>
      Object.assign(localStorage, {
        "hewn.bindings": '{"jump":7,"fly":{"keyboard":[3]}}',
        "hewn.hints": '{"keyboard":"x"}',
      }),
  });
  const key = (type, init) =>
    page.evaluate(
      ([type, init]) =>
        document.activeElement.dispatchEvent(new KeyboardEvent(type, { bubbles: true, cancelable: true, ...init })),
      [type, init],
    );
  const standsStill = () =>
    until(async () => await server.run("where Ada") === await sleep(400).then(() => server.run("where Ada")));
  const aimsAt = (target) => until(async () => (await b.statOf(page, "Target"))?.startsWith(target));
  const reset = async () => {
    await standsStill();
    await server.run("tp Ada 0.5 0 0.5");
  };
  await page.keyboard.press("F3");

  await test.step("movement follows the key's place, and blur releases it", async () => {
    await key("keydown", { code: "KeyW", key: "ц" });
    await until(async () => (await server.where("Ada"))[2] < -2);
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await reset();
    await key("keydown", { code: "KeyZ", key: "w" });
    await sleep(400);
    assertEquals(await server.where("Ada"), [0.5, 0, 0.5]);
  });

  await test.step("F flies, and Space rises", async () => {
    await page.keyboard.press("KeyF");
    await page.keyboard.down("Space");
    await until(async () => (await server.where("Ada"))[1] > 4);
    await page.keyboard.up("Space");
    await standsStill();
    assert((await server.where("Ada"))[1] > 4);
    await page.keyboard.press("KeyF");
    await until(async () => (await server.where("Ada"))[1] === 0);
  });

  await test.step("the slash follows the character, and an IME's Enter sends nothing", async () => {
    await key("keydown", { code: "Period", key: "/", shiftKey: true });
    await b.waitForMode(page, "chat");
    assertEquals(await page.inputValue("#chat-input"), "/");
    await page.fill("#chat-input", "にほ");
    await key("keydown", { code: "Enter", key: "Enter", isComposing: true });
    await key("keydown", { code: "Enter", key: "Enter", keyCode: 229 });
    await page.fill("#chat-input", "日本");
    await page.keyboard.press("Enter");
    await until(() => server.output.includes("<Ada> 日本"));
    assert(!server.output.includes("にほ"));
  });

  await test.step("Tab completes commands and their arguments", async () => {
    await page.keyboard.press("Slash");
    for (const [typed, line] of [["whe", "/where "], ["a", "/where Ada "]]) {
      await page.keyboard.type(typed);
      await page.keyboard.press("Tab");
      await until(async () => await page.inputValue("#chat-input") === line);
    }
    await page.keyboard.press("Enter");
  });

  await test.step("a lone huge mouse movement is ignored", async () => {
    await server.run("fill -3 0 -3 3 3 -3 base:brick");
    await aimsAt("0 1 -3");
    await b.moveMouse(page, 900, 0);
    await b.moveMouse(page, 0, 0);
    await b.moveMouse(page, 150, 0);
    await aimsAt("1 1 -3");
  });

  await test.step("the menu follows the real lock, and the click that resumes does not dig", async () => {
    await page.evaluate(() => document.exitPointerLock());
    await b.waitForMode(page, "paused");
    await page.evaluate(() =>
      document.getElementById("view").requestPointerLock = () => Promise.reject(new Error("too soon"))
    );
    await page.getByRole("button", { name: "Resume" }).click();
    await sleep(300);
    assertEquals(await page.getAttribute("body", "data-mode"), "paused");
    await page.evaluate(() => delete document.getElementById("view").requestPointerLock);
    await page.mouse.click(3, 3, { delay: 100 });
    await b.waitForMode(page, "play");
    await sleep(500);
    assertEquals(await server.run("getblock 1 1 -3"), "base:brick");
  });

  await test.step("digits, the wheel and the middle button choose the block", async () => {
    const held = () => page.getAttribute("#hotbar [aria-pressed=true]", "aria-label");
    await key("keydown", { code: "Digit2", key: "é" });
    assertEquals(await held(), "Brick");
    await page.mouse.wheel(0, 100);
    await until(async () => await held() === "Oak log");
    await b.click(page, "middle");
    assertEquals(await held(), "Brick");
    await server.run("setblock 1 1 -3 base:marble");
    await aimsAt("1 1 -3 base:marble");
    await b.click(page, "middle");
    await until(async () => await held() === "Marble");
  });

  await rebindingSteps(test, server, folder, page);

  // Ada's page gets no frames for longer than the server's time-out. The other devices have their turn meanwhile.
  await page.evaluate(() => {
    const request = requestAnimationFrame;
    globalThis.requestAnimationFrame = (frame) =>
      globalThis.resume = () => (globalThis.requestAnimationFrame = request)(frame);
  });
  await until(() => page.evaluate("!!globalThis.resume"));
  await page.keyboard.press("Slash");
  const waiting = (async () => {
    for (let i = 0; i < 33; i++) {
      await server.run(`tp Ada ${i * 100} 0 0`);
      await page.keyboard.type("help\n/");
      await sleep(1000);
    }
  })();

  await touchSteps(test, server, browser);
  await gamepadSteps(test, server, browser);

  await test.step("a click hits what the crosshair shows, and a tap what the finger is on, at every pixel ratio", async () => {
    await server.run("fill -3 0 -3 3 3 -3 air");
    await server.run("fill -4 0 -7 4 4 -7 base:blue_block");
    for (const deviceScaleFactor of [1, 1.25, 2, 3]) {
      await server.run("setblock 0 1 -7 base:red_block");
      await server.run("setblock 3 3 -6 air");
      const name = `Bob${deviceScaleFactor}`, viewport = { width: 480, height: 300 };
      const page = await b.joinGame(browser, server.url, name, {
        isUnseen: true,
        deviceScaleFactor,
        viewport,
        hasTouch: true,
      });
      const box = await page.locator("#crosshair").boundingBox();
      assertEquals([box.x + box.width / 2, box.y + box.height / 2], [240, 150]);
      await until(async () => {
        const [red, , blue] = (await b.picture(page)).middle(...Array(2).fill(Math.round(5 * deviceScaleFactor)));
        return red > 2 * blue;
      });
      await b.click(page, "left");
      await until(async () => await server.run("getblock 0 1 -7") === "air");
      // The wall is 6.5 blocks away, and the eye 1.6 above the ground.
      const perBlock = 150 / Math.tan(36 * Math.PI / 180) / 6.5;
      const fingers = await fingersOn(page);
      // The first touch only frees the pointer.
      await fingers.tap([240, 150]);
      await until(() => page.evaluate(() => !document.pointerLockElement));
      await fingers.tap([240 + 3 * perBlock, 150 - 1.9 * perBlock]);
      await until(async () => await server.run("getblock 3 3 -6") !== "air");
      await page.context().close();
      await until(() => server.output.includes(`${name} left`));
    }
  });

  await test.step("with no frames, the player stays past the server's time-out, and the log stays short", async () => {
    await waiting;
    await page.fill("#chat-input", "");
    await page.keyboard.press("Enter");
    assertEquals([server.output.includes("Ada left"), await page.locator("#chat-log li").count()], [false, 100]);
    await page.evaluate("resume()");
    await until(async () => await b.statOf(page, "Position") === "3200.00 0.00 0.00");
    assert(parseFloat(await b.statOf(page, "WASM memory")) < 12);
  });

  assertEquals(page.errors, []);
});
