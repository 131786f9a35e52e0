import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { encode } from "fast-png";
import { globSync } from "node:fs";
import { m4 } from "twgl.js";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { seriousViolations } from "../support/axe.ts";
import * as b from "../support/browser.ts";
import { blockFont, tile } from "../support/media.ts";
import { scratch, sleep, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const WORDS = "<script>alert(1)</script>\n日本語の看板";
/** Where the board lies, and how it is turned. */
const BOARD = { x: 0.9, y: 0.9, z: -2.4, yaw: -0.6, pitch: -0.3, roll: 0.5 };

const MOD = `
  const log = (...words) => console.log(words.join(" "));
  mod.on("tick", () => mod.world.time = 12);
  mod.ui.theme({ colors: { accent: "#00ffcc" }, selectors: { "pause primary.button": { radius: 17 } } });
  mod.ui.style("loud", {
    defaults: { color: "#ffff00" },
    selectors: {
      "impact label": { color: "#ff9999" },
      "label": { color: "#00ff00" },
      "pixel.label": { font: "a.fnt", fontSize: 24 },
      "icon.label": { font: "icons.ttf", fontSize: 40 },
      "framed.button": { patch: { image: "frame.png", slices: 3, scale: 12 }, transition: 0.2, hover: { color: "#ffffff" } },
    },
  });

  mod.model("board", 1, () => new Blueprint().fill(0, 0, 0, 31, 15, 0, "#444"));
  const board = mod.template("board", { model: "board", locals: { color: "#ff0000", level: 0 } });
  const cell = { margin: 0, width: 256, height: 128, padding: 0, radius: 0, borderWidth: 0 };
  mod.ui.onObject(board, { style: "loud", view: ({ self: { locals } }) => ({ glows: true, content: {
    type: "grid", columns: 2, style: { gap: 0, background: "#000000" }, children: [
      { type: "button", text: "", label: "Paint", style: { ...cell, background: locals.color }, onClick: () => log("painted", locals.color = "#0000ff") },
      { type: "button", name: "framed", text: "", label: "Other", style: cell, onClick: () => log("other") },
      { type: "slider", label: "Level", style: cell, max: 100, step: 1, value: locals.level, onChange: ({ value }) => log("level", locals.level = value) },
      { type: "label", name: "pixel", text: "A", style: { ...cell, fontSize: 128 } },
    ],
  } }) });
  const { x, y, z, ...angles } = ${JSON.stringify(BOARD)};
  mod.command("board", { run: () => Object.assign(board.createAt(x, y, z), angles) });
  mod.ui.listen(board, { enter: ({ player }) => log(player.name, "points at it") });

  mod.command("form", { run() {
    const [player] = mod.players, chest = mod.getTemplate("base:chest").createAt(0, 0, 3);
    let count = 0;
    chest.inventory.add("base:marble", 12);
    mod.ui.hud({ view: () => ({ type: "row", style: { background: "panel", padding: 8 }, children: ["<b>Quest</b>", { type: "progress", label: "Done", value: 0.4 }] }) }).show(player);
    mod.ui.dialog({ onClose: () => log("closed"), view: () => ({ type: "window", title: "Form", style: { width: 330 }, children: [{ type: "tabs", tabs: [
      { title: "Controls", content: { type: "column", children: [
        { type: "row", children: [
          { type: "field", id: "name", label: "Your name", style: { grow: 1 } },
          { type: "button", name: "primary", text: "Sent " + count, onClick: ({ values }) => log(++count, JSON.stringify(values)) },
        ] },
        { type: "checkbox", id: "sure", text: "Sure" },
        { type: "checkbox", text: "Refused", onChange() { throw new Refusal("No."); } },
        { type: "slider", id: "size", label: "Size", max: 10, step: 1 },
        { type: "list", id: "pick", label: "Pick", items: ["One", "Two"] },
      ] } },
      { title: "Slots", content: { type: "border", north: { type: "slots", label: "Chest", of: chest, count: 3 }, south: { type: "slots", label: "Mine", of: "player", from: 9 }, east: { type: "image", src: "ui/dot.png", label: "Dot" } } },
    ] }] }) }).show(player);
  } });
  mod.command("styled", { run: () => mod.ui.dialog({ style: "loud", view: () => ({ type: "column", children: [
    "Plain",
    { type: "column", name: "impact", children: [{ type: "label", name: "option", text: "Deep" }, { type: "label", text: "Own", style: { color: "#ffffff" } }] },
    { type: "label", name: "pixel", text: "AA 日" },
    { type: "label", name: "icon", text: "\\uea60" },
    { type: "button", name: "framed", text: "Framed" },
    ...["word", "character", "none"].map((wrap) => ({ type: "label", text: wrap + " mmmm mmmm mmmm", style: { wrap, width: 63, font: "mono" } })),
  ] }) }).show(mod.players[0]) });
`;

function countUploads() {
  const { texImage2D } = WebGL2RenderingContext.prototype;
  globalThis.uploads = 0;
  WebGL2RenderingContext.prototype.texImage2D = function (...args) {
    if (args.at(-1) instanceof HTMLCanvasElement) globalThis.uploads++;
    return texImage2D.apply(this, args);
  };
  const { fillText } = CanvasRenderingContext2D.prototype;
  globalThis.painted = [];
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    globalThis.painted.push(text);
    return fillText.call(this, text, ...rest);
  };
}

