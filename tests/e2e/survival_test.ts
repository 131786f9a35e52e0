import { assertEquals } from "@std/assert";
import { click, joinGame, launchBrowser, picture, turn, waitForMode } from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

Deno.test("a survivor digs by holding the button, crafts by a click, loses hearts, and sees and hits a sheep", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await launchBrowser();
  for (const line of ["survival on", "sheep 0", "prowlers 0"]) await server.run(`setting ${line}`);
  await server.run("setblock 0 1 -2 base:oak_log");
  const page = await joinGame(browser, server.url, "Ada", { isUnseen: true, viewport: { width: 480, height: 400 } });
  const inHotbar = (name) => page.locator(`#hotbar [aria-label="${name}"]`);

  await page.mouse.down();
  await page.locator("#digging").waitFor();
  await inHotbar("Oak log").waitFor();
  await page.mouse.up();
  assertEquals(await server.run("getblock 0 1 -2"), "air");

  await page.keyboard.press("KeyE");
  assertEquals(await page.getByRole("button", { name: "4 Stick from" }).count(), 1);
  await page.getByRole("button", { name: "4 Oak planks from 1 Oak log" }).click();
  await inHotbar("Oak planks × 4").waitFor({ state: "attached" });
  assertEquals(
    await page.locator(".recipe .name").first().textContent(),
    "Oak planks",
    "no row moves under the pointer",
  );
  await page.keyboard.press("KeyE");
  await waitForMode(page, "play");

  await server.run("tp Ada 0.5 9 0.5");
  await page.locator(`[role="meter"][aria-label="Health"]:not([aria-valuenow="20"])`).waitFor();

  // She looks down from the rim of a dark pit, where the sheep cannot leave the middle of the view.
  await server.run("fill -1 -3 -1 1 -1 1 base:black_block");
  await server.run("tp Ada 0.5 0 1.1");
  await until(async () => (await server.where("Ada"))[2] > 1);
  await server.run("fill 0 -2 0 0 -1 0 air");
  await turn(page, 0, -1.34);
  const isWool = async () => Math.min(...(await picture(page)).middle(0, -12)) > 120;
  assertEquals(await isWool(), false);
  await server.run("summon sheep 0.5 -2 0.5");
  await until(isWool);
  await until(async () => (await click(page, "left"), await inHotbar("Mutton × 2").count()));
  assertEquals(page.errors, []);
});
