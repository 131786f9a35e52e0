import { assert, assertEquals, assertMatch } from "@std/assert";
import { encode } from "fast-png";
import * as b from "../support/browser.ts";
import { tlsProxy } from "../support/proxy.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

/** The share of the pixels of the lower half, where no cloud drifts, that clearly differ. */
function difference(one, other) {
  let count = 0;
  for (let y = one.height >> 1; y < one.height; y++) {
    for (let x = 0; x < one.width; x++) {
      count += one.at(x, y).some((value, i) => Math.abs(value - other.at(x, y)[i]) > 12);
    }
  }
  return count / one.width / (one.height >> 1);
}

Deno.test("the game in browsers and networks that are not ideal", async (test) => {
  const magenta = encode({
    width: 8,
    height: 8,
    channels: 3,
    data: new Uint8Array(192).map((_, i) => i % 3 === 1 ? 0 : 255),
  });
  using folder = scratch({
    "mods/paint/mod.js": modText(
      `mod.block("tile", { texture: "tile.png" }); mod.on("tick", () => mod.world.time = 12);`,
    ),
    "mods/paint/tile.png": magenta,
  });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("fill -2 0 -5 2 1 -5 paint:tile");
  await server.run("fill -4 0 -3 -3 0 -3 base:cyan_glass");
  const alone = async (name, url, options) => {
    await until(async () => await server.run("players") === "Nobody is here.");
    const page = await b.joinGame(browser, url, name, options);
    await page.keyboard.press("F1");
    return Object.assign(page, { [Symbol.asyncDispose]: () => page.context().close() });
  };
  const looksFresh = (page) => until(async () => difference(await b.picture(page), fresh) < 0.002);
  let fresh;

  await test.step("a mod's PNG is drawn", async () => {
    await using page = await alone("Fresh", server.url);
    await page.keyboard.press("F3");
    await until(async () => await b.statOf(page, "Chunks to do") === "0");
    await page.keyboard.press("F3");
    fresh = await b.picture(page);
    const [red, green, blue] = fresh.middle(0, 20);
    assert(red > 150 && blue > 150 && green < 40, `${[red, green, blue]}`);
  });

  await test.step("after a lost context, the picture matches a fresh join", async () => {
    await using page = await alone("Lost", server.url);
    await page.evaluate(() => {
      globalThis.breaker = document.getElementById("view").getContext("webgl2").getExtension("WEBGL_lose_context");
      breaker.loseContext();
    });
    await until(async () => difference(await b.picture(page), fresh) > 0.5);
    await page.evaluate("breaker.restoreContext()");
    await looksFresh(page);
    assertEquals(page.errors, []);
  });

  await test.step("it draws with every WebGL extension hidden, and with no storage", async () => {
    await using page = await alone("Plain", server.url, {
      prepare: () => {
        WebGL2RenderingContext.prototype.getExtension = () => null;
        // Without its extension, software passes for a GPU, which would get far land that the fresh picture lacks.
        localStorage["hewn.farReach"] = 0;
        Storage.prototype.setItem = () => {
          throw new Error("forbidden");
        };
      },
    });
    await until(async () => difference(await b.picture(page), fresh) < 0.03);
    assertEquals(page.errors, []);
  });

  await test.step("it plays through a TLS proxy on another port, under a path", async () => {
    using proxy = await tlsProxy(server.port, "/games/hewn/");
    await using page = await alone("Proxied", `https://${b.PLAIN_HOST}:${proxy.port}/games/hewn/`, {
      ignoreHTTPSErrors: true,
    });
    await looksFresh(page);
    assertEquals(page.errors, []);
  });

  const failures = {
    "a missing worker": [
      (page) => page.context().route("**/mesh_worker.js", (route) => route.fulfill({ status: 404 })),
      /worker.*did not load/,
    ],
    "a throwing worker": [
      (page) =>
        page.context().route(
          "**/mesh_worker.js",
          (route) => route.fulfill({ contentType: "text/javascript", body: "throw new Error('oops')" }),
        ),
      /worker.*oops/,
    ],
    "a missing core": [
      (page) => page.route("**/core.wasm", (route) => route.fulfill({ status: 404 })),
      /engine failed.*404/,
    ],
    "a browser without WebGL2": [
      (page) => page.addInitScript(() => HTMLCanvasElement.prototype.getContext = () => null),
      /no WebGL2/,
    ],
  };
  for (const [name, [sabotage, message]] of Object.entries(failures)) {
    await test.step(`${name} gives a message`, async () => {
      const page = await b.openPage(browser);
      await sabotage(page);
      await page.goto(server.url);
      await b.waitForState(page, "failed");
      assertMatch(await page.getByRole("alert").textContent(), message);
      await page.context().close();
    });
  }
});