/** A point of the board's front, in blocks from the middle of its base. */
function onBoard(right, up) {
  const { x, y, z, yaw, pitch, roll } = BOARD;
  return m4.transformPoint(m4.rotateZ(m4.rotateX(m4.rotateY(m4.translation([x, y, z]), yaw), pitch), roll), [
    right,
    up,
    1 / 32,
  ]);
}

Deno.test("panels in a real browser", async (test) => {
  const [icons] = globSync(`${PROJECT_ROOT}/node_modules/playwright-core/lib/vite/traceViewer/*.ttf`);
  using folder = scratch({
    "mods/m/mod.js": modText(MOD),
    "mods/m/a.fnt": blockFont("a.png"),
    "mods/m/a.png": tile([255, 255, 255], 8),
    "mods/m/ui/dot.png": tile([255, 128, 0], 24),
    "mods/m/icons.ttf": Deno.readFileSync(icons),
    "mods/m/frame.png": encode({
      width: 7,
      height: 7,
      channels: 3,
      data: new Uint8Array(147).map((_, i) => i >= 72 && i < 75 ? 0 : i % 3 === 1 ? 0 : 255),
    }),
  });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("board");
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true, prepare: countUploads });
  const frames = (on) =>
    on.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const lookAt = async ([x, y, z], on = page, name = "Ada") => {
    const [east, up, south] = await server.where(name), { yaw = 0, pitch = 0 } = on;
    [on.yaw, on.pitch] = [Math.atan2(east - x, south - z), Math.atan2(y - up - 1.62, Math.hypot(x - east, z - south))];
    await b.turn(on, on.yaw - yaw, on.pitch - pitch);
    await frames(on);
  };
  const hints = (text) => until(async () => (await page.textContent("#panel-hint")).startsWith(text));
  const shows = (on, color, dx = 9, dy = 9) =>
    until(async () => (await b.picture(on)).middle(dx, dy).every((value, i) => Math.abs(value - color[i]) < 70));
  const logs = (text) => until(() => server.output.includes(text));
  const isAccessible = async () => assertEquals(await seriousViolations(page), []);

  await test.step("a button on a turned panel is clicked, a slider is dragged, and the server reacts", async () => {
    await lookAt(onBoard(-0.5, 0.75));
    await hints("Paint");
    await shows(page, [255, 0, 0]);
    await b.click(page, "left");
    await logs("painted #0000ff");
    await shows(page, [0, 0, 255]);
    await lookAt(onBoard(-0.8, 0.25));
    await page.mouse.down();
    await lookAt(onBoard(-0.25, 0.9));
    await page.mouse.up();
    await until(() => Math.abs(server.output.match(/level (\d+)\s*$/)?.[1] - 75) < 4);
    assert(server.output.includes("Ada points at it") && !server.output.includes("other"));
  });

  await test.step("it has its nine-patch and bitmap font, is painted only when it changes, and hides behind terrain", async () => {
    await lookAt(onBoard(0.25, 0.25));
    await shows(page, [0, 255, 0]);
    await lookAt(onBoard(0.5, 0.57));
    await hints("Other");
    await shows(page, [255, 0, 255], 9, -4);
    await lookAt(onBoard(-0.5, 0.75));
    await sleep(500);
    const before = await page.evaluate("uploads");
    await lookAt(onBoard(-0.45, 0.8));
    await sleep(500);
    assertEquals(await page.evaluate("uploads"), before);
    await server.run("fill -1 0 -1 1 2 -1 base:red_block");
    await until(async () => await page.textContent("#panel-hint") === "");
    const [red, , blue] = (await b.picture(page)).middle(9, 9);
    assert(red > 2 * blue);
    await server.run("fill -1 0 -1 1 2 -1 air");
  });

  await test.step("a sign with markup and Japanese is typed in place, and a second player reads it unchanged", async () => {
    await server.run("setblock -2 1 -2 stationery:sign");
    await lookAt([-1.5, 1.72, -1.44]);
    await hints("Write on it");
    await b.click(page, "left");
    await b.waitForMode(page, "typing");
    const [first, second] = WORDS.split("\n"), ime = await page.context().newCDPSession(page);
    await page.keyboard.type(`${first}\n`);
    await ime.send("Input.imeSetComposition", { text: "にほんご", selectionStart: 4, selectionEnd: 4 });
    await ime.send("Input.insertText", { text: second });
    await page.keyboard.press("Escape");
    await b.waitForMode(page, "play");
    assertEquals(await server.where("Ada"), [0.5, 0, 0.5]);

    const bob = await b.joinGame(browser, server.url, "Bob", {
      isUnseen: true,
      prepare: countUploads,
      viewport: { width: 320, height: 200 },
    });
    await until(async () => (await bob.evaluate("painted")).join("").includes(WORDS.replace("\n", "")));
    await bob.keyboard.press("F1");
    await lookAt(onBoard(-0.5, 0.75), bob, "Bob");
    await shows(bob, [0, 0, 255], 3, 3);
    await lookAt([-1.5, 1.72, -1.44], bob, "Bob");
    await b.click(bob, "right");
    assertEquals(
      await bob.getByRole("dialog", { name: "Sign" }).getByRole("textbox", { name: "Text" }).inputValue(),
      WORDS,
    );
    assertEquals([await bob.locator("body script").count(), bob.errors], [0, []]);
    await bob.context().close();
  });

  await test.step("a dialog is worked by the keyboard alone, and a refused change goes back", async () => {
    await server.run("form");
    await until(() => page.evaluate("document.activeElement.role === 'tab'"));
    await page.getByText("<b>Quest</b>").waitFor();
    const keys = "Tab Z o e Tab Tab Space Tab Space Tab ArrowRight ArrowRight Tab ArrowDown".split(" ");
    for (const key of [...keys, ...Array(4).fill("Shift+Tab"), "Enter"]) {
      await page.keyboard.press(key), await frames(page);
    }
    await logs(`1 {"name":"Zoe","sure":true,"size":2,"pick":1}`);
    await page.getByRole("button", { name: "Sent 1" }).waitFor();
    assertEquals(await page.getByRole("checkbox", { name: "Refused" }).isChecked(), false);
    await isAccessible();
  });

  await test.step("its slots move items, and its window moves, resizes and closes", async () => {
    await page.getByRole("tab", { name: "Slots" }).click();
    await page.getByRole("group", { name: "Chest" }).getByRole("button", { name: "Marble × 12" }).click();
    await page.getByRole("group", { name: "Mine" }).getByRole("button").first().click();
    await page.getByRole("group", { name: "Mine" }).getByRole("button", { name: "Marble × 12" }).waitFor();
    const box = () => page.locator(".ui-window").boundingBox(), before = await box();
    for (const [handle, dx, dy] of [[".ui-window h2", -60, -20], [".ui-corner", 40, 10]]) {
      const { x, y } = await page.locator(handle).boundingBox();
      await page.mouse.move(x + 5, y + 5);
      await page.mouse.down();
      await page.mouse.move(x + 5 + dx, y + 5 + dy, { steps: 2 });
      await page.mouse.up();
    }
    const after = await box();
    for (const [name, change] of Object.entries({ x: -60, y: -20, width: 40, height: 10 })) {
      assertAlmostEquals(after[name] - before[name], change, 1.5, name);
    }
    await isAccessible();
    await page.keyboard.press("Escape");
    await logs("closed");
    await b.waitForMode(page, "play");
  });

  await test.step("styles cascade, fonts load, text wraps as it is told to, and the game's menus take the theme", async () => {
    await server.run("styled");
    const dialog = page.getByRole("dialog"),
      css = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);
    const colors = await Promise.all(
      ["Plain", "Deep", "Own", "Framed"].map((text) => css(dialog.getByText(text), "color")),
    );
    assertEquals(colors, ["rgb(0, 255, 0)", "rgb(255, 153, 153)", "rgb(255, 255, 255)", "rgb(255, 255, 0)"]);
    const widthOfText = (
      element,
    ) => (getSelection().selectAllChildren(element), getSelection().getRangeAt(0).getBoundingClientRect().width);
    await until(async () => Math.round(await dialog.getByText("\uea60").evaluate(widthOfText)) === 40);
    const { x, y, width } = await dialog.locator(".ui-glyph").first().boundingBox();
    assertEquals([width, (await b.picture(page)).at(Math.round(x) + 9, Math.round(y) + 9)], [24, [0, 255, 0]]);
    const [word, character, none] = await Promise.all(
      ["word m", "character m", "none m"].map(async (text) =>
        Math.round((await dialog.getByText(text).boundingBox()).height / 21)
      ),
    );
    assertEquals([word, character <= 4, none], [4, true, 1]);
    await dialog.getByText("Framed").hover();
    await until(async () => await css(dialog.getByText("Framed"), "color") === "rgb(255, 255, 255)");
    await isAccessible();
    assertEquals(
      await Promise.all(["backgroundColor", "borderTopLeftRadius"].map((name) => css(page.locator("#resume"), name))),
      ["rgb(0, 255, 204)", "17px"],
    );
  });

  await test.step("after a reload of the mods, dialogs are gone and the world's panels are back", async () => {
    folder.write({ "mods/m/mod.js": modText(MOD.replace('label: "Paint"', 'label: "Again"')) });
    await b.waitForMode(page, "play");
    await lookAt(onBoard(-0.5, 0.75));
    await hints("Again");
  });
  assertEquals(page.errors, []);
});
