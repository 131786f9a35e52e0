import { assert, assertEquals, assertRejects } from "@std/assert";
import { strToU8 } from "fflate";
import { Blueprint } from "hewn";
import { Session } from "../../common/client/session.ts";
import { webSocketTransport } from "../../common/client/web_transports.ts";
import { inspect } from "../../server/formats/inspect.ts";
import { openFile } from "../../server/formats/open_file.ts";
import { BOMBS } from "../support/bombs.ts";
import * as b from "../support/browser.ts";
import { testCore } from "../support/core.ts";
import { corpusFiles } from "../support/corpus.ts";
import { beep, blockFont, QUAD_OBJ, tga, tile } from "../support/media.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";
import { CORPUS } from "../support/volumes.ts";

const HELPER = modText(`mod.on("tick", () => mod.world.time = 12);
  const sign = mod.template("sign", { font: "a.fnt" });
  mod.command("sign", { run: () => Object.assign(sign.createAt(0.5, 0.9, -1.5), { caption: "AAA" }) });
  mod.command("beep", { run: () => mod.playSound("beep.wav", { at: { x: 3, y: 0, z: 0 } }) });
  mod.command("objects", { run: ({ reply }) => reply(JSON.stringify(mod.world.objectsNear({ x: 0, y: 0, z: 0 }, 30).map((o) => [o.label, o.pitch > 0, o.scale]))) });
  mod.command("count", { run: ({ reply }) => reply(mod.world.copy({ x: -60, y: 0, z: -60 }, { x: 60, y: 60, z: 60 }).voxels.length) });`);

/** Counts the sounds that start. */
function listen() {
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...args) {
    (globalThis.heard ??= []).push(Math.round(this.buffer.duration * 100));
    start.apply(this, args);
  };
}

async function countPixels(page, test) {
  const { at } = await b.picture(page);
  return Array.from({ length: 340 * 320 }, (_, i) => at(i % 340, Math.floor(i / 340))).filter(test).length;
}

async function say(page, line) {
  await page.keyboard.press("KeyT");
  await b.waitForMode(page, "chat");
  await page.getByLabel("Chat").fill(line);
  await page.keyboard.press("Enter");
  await b.waitForMode(page, "play");
}

