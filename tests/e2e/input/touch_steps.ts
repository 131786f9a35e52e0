import { assert, assertEquals } from "@std/assert";
import * as b from "../../support/browser.ts";
import { fingersOn, PHONE } from "../../support/devices.ts";
import { sleep, until } from "../../support/server.ts";

/** A player who has nothing but a phone. `server` has the horn mod. */
export async function touchSteps(test, server, browser) {
  const page = await b.openPage(browser, {
    ...PHONE,
    restingFrameMs: 40,
    isUnseen: true,
    prepare: () => localStorage["hewn.renderScale"] = 0.25,
  });
  const fingers = await fingersOn(page), { width, height } = PHONE.viewport;
  /** In pixels, on a wall that is 4.5 blocks away. */
  const perBlock = height / 2 / Math.tan(36 * Math.PI / 180) / 4.5;
  const holds = (place, id) => until(async () => await server.run(`getblock ${place}`) === id);
  const heard = (text) => until(async () => (await server.run("heard")).includes(text));
  const stopped = () =>
    until(async () => await server.run("where Tia") === await sleep(300).then(() => server.run("where Tia")));

  await test.step("touch: joins without pointer lock, and is given a hint", async () => {
    await page.goto(server.url);
    await fingers.tap(await fingers.middleOf(page.getByRole("textbox", { name: "Name" })));
    await page.keyboard.insertText("Tia");
    await fingers.press("Play");
    await page.getByText("The stick walks.").waitFor();
    assertEquals(await page.evaluate(() => [document.body.dataset.mode, document.pointerLockElement]), ["play", null]);
  });

  await test.step("touch: a tap places and a hold breaks, where the finger is", async () => {
    await server.run("fill 18 0 -5 22 4 -5 base:blue_block");
    await server.run("tp Tia 20.5 0 0.5");
    await fingers.tap(await fingers.middleOf(page.locator("#hotbar [aria-label=Brick]")));
    await until(async () => (([red, , blue]) => blue > 2 * red)((await b.picture(page)).middle(20, 20)));
    await fingers.tap([width / 2 + perBlock, height / 2 - perBlock]);
    await holds("21 2 -4", "base:brick");
    await fingers.down([width / 2 - perBlock, height / 2]);
    await holds("19 1 -5", "air");
    await fingers.up();
    assertEquals(await server.run("getblock 20 1 -5"), "base:blue_block");
  });

  await test.step("touch: puts a preview where the finger is, and places it", async () => {
    await server.run("grant Tia build");
    await server.run("setblock 9 9 9 base:red_block");
    for (const command of ["/select 9 9 9 9 9 9", "/copy", "/paste"]) {
      await fingers.press("Chat");
      await b.waitForMode(page, "chat");
      await page.keyboard.insertText(command);
      await fingers.press("Send");
    }
    await page.locator("#placing").waitFor();
    await fingers.tap([width / 2 + perBlock, height / 2]);
    await fingers.tap(await fingers.middleOf(page.locator("#placing-confirm")));
    await holds("21 1 -4", "base:red_block");
  });

  await test.step("touch: writes on a sign where it stands", async () => {
    await server.run("setblock 20 1 -4 stationery:wall_sign");
    await page.locator(".ui-surface").waitFor({ state: "attached" });
    await fingers.tap([width / 2, height / 2 + 10]);
    await b.waitForMode(page, "typing");
    await page.keyboard.insertText("Tia was here");
    await fingers.press("Done");
    await b.waitForMode(page, "play");
    await sleep(500);
    assertEquals(await page.textContent(".ui-mirror"), "Tia was here");
  });

  await test.step("touch: one finger walks while another turns, and blur lets go of both", async () => {
    const [x, y] = await fingers.middleOf(page.locator("#touch-stick"));
    await Promise.all([fingers.down([300, 300], 1), fingers.move([300 - Math.PI / 2 / 0.006, 300], 1)]);
    await fingers.down([x, y - 50]);
    await until(async () => (await server.where("Tia"))[0] < 18);
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await stopped();
    assert(Math.abs((await server.where("Tia"))[2] - 0.5) < 0.5);
    await fingers.up(1);
    await fingers.up();
  });

  await test.step("touch: flies, and works a mod's function", async () => {
    await fingers.press("Fly");
    await fingers.down(await fingers.middleOf(page.getByRole("button", { name: "Jump" })));
    await until(async () => (await server.where("Tia"))[1] > 3);
    await fingers.up();
    await fingers.press("Horn");
    await heard("Tia on,Tia off");
  });

  await test.step("touch: chats, and closes the chat", async () => {
    await fingers.press("Chat");
    await b.waitForMode(page, "chat");
    await page.keyboard.insertText("from a phone");
    await fingers.press("Send");
    await until(() => server.output.includes("<Tia> from a phone"));
    await fingers.press("Chat");
    await fingers.press("Close");
    await b.waitForMode(page, "play");
  });

  await test.step("touch: draws a line on a painting", async () => {
    await stopped();
    await server.run("tp Tia 60.5 0 0.5");
    await server.run("easel 60.5 0.6 -2");
    await until(async () => {
      await fingers.down([width / 2 - 60, height / 2]);
      for (const across of [-30, 0, 30, 60]) await sleep(100), await fingers.move([width / 2 + across, height / 2]);
      await fingers.up();
      return Number(await server.run("painted")) > 8;
    });
  });

  await test.step("touch: flies an airship, and lands it by the mod's control", async () => {
    await server.run("fill 79 -1 -3 81 -1 1 base:oak_planks");
    await server.run("setblock 80 0 -2 base:oak_planks");
    await server.run("setblock 80 1 -2 vehicles:helm");
    await server.run("tp Tia 80.5 0 0.5");
    const land = page.getByRole("button", { name: "Land the ship" });
    await until(async () => (([red, , blue]) => red > blue)((await b.picture(page)).middle(0, 140)));
    await fingers.tap([width / 2, height / 2 + 40]);
    await land.waitFor();
    await fingers.down(await fingers.middleOf(page.getByRole("button", { name: "Jump", exact: true })));
    await until(async () => (await server.where("Tia"))[1] > 0.8);
    await fingers.up();
    await fingers.press("Land the ship");
    await page.getByText("The ship has landed.").waitFor();
  });

  await test.step("touch: the inventory, an object's menu, photo mode and the menu", async () => {
    await server.run("whistle Tia");
    await fingers.press("Items");
    await fingers.tap(await fingers.middleOf(page.locator(".slots [aria-label=Whistle]")));
    await fingers.tap(await fingers.middleOf(page.locator("#belt .slot").nth(1)));
    await page.locator("#hotbar [aria-label=Whistle][aria-pressed=true]").waitFor({ state: "attached" });
    await fingers.press("Done");
    await b.waitForMode(page, "play");
    await fingers.tap([width / 2, 250]);
    await fingers.tap(await fingers.middleOf(page.getByRole("menuitem", { name: "Trill" })));
    await heard("Tia Trill");
    for (
      const [buttons, mode] of [[["More", "Photo mode"], "photo"], [["Back"], "play"], [["Menu"], "paused"], [[
        "Resume",
      ], "play"]]
    ) {
      for (const name of buttons) await fingers.press(name);
      await b.waitForMode(page, mode);
    }
  });

  assertEquals(page.errors, []);
  await page.context().close();
}
