import { assert, assertEquals } from "@std/assert";
import { tilesOf } from "../../common/far/plan.ts";
import { encodeTile, Plane } from "../../common/far/tile.ts";
import * as b from "../support/browser.ts";
import { seeded } from "../support/core.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { openStudio } from "../support/studio.ts";

Deno.test("no sky shows through far land, between its levels or around the chunks that it leaves out", async () => {
  await using studio = await openStudio();
  const random = seeded(1);
  // Neighbours agree on nothing, which is worse than any real land.
  const tiles = tilesOf({ x: 0, z: 0, radius: 2, reach: 1024 }).map((tile) => {
    const columns = new Int16Array(Plane.end).fill(1, Plane.top, Plane.coverBottom), base = random.int(-40, 20);
    const heights = Array.from({ length: 35 }, () => base + random.int(0, 25));
    for (let i = 0; i < 1024; i++) columns[i] = heights[Math.floor(i % 32 / 7) + 5 * Math.floor(i / 160)];
    return { ...tile, data: encodeTile(columns) };
  });
  const blocks = [{ color: [255, 0, 0] }, { color: [255, 255, 0] }], boxes = [[-31, -10, -31, 30, -9, 30, 2]];
  const isSky = ([red, , blue]) => blue >= red, lens = { far: 6000, fieldOfView: 0.9 };
  for (const [antialias, lacks] of [[false, []], [true, ["WEBGL_multi_draw"]]]) {
    await studio.build({ blocks, boxes, antialias, lacks, size: [240, 150] });
    const shoot = (view) => studio.shoot({ viewDistance: 51, lens, far: { tiles, distance: 4096 }, ...view });
    for (let i = 0; i < 4; i++) {
      const eye = [random() * 40 - 20, [70, 150, 300, 60][i], random() * 40 - 20];
      assertEquals(
        (await shoot({ eye, yaw: random() * 7, pitch: [-0.6, -0.75, -0.95, -1.4][i] })).filter(isSky).length,
        0,
      );
    }
    const down = { eye: [0, 46, 0], pitch: -Math.PI / 2 }, { middle: [red, green] } = await shoot(down);
    assert(green > 0.8 * red, "far land hides the chunks");
    assert((await shoot({ ...down, far: undefined })).some(isSky));
  }
});

Deno.test("a player turns far land on, and sees a tower that is built 3,000 blocks away", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const page = await b.joinGame(browser, server.url, "Ada");
  await server.run("time noon");
  await page.keyboard.press("F1");
  const darkness = async () => {
    const { middle } = await b.picture(page);
    return middle(40, -12)[2] - middle(0, -12)[2];
  };
  await server.run("fill -64 0 -3040 63 255 -3009 base:brick");
  assert(await darkness() < 8);
  await page.evaluate("document.exitPointerLock()");
  await page.getByRole("slider", { name: "Far land" }).fill("3");
  await page.getByRole("button", { name: "Resume" }).click();
  await b.waitForMode(page, "play");
  await until(async () => await darkness() > 20, 60_000);
  assertEquals([await page.evaluate(`localStorage["hewn.farReach"]`), page.errors], ["4096", []]);
});