Deno.test("files are dropped on the game, placed, and downloaded again", async (test) => {
  using folder = scratch({
    "mods/m/mod.js": HELPER,
    "mods/m/a.fnt": blockFont("a.tga"),
    "mods/m/a.tga": tga([255, 0, 255]),
    "mods/m/beep.wav": beep(),
    "mods/pack/overrides/base/blocks/marble.png": tile([255, 0, 0]),
  });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true, prepare: listen });
  const shows = (test, least) => until(async () => await countPixels(page, test) > least);
  const drop = async (files) => (await b.dropFiles(page, files), page.locator("#placing").waitFor());
  const hook = new Blueprint(1).fill(0, 0, 0, 0, 3, 0, "base:marble").set(1, 3, 0, "minecraft:bricks").toBytes();

  await test.step("a mod's sound plays, and its caption shows in its bitmap font", async () => {
    await Promise.all([server.run("beep"), server.run("sign")]);
    await shows(([red, green, blue]) => red > 240 && green < 30 && blue > 240, 300);
    await until(() => page.evaluate("globalThis.heard?.includes(10)"));
  });

  await test.step("without the permission, or with a bad file, the player is told why", async () => {
    await b.dropFiles(page, { "hook.bp": hook });
    await page.getByText("/grant Ada import").waitFor();
    await Promise.all(["import", "export"].map((permission) => server.run(`grant Ada ${permission}`)));
    await b.dropFiles(page, { "ship.fbx": strToU8("Kaydara FBX Binary  \0\x1a\0") });
    await page.getByRole("status").getByText("glTF").waitFor();
    assertEquals(page.errors.splice(0).length, 2);
  });

  await test.step("a preview is seen in the pack's colours, turned, moved, and placed as blocks", async () => {
    await server.run("tp Ada 0.5 0 20.5");
    await b.turn(page, 0, -0.31);
    await drop({ "hook.bp": hook });
    await shows(([red, green]) => red > 170 && green < 80, 1000);
    assertEquals([await server.run("count"), await page.textContent("#placing-notes")], [
      "0",
      "1 × minecraft:bricks → base:brick",
    ]);
    for (const key of ["KeyR", "PageUp", "ArrowRight"]) await page.keyboard.press(key);
    await b.click(page, "left");
    await page.getByText("Placed 5 blocks.").waitFor();
    assertEquals([await server.run("getblock 1 1 15"), await server.run("getblock 1 4 14")], [
      "base:marble",
      "base:brick",
    ]);
    await server.run("fill 1 1 14 1 4 15 air");
  });

  await test.step("a mesh and its texture are placed as an object, tilted and grown", async () => {
    await drop({
      "quad.obj": strToU8(QUAD_OBJ),
      "quad.mtl": strToU8("newmtl a\nmap_Kd art/a.tga\n"),
      "a.tga": tga([255, 255, 0]),
    });
    await page.keyboard.press("KeyX");
    await page.mouse.wheel(0, -100);
    await until(async () => await page.textContent("#placing-size-value") === "2.4");
    await b.click(page, "left");
    await shows(([red, green, blue]) => red > 180 && green > 180 && blue < 30, 2000);
    assertEquals(JSON.parse(await server.run("objects")).at(-1).slice(0, 2), ["quad", true]);
  });

  await test.step({
    name: "a real schematic is placed whole, and its download has the same shape",
    ignore: !CORPUS,
    async fn() {
      const [{ bytes, expected }] = corpusFiles(/test_cube.schem/), [house] = corpusFiles(/smallhouse1.schem/);
      await drop({ "cube.schem": bytes });
      await b.click(page, "left");
      await page.getByText(`Placed ${expected.blocks} blocks.`).waitFor();
      await say(page, "/select -30 0 -30 30 30 30");
      const download = page.waitForEvent("download");
      await say(page, "/export cube.vox");
      const saved = {
        name: (await download).suggestedFilename(),
        bytes: Deno.readFileSync(await (await download).path()),
      };
      assertEquals([saved.name, openFile(saved, inspect).shapeSha256], ["cube.vox", expected.shapeSha256]);

      await b.turn(page, Math.PI, 0);
      await drop({ "house.schem": house.bytes });
      const leftOut = (await page.locator("#placing-notes li", { hasText: "left out" }).allTextContents())
        .reduce((sum, line) => sum + parseInt(line), 0);
      await b.click(page, "left");
      await until(async () => Number(await server.run("count")) === expected.blocks + house.expected.blocks - leftOut);
    },
  });

  await test.step("a second join downloads no asset", async () => {
    const transfers = () =>
      page.evaluate(() =>
        performance.getEntriesByType("resource").filter(({ name }) => name.includes("/assets/")).map((
          { transferSize },
        ) => transferSize)
      );
    assert((await transfers()).filter(Boolean).length > 5);
    await page.reload();
    await b.submitName(page, "Ada");
    await b.waitForState(page, "playing");
    const again = await transfers();
    assert(again.length > 5 && again.every((bytes) => bytes === 0), `${again}`);
  });
  assertEquals(page.errors, []);
});

Deno.test("uploads need a player's key, are limited in size and rate, and a bomb leaves the game running", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  const post = async (key, body) => {
    const response = await fetch(`${server.url}api/import?name=a`, {
      method: "POST",
      headers: { Authorization: `Bearer ${key}` },
      body,
    });
    return (await response.json(), response.status);
  };
  const ada = new Session(
    testCore(),
    new URL(server.url),
    {
      name: "Ada",
      token: "a".repeat(16),
      adminCode: server.adminCode,
    },
    2,
    webSocketTransport,
  );
  await ada.join();
  const upload = (name, bytes) => ada.upload(name, new Blob([bytes]));
  assertEquals(await post("guess", "x"), 401);
  for (const name of ["endless.schem", "shared_nodes.vox"]) {
    await assertRejects(() => upload(name, BOMBS[name]()), Error, `Cannot read ${name}`);
  }
  await assertRejects(() => upload("big", new Uint8Array(49 << 20)), Error, "48 MiB");
  const results = await Promise.allSettled([upload("a.vox", "x"), upload("b.vox", "x")]);
  assertEquals(results.filter(({ reason }) => reason.message.includes("Wait a moment")).length, 1);
  assertEquals([ada.status, await server.run("getblock 0 -1 0")], ["online", "base:grass"]);
  ada.onDetach();
});
