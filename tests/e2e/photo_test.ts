import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { decode } from "fast-png";
import { Buffer } from "node:buffer";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

const viewport = { width: 480, height: 300 };
const PAINT_MOD = `import { defineMod } from "hewn";
export default defineMod((mod) => {
  mod.shaders.filter("flat", {
    help: "One colour all over",
    parameters: { Ink: { type: "color", default: "#00f" }, Level: { type: "float", default: 1, min: 0, max: 1 } },
    fragment: "vec4 apply(vec2 uv) { return vec4(m_Ink.rgb * m_Level, 1.0); }",
  });
});`;

const isGray = (color) => Math.max(...color) - Math.min(...color) < 4;
const isGrass = ([red, green, blue]) => green > red + 15 && green > blue + 15;
const isRed = ([red, green, blue]) => red > green + 50 && red > blue + 50;
const shows = (page, x, y, test) => until(async () => test((await b.picture(page)).at(Math.round(x), Math.round(y))));
const groundOf = (page, test) => shows(page, 30, 175, test);

async function downloadBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: download.suggestedFilename(), bytes: Deno.readFileSync(await download.path()) };
}

async function middleOf(page, selector) {
  const { x, y, width, height } = await page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());
  return { x: x + width / 2, y: y + height / 2, width };
}

