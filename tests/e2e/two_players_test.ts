import { assert, assertEquals, assertMatch } from "@std/assert";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

const isRed = ([red, green, blue]) => red > 90 && red > 1.8 * green && red > 1.8 * blue;

Deno.test("two players build together in the default world, and find it all there after kill -9", async (test) => {
  using folder = scratch();
  await using server = await startServer(folder, ["--seed", "42"]);
  await using browser = await b.launchBrowser();
  const ada = await b.joinGame(browser, `${server.url}#admin=${server.adminCode}`, "Ada", { isUnseen: true });
  const bob = await b.joinGame(browser, `http://${b.PLAIN_HOST}:${server.port}/`, "Bob", { isUnseen: true });
  assertEquals(await Promise.all([ada, bob].map((page) => page.evaluate("isSecureContext"))), [true, false]);
  assertEquals(ada.url(), server.url);

  await test.step("they meet", async () => {
    // The spawn of this seed looks along +z. They stand side by side on a platform, before a wall.
    await server.run("fill -4 149 -4 4 149 6 base:marble");
    await server.run("fill -4 150 5 4 154 5 base:marble");
    await server.run("tp Ada 0.5 150 0.5");
    await server.run("tp Bob 0.5 150 -2.5");
    await bob.locator(".name-tag:not(.behind)", { hasText: "Ada" }).waitFor();
    await server.run("tp Ada -1.5 150 0.5");
    for (const page of [ada, bob]) await page.keyboard.press("F3");
    await b.turn(ada, 0.42, 0);
    await until(async () => await b.statOf(ada, "Target") === "0 151 5 base:marble");
    await until(async () => await b.statOf(bob, "Target") === "0 151 5 base:marble");
    assertMatch(
      await bob.textContent("#stats"),
      /Frame time +[\d.]+ ms\nDraw calls +\d+\nQuads +\d+\nGPU objects +\d+\n.*\n.*\nWASM memory .*MB.*\nPosition +0.50 150.00 -2.50\n.*\nPing +\d+ ms/,
    );
    assert(!isRed((await b.picture(bob)).middle(5, 5)));
  });

  await test.step("one chooses a block and places it with the mouse, and the other sees it", async () => {
    await ada.keyboard.press("KeyE");
    await ada.getByLabel("Search blocks").fill("red block");
    await ada.locator("#palette").getByRole("button", { name: "Red block" }).click();
    await ada.locator("#belt").getByRole("button", { name: "Red block" }).waitFor();
    await ada.getByRole("button", { name: "Done" }).click();
    await b.waitForMode(ada, "play");
    await b.click(ada, "right");
    await until(async () => await b.statOf(bob, "Target") === "0 151 4 base:red_block");
    await until(async () => isRed((await b.picture(bob)).middle(5, 5)));
  });

  await test.step("an edit is in the very next frame", async () => {
    // The click comes between two frames, and the first draw after it is looked at.
    const pixelsAfter = (button) =>
      ada.evaluate((button) =>
        new Promise((resolve) => {
          const gl = view.getContext("webgl2"), pixels = new Uint8Array(4 * 16 * 16), { drawArrays } = gl;
          for (const type of ["mousedown", "mouseup"]) view.dispatchEvent(new MouseEvent(type, { button }));
          // The sky is drawn just after the ground.
          gl.drawArrays = (...args) => {
            gl.readPixels((view.width >> 1) - 8, (view.height >> 1) - 8, 16, 16, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
            delete gl.drawArrays;
            drawArrays.apply(gl, args);
            resolve([...pixels]);
          };
        }), button);
    const redAfter = async (button) =>
      (await pixelsAfter(button)).filter((_, i, all) => i % 4 === 0 && isRed(all.slice(i, i + 3))).length;
    await ada.evaluate("watchCanvas(true)");
    // The middle button changes nothing. Some of a broken block's debris may fly through the pixels.
    const [before, broken, placed] = [await redAfter(1), await redAfter(0), await redAfter(2)];
    await ada.evaluate("watchCanvas(false)");
    assert(before > 100 && broken < before && placed >= before, `${before}, ${broken} and ${placed} red pixels`);
    await until(async () => await server.run("getblock 0 151 4") === "base:red_block");
  });

  await test.step("they chat, and markup stays text", async () => {
    await bob.keyboard.press("KeyT");
    await bob.keyboard.insertText("<img src=x> こんにちは");
    await bob.keyboard.press("Enter");
    await ada.getByText("Bob <img src=x> こんにちは").waitFor();
    await ada.keyboard.press("Slash");
    await ada.keyboard.type("time noon\n");
    await ada.getByText("12:00").waitFor();
  });

  await server.stop("SIGKILL");
  for (const page of [ada, bob]) assertEquals(page.errors, []);
  await b.waitForState(bob, "reconnecting");
  await using again = await startServer(folder, ["--port", server.port]);

  await test.step("both reconnect by themselves, and one breaks the block", async () => {
    for (const page of [ada, bob]) await b.waitForState(page, "playing");
    await until(async () => isRed((await b.picture(bob)).middle(5, 5)));
    await b.click(ada, "left");
    await until(async () => !isRed((await b.picture(bob)).middle(5, 5)));
    assertEquals(await again.run("getblock 0 151 4"), "air");
    // Browsers report each attempt to reach the dead server, and no page can keep them from it.
    for (const page of [ada, bob]) {
      assertEquals(page.errors.filter((text) => !text.startsWith("WebSocket connection")), []);
    }
  });

  await test.step("a name is kept by its device, and refused to another", async () => {
    await ada.reload();
    assertEquals(await until(() => ada.getByLabel("Name").inputValue()), "Ada");
    await ada.getByRole("button", { name: "Play" }).click();
    await b.waitForState(ada, "playing");
    await bob.evaluate(() => document.exitPointerLock());
    await bob.getByRole("button", { name: "Leave" }).click();
    await b.submitName(bob, "ada");
    await bob.getByRole("alert").getByText("Ada belongs to someone else").waitFor();
    await b.submitName(bob, "Bob");
    await b.waitForState(bob, "playing");
  });
});
