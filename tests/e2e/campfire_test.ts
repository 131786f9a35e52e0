import { assert, assertEquals } from "@std/assert";
import { encode } from "fast-png";
import { strToU8, zipSync } from "fflate";
import { join } from "node:path";
import { decodeModel } from "../../common/voxel/blueprint_file.ts";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const LOOK = modText(`mod.on("tick", () => mod.world.time = 0);
  mod.command("look", { run: ({ reply }) => reply(mod.world.objectsNear({ x: 0, y: 0, z: 0 }, 9).map((o) => o.template + " " + o.locals.lit)) });`);

/** How many pixels around the crosshair pass a test. */
async function countNearMiddle(page, test) {
  const { middle } = await b.picture(page);
  return Array.from({ length: 6400 }, (_, i) => middle(i % 80 - 40, Math.floor(i / 80) - 60)).filter(test).length;
}

async function choose(page, name) {
  const entry = page.getByRole("menuitem", { name }), { x, y, width, height } = await entry.boundingBox();
  await b.moveMouse(page, x + width / 2 - 320, y + height / 2 - 200);
  assertEquals(await entry.getAttribute("aria-current"), "true");
  await b.click(page, "left");
}

Deno.test("the fire is lit and doused by clicks and the radial menu, and stays so after a restart", async (test) => {
  using folder = scratch({ "mods/look.js": LOOK });
  await using servers = new AsyncDisposableStack();
  let server = servers.use(await startServer(folder));
  await using browser = await b.launchBrowser();
  await server.run("fill -3 -1 -3 -2 -1 0 base:water");
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true });
  const aimsAt = (text) => until(async () => (await b.statOf(page, "Target"))?.endsWith(text));
  const hold = async (key, label) => {
    await page.keyboard.press(key);
    await page.locator(`#hotbar [aria-pressed=true][aria-label="${label}"]`).waitFor();
  };
  const isShown = (isLit) =>
    until(async () => {
      const flames = await countNearMiddle(page, ([red, green, blue]) => red > 220 && green > 90 && blue < 130);
      const [, groundGreen] = (await b.picture(page)).middle(90, 30);
      return await server.run("look") === `campfire:firewood ${isLit}` && flames > 100 === isLit &&
        groundGreen > 75 === isLit;
    });
  const restart = async () => {
    await server.stop("SIGKILL");
    await b.waitForState(page, "reconnecting");
    server = servers.use(await startServer(folder, ["--port", server.port]));
    await b.waitForState(page, "playing");
  };
  await page.keyboard.press("F3");

  await test.step("a click places the firewood, and a click with the match lights it", async () => {
    await b.turn(page, 0, -0.46);
    await hold("Digit7", "Firewood");
    await aimsAt("0 -1 -3 base:grass");
    await b.click(page, "left");
    await aimsAt("campfire:firewood");
    await isShown(false);
    await hold("Digit8", "Match");
    await b.click(page, "left");
    await page.getByText("The logs catch.").waitFor();
    await isShown(true);
    await restart();
    await isShown(true);
  });

  await test.step("a click fills the bucket, and the menu douses the fire", async () => {
    await hold("Digit9", "Bucket");
    await b.turn(page, 0.8, 0);
    await aimsAt("base:water");
    await b.click(page, "left");
    await hold("Digit9", "Bucket of water");
    await b.turn(page, -0.8, 0);
    await aimsAt("campfire:firewood");
    await b.click(page, "right");
    await choose(page, "Douse");
    await isShown(false);
    await restart();
    await isShown(false);
    await hold("Digit9", "Bucket");
  });

  await test.step("an entry in a group asks for a name, and the blueprint is downloaded", async () => {
    await server.run("grant Ada export");
    await b.click(page, "right");
    await choose(page, "More");
    await choose(page, "Export blueprint");
    await until(() => page.evaluate(`document.activeElement.id === "radial-answer"`));
    const download = page.waitForEvent("download");
    await page.keyboard.type("logs 2\n");
    assertEquals((await download).suggestedFilename(), "logs 2.bp");
    assertEquals(decodeModel(Deno.readFileSync(await (await download).path())).size, { x: 13, y: 5, z: 13 });
  });

  assertEquals(page.errors.filter((text) => !text.startsWith("WebSocket connection")), []);
});

Deno.test("a zip that is dropped in during play gives a block to place, which is a placeholder while the mod is away", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("fill -2 0 -4 2 3 -4 base:marble");
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true });
  const tile = encode({
    width: 32,
    height: 32,
    channels: 3,
    data: new Uint8Array(3072).map((_, i) => i % 3 === 1 ? 0 : 255),
  });
  const zip = zipSync({
    "neon-main/mod.ts": strToU8(modText(`mod.block("tile", { label: "Neon tile", texture: "tile.png" });`)),
    "neon-main/tile.png": tile,
  });
  const shows = (test) => until(async () => await countNearMiddle(page, test) > 1000);
  const isNeon = ([red, green, blue]) => red > 150 && blue > 150 && green < 40,
    isStripe = ([red, green, blue]) => blue > red && red > green + 10 && green > 60;

  folder.write({ "mods/neon-main.zip": zip });
  await page.keyboard.press("KeyE");
  await page.getByLabel("Search blocks").fill("neon");
  await page.locator("#palette").getByRole("button", { name: "Neon tile" }).click();
  await page.locator("#belt").getByRole("button", { name: "Neon tile" }).waitFor();
  await page.getByRole("button", { name: "Done" }).click();
  await b.waitForMode(page, "play");
  await b.click(page, "right");
  await until(async () => await server.run("getblock 0 1 -3") === "neon:tile");
  await shows(isNeon);

  Deno.removeSync(join(folder.path, "mods/neon-main.zip"));
  await shows(isStripe);
  folder.write({ "mods/neon.zip": zip });
  await shows(isNeon);
  assertEquals([page.errors, server.output.includes("Ada left")], [[], false]);
});

Deno.test("two players use one chest at once", async () => {
  using folder = scratch({
    "mods/chest.js": modText(
      `mod.command("chest", { run: () => mod.getTemplate("base:chest").createAt(1.5, 1, -3.5) });`,
    ),
  });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("chest");
  const [ada, bob] = [
    await b.joinGame(browser, server.url, "Ada", { isUnseen: true }),
    await b.joinGame(browser, server.url, "Bob", { isUnseen: true }),
  ];
  for (const [page, left] of [[ada, -0.245], [bob, 0.245]]) {
    await b.turn(page, left, -0.05);
    await b.click(page, "left");
    await page.getByRole("heading", { name: "Chest" }).waitFor();
  }
  const slot = (page, area, name) => page.getByRole("group", { name: area }).getByRole("button", { name, exact: true });
  await slot(ada, "At hand", "Match").click({ modifiers: ["Shift"] });
  await slot(bob, "Container", "Match").click();
  await slot(bob, "Backpack", "Empty").first().click();
  await slot(bob, "At hand", "Bucket").dragTo(slot(bob, "Container", "Empty").nth(4));
  await slot(ada, "Container", "Bucket").waitFor();
  assertEquals([await slot(ada, "Container", "Match").count(), await slot(bob, "Backpack", "Match").count()], [0, 1]);

  await server.run("tp Ada 40 0 0");
  await ada.getByRole("heading", { name: "Chest" }).waitFor({ state: "hidden" });
  assert(await bob.getByRole("heading", { name: "Chest" }).isVisible());
  assertEquals([...ada.errors, ...bob.errors], []);
});
