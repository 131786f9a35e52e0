import { assert, assertEquals } from "@std/assert";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

Deno.test("a stair is chosen, previewed, placed by aim, rotated and copied in a real browser", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("fill -1 0 -4 1 2 -4 base:blue_block");
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true });
  const chosen = () => page.getAttribute("#shape-choices [aria-current=true]", "aria-label");
  const redness = async () => (([red, , blue]) => red - blue)((await b.picture(page)).middle(14, -6));
  const holds = (id) => until(async () => await server.run("getblock 0 1 -3") === id);
  await server.run("tp Ada 0.5 0 0.5");
  await page.keyboard.press("Digit2");
  await until(async () => await redness() < -50);
  const bare = await redness();

  for (const key of ["KeyX", "KeyX", "KeyX", "Shift+KeyX"]) await page.keyboard.press(key);
  assertEquals(await chosen(), "Stair");
  await until(async () => await redness() > bare + 30);
  // The eye is level with the upper half of the wall's second row.
  await b.click(page, "right");
  await holds("base:brick[facing=south,shape=stair,up=down]");
  await until(async () => await redness() > 0);

  await b.click(page, "left");
  await holds("air");
  await page.keyboard.press("KeyR");
  await b.click(page, "right");
  await holds("base:brick[facing=east,shape=stair,up=down]");

  await page.keyboard.press("Digit1");
  assertEquals(await chosen(), "Cube");
  await server.run("setblock 0 1 -3 base:oak_planks[shape=wedge,up=down]");
  await until(async () => (await b.click(page, "middle"), await chosen() === "Wedge"));
  assert(await page.isVisible("#hotbar [aria-label='Oak planks'][aria-pressed=true]"));
  assertEquals(page.errors, []);
});