Deno.test("filters, cameras, the minimap, photo mode and quality in a real browser", async (test) => {
  using folder = scratch({ "mods/paint.ts": PAINT_MOD });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("time noon");
  const ada = await b.joinGame(browser, server.url, "Ada", { viewport });
  const bob = await b.joinGame(browser, server.url, "Bob", { viewport: { width: 120, height: 400 } });
  const stored = (key) => ada.evaluate((key) => JSON.parse(localStorage.getItem(`hewn.${key}`)), key);
  const button = (name) => ada.getByRole("button", { name, exact: true });
  await bob.keyboard.press("F1");
  // At this size they would cover most of the ground.
  await ada.$$eval("#chat-log, #shapes, #held-label", (nodes) => nodes.forEach(({ style }) => style.opacity = 0));
  await server.run("tp Ada 0.5 0 0.5");
  await server.run("tp Bob 20.5 0 0.5");

  await test.step("`filter` is for the caller from chat, for everyone from the console, and is not saved", async () => {
    await ada.keyboard.press("Slash");
    await ada.keyboard.insertText("filter grayscale on");
    await ada.keyboard.press("Enter");
    await groundOf(ada, isGray);
    assert(isGrass((await b.picture(bob)).at(20, 260)));
    await server.run("filter grayscale on");
    await shows(bob, 20, 260, isGray);
    await server.run("filter grayscale off");
    await groundOf(ada, isGrass);
    assertEquals(await stored("filters"), null);
  });

  await test.step("the minimap has north up, marks the others, and is a floor plan under a roof", async () => {
    await server.run("fill -8 0 -30 8 0 -20 base:red_block");
    await ada.keyboard.press("KeyM");
    const { x, y, width } = await middleOf(ada, "#minimap");
    await shows(ada, x, y - width * 25 / 64, isRed);
    assert(isGrass((await b.picture(ada)).at(Math.round(x), Math.round(y + width * 25 / 64))));
    assertAlmostEquals((await middleOf(ada, ".map-mark")).x, x + width * 20 / 64, 1);
    await bob.context().close();
    await server.run("fill -10 4 -10 10 4 10 base:blue_block");
    await server.run("fill 6 -1 -2 10 -1 2 base:red_block");
    await shows(ada, x + width * 8.5 / 40, y, ([red, green, blue]) => red > green + 20 && red > blue + 20);
    await server.run("fill -10 4 -10 10 4 10 air");
    assertEquals(await stored("minimap"), true);
    await ada.keyboard.press("KeyM");
  });

  await test.step("from behind, the crosshair is on what a click breaks, and a wall pulls the camera in", async () => {
    await server.run("setblock 0 1 -2 base:red_block");
    await ada.keyboard.press("F4");
    await until(async () => (await middleOf(ada, "#crosshair")).x < 208);
    const { x, y } = await middleOf(ada, "#crosshair");
    await shows(ada, x + 4, y + 4, isRed);
    await b.click(ada, "left");
    await until(async () => await server.run("getblock 0 1 -2") === "air");
    await server.run("fill -4 0 2 4 4 2 base:red_block");
    await server.run("setblock 0 1 -2 base:blue_block");
    await shows(ada, 240, 140, ([red, green, blue]) => blue > red + 50 && blue > green + 30 && red < 100);
    await server.run("fill -4 0 -2 4 4 2 air");
    await ada.keyboard.press("F4");
    assertEquals((await middleOf(ada, "#crosshair")).x, 240);
  });

  await test.step("in photo mode the camera flies and the hour changes, but not for the player", async () => {
    await server.run("setting survival on");
    await ada.keyboard.press("KeyP");
    await b.waitForMode(ada, "photo");
    assert(await ada.isHidden("#hotbar"));
    const isFigure = (color) => !isGrass(color);
    await shows(ada, 188, 190, isFigure);
    await ada.keyboard.down("KeyD");
    await shows(ada, 188, 190, isGrass);
    await ada.keyboard.up("KeyD");
    assertEquals(await server.where("Ada"), [0.5, 0, 0.5]);
    await ada.getByRole("slider", { name: "Time of day" }).fill("0");
    await groundOf(ada, ([, green]) => green < 65);
    assertMatch(await server.run("time"), /1[23]:\d\d/);
    await button("Reset").click();
  });

  await test.step("a mod's filter gets its controls, and the order, the file and the screenshot hold", async () => {
    const load = (name, bytes) => ada.setInputFiles("#photo-chooser", { name, mimeType: "", buffer: bytes });
    const groundIs = (wanted) => groundOf(ada, (color) => color.every((value, i) => Math.abs(value - wanted[i]) < 2));
    for (const name of ["grayscale", "flat"]) {
      await ada.selectOption("#photo-choice", name);
      await button("Add").click();
    }
    await ada.getByLabel("Ink").fill("#ff0000");
    await ada.getByRole("slider", { name: "Level" }).fill("0.4");
    await groundIs([102, 0, 0]);
    const stack = await downloadBy(ada, "Save filters");
    await button("Run Flat earlier").press("Enter");
    await groundOf(ada, isGray);
    assertEquals(await ada.evaluate(() => document.activeElement.ariaLabel), "Run Flat earlier");

    const before = await stored("filters");
    await load("notes.j3f", Buffer.from("no stack"));
    await ada.getByText("notes.j3f cannot be loaded as filters: it is not").waitFor();
    assertEquals(await stored("filters"), before);
    await load(stack.name, Buffer.from(stack.bytes));
    await groundIs([102, 0, 0]);

    const { width, height, data, channels } = decode((await downloadBy(ada, "Save screenshot")).bytes);
    assertEquals([width, height, ...data.subarray(-channels).subarray(0, 3)], [480, 300, 102, 0, 0]);
    await button("Done").click();
    await b.waitForMode(ada, "play");
  });

  await test.step("the menu sets the quality and the render scale, and choices outlast the page", async () => {
    const radio = (name) => ada.getByRole("radio", { name });
    await ada.evaluate(() => document.exitPointerLock());
    assert(await radio("Automatic").isChecked());
    assertEquals(await ada.textContent("#quality-value"), "now low");
    await radio("Low").check();
    await ada.getByRole("slider", { name: "Render scale" }).fill("50");
    assertEquals(await stored("quality"), "low");
    await ada.reload();
    await b.submitName(ada, "Ada");
    await b.waitForState(ada, "playing");
    await shows(ada, 10, 10, isRed);
    assertEquals(await ada.getAttribute("#view", "width"), "240");
  });
  assertEquals([...ada.errors, ...bob.errors], []);
});
