import { assert, assertEquals } from "@std/assert";
import * as b from "../../support/browser.ts";
import { gamepadOn, plugInGamepad } from "../../support/devices.ts";
import { sleep, until } from "../../support/server.ts";

/** A player who has nothing but a gamepad. `server` has the horn mod. */
export async function gamepadSteps(test, server, browser) {
  const page = await b.openPage(browser, { prepare: plugInGamepad, restingFrameMs: 40, isUnseen: true }),
    pad = gamepadOn(page);
  await page.addInitScript(() => localStorage["hewn.renderScale"] = 0.25);
  const holds = (place, id) => until(async () => await server.run(`getblock ${place}`) === id);
  const heard = (text) => until(async () => (await server.run("heard")).includes(text));
  const stopped = () =>
    until(async () => await server.run("where gus") === await sleep(300).then(() => server.run("where gus")));
  const standAt = async (x, z) => {
    await server.run(`tp gus ${x} 0 ${z}`);
    await until(async () => await b.statOf(page, "Position") === `${x.toFixed(2)} 0.00 ${z.toFixed(2)}`);
  };

  await test.step("gamepad: types a name and joins without pointer lock", async () => {
    await page.goto(server.url);
    await b.waitForState(page, "join");
    await pad.press("A");
    await pad.type("gusx");
    await pad.press("X", "Start");
    await page.getByText("The left stick walks").waitFor();
    assertEquals(await page.evaluate(() => [document.body.dataset.mode, document.pointerLockElement]), ["play", null]);
    assertEquals(await page.textContent("#shape-keys kbd"), "X");
  });

  await test.step("gamepad: builds in a shape, and breaks", async () => {
    await server.run("fill -22 0 -4 -18 3 -4 base:blue_block");
    await pad.press("Back+RS", "RB", "X", "X", "Back+X");
    await standAt(-19.5, 0.5);
    await until(async () => (await b.statOf(page, "Target")).startsWith("-20 1 -4"));
    await pad.press("LT");
    await until(async () => /brick.*shape=slab/.test(await server.run("getblock -20 1 -3")));
    await pad.press("RT");
    await holds("-20 1 -3", "air");
  });

  await test.step("gamepad: works a mod's dialog", async () => {
    await server.run("setblock -20 1 -3 stationery:wall_sign");
    await until(async () => (await b.statOf(page, "Target")).includes("wall_sign"));
    await pad.press("LT");
    await b.waitForMode(page, "dialog");
    await pad.type("hi");
    await pad.press("B", "Down", "A");
    await until(async () => await page.textContent(".ui-surface .ui-mirror") === "hi");
    await page.getByRole("button", { name: "✓ White" }).waitFor();
    await pad.press("B");
    await b.waitForMode(page, "play");
    await server.run("setblock -20 1 -3 air");
  });

  await test.step("gamepad: types commands, and moves and places their preview", async () => {
    await server.run("grant gus build");
    await server.run("setblock 9 9 9 base:red_block");
    for (const command of ["select 9 9 9 9 9 9", "copy", "paste"]) {
      await pad.press("Back+LT");
      await pad.type(command);
      await pad.press("Start");
    }
    await page.locator("#placing").waitFor();
    await pad.press("RB", "Right", "RT");
    await holds("-19 2 -3", "base:red_block");
  });

  await test.step("gamepad: walks, and after a blur a held stick counts for nothing", async () => {
    await pad.hold({}, [0, 1, 0, 0]);
    await until(async () => (await server.where("gus"))[2] > 2);
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await pad.hold({}, [0, 0.9, 0, 0]);
    await stopped();
    await pad.hold({});
  });

  await test.step("gamepad: draws a line on a painting", async () => {
    await server.run("easel -59.5 0.6 -2");
    await standAt(-59.5, 0.5);
    await page.locator(".ui-surface").first().waitFor({ state: "attached" });
    // The crosshair is the brush, so a step to the side draws.
    await until(async () => {
      await pad.hold({ RT: 1 }, [0.3, 0, 0, 0]);
      await sleep(300);
      await pad.hold({});
      return Number(await server.run("painted")) > 8;
    });
    await stopped();
  });

  await test.step("gamepad: flies an airship, and lands it by the mod's control", async () => {
    await server.run("fill -41 -1 -3 -39 -1 1 base:oak_planks");
    await server.run("fill -40 0 -2 -40 0 -2 base:oak_planks");
    await server.run("setblock -40 1 -2 vehicles:helm");
    await standAt(-39.5, 0.5);
    await until(async () => (await b.statOf(page, "Target")).includes("vehicles:helm"));
    await pad.press("LT");
    await page.locator("#vehicle-keys").getByText("Back + D-pad ↓").waitFor();
    await pad.hold({ A: 1 });
    await until(async () => (await server.where("gus"))[1] > 0.8);
    await pad.press("Back+Down");
    await page.getByText("The ship has landed.").waitFor();
  });

  await test.step("gamepad: the inventory, and an object's menu", async () => {
    await server.run("whistle gus");
    await pad.press("Y");
    await pad.goTo(page.locator("#palette .slot").nth(14));
    const label = await page.evaluate(() => document.activeElement.ariaLabel);
    await pad.press("A");
    await until(async () => await page.locator("#belt .slot").nth(1).getAttribute("aria-label") === label);
    await pad.goTo(page.locator(".slots [aria-label=Whistle]"));
    await pad.press("A");
    await pad.goTo(page.locator("#belt .slot").nth(1));
    await pad.press("A", "B");
    await page.locator("#hotbar [aria-label=Whistle][aria-pressed=true]").waitFor();
    await pad.hold({}, [0, 0, 0, -1]);
    await until(async () => !/helm/.test(await b.statOf(page, "Target")));
    await pad.hold({});
    await pad.press("LT");
    const y = await page.getByRole("menuitem", { name: "Toot" }).evaluate((entry) => entry.offsetTop / 108);
    const x = await page.getByRole("menuitem", { name: "Toot" }).evaluate((entry) => entry.offsetLeft / 160);
    await pad.hold({}, [x, y, 0, 0]);
    await pad.hold({});
    await pad.press("A");
    await heard("gus Toot");
  });

  await test.step("gamepad: chats, and works photo mode and its panel", async () => {
    await pad.press("Right");
    await pad.type("we");
    await pad.press("Start");
    await until(() => server.output.includes("<gus> we"));
    await pad.press("Back+Y", "RB", "Y");
    await until(async () => await page.inputValue("#photo-lens") === "68");
    await pad.press("Right");
    assertEquals(await page.inputValue("#photo-lens"), "69");
    await pad.press("B");
    assertEquals(await page.getAttribute("body", "data-mode"), "photo");
    await pad.press("B");
    await b.waitForMode(page, "play");
  });

  await test.step("gamepad: works tabs that it has never heard of", async () => {
    await page.evaluate(() => {
      const dialog = document.body.appendChild(document.createElement("dialog"));
      for (const name of ["One", "Two", "Three"]) {
        const tab = Object.assign(document.createElement("button"), { role: "tab", textContent: name, tabIndex: -1 });
        tab.onclick = () => [...dialog.children].forEach((other) => other.ariaSelected = String(other === tab));
        dialog.append(tab);
      }
      dialog.firstChild.click();
      dialog.id = "stranger";
    });
    await pad.press("Start");
    await page.evaluate(() => document.getElementById("stranger").show());
    await pad.press("RB", "LB", "LB");
    assertEquals(await page.textContent("#stranger [aria-selected=true]"), "Three");
    await page.evaluate(() => document.getElementById("stranger").remove());
  });

  await test.step("gamepad: binds a trigger to a mod's function, which then hears how far it is pressed", async () => {
    await until(async () => await page.isVisible("#controls") || void await pad.press("RB"));
    await page.getByRole("button", { name: "Horn: add a binding" }).focus();
    await pad.press("A", "Back+RT");
    await page.locator("#controls li").getByText("Back + RT is also “Rotate back”").waitFor();
    await pad.press("B");
    await b.waitForMode(page, "play");
    await pad.hold({ Back: 1 });
    for (const [pull, amount] of [[0.54, "0.5"], [1, "1.0"], [0, "0.0"]]) {
      await pad.hold({ Back: 1, RT: pull });
      await until(async () => await server.run("horn gus") === amount);
    }
    assert((await server.run("heard")).endsWith("gus on,gus off"));
  });

  assertEquals(page.errors, []);
  await page.context().close();
}
