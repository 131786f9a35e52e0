import { assert, assertEquals } from "@std/assert";
import axe from "axe-core";
import * as b from "../../support/browser.ts";
import { until } from "../../support/server.ts";
import { HORN_MOD } from "./horn_mod.ts";

/** `page` plays by keyboard, as Ada. The horn mod is put into `folder` meanwhile. */
export async function rebindingSteps(test, server, folder, page) {
  const button = (name) => page.getByRole("button", { name, exact: true });

  await test.step("a mod's function works as soon as the mod is there", async () => {
    folder.write({ "mods/horn.ts": HORN_MOD });
    await until(
      async () => (await page.keyboard.press("KeyJ"),
        (await server.post("heard")).output[0].includes("Ada on,Ada off")),
    );
  });

  await test.step("the Controls screen rebinds, says what conflicts, and is accessible", async () => {
    await page.evaluate(() => document.exitPointerLock());
    await b.waitForMode(page, "paused");
    for (const tab of await page.getByRole("tab", { name: "Controls" }).all()) await tab.click();
    await button("Next shape: change X").click();
    await page.keyboard.press("Escape");
    await button("Next shape: change X").click();
    await page.keyboard.press("Shift+KeyR");
    await page.locator("#controls li").getByText("Shift + R is also “Rotate back”. Both will happen.").waitFor();
    assertEquals(await page.textContent("#shape-keys kbd"), "Shift + R");
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => axe.run("#controls"));
    assertEquals(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
    await button("Next shape: reset").click();
    await button("Horn: clear J").click();
    await button("Horn: add a binding").click();
    await b.click(page, "middle");
    await button("Copy a block: clear Middle click").click();
    assertEquals(await page.locator("#controls .conflict").count(), 0);
    assertEquals(await page.evaluate(() => JSON.parse(localStorage["hewn.bindings"])), {
      "horn:horn": { keyboard: ["MouseMiddle"] },
      pickBlock: { keyboard: [] },
    });
    await button("Resume").click();
    await b.waitForMode(page, "play");
  });

  await test.step("the new binding works, blur releases a mouse button, and a shortcut is left to the browser", async () => {
    await page.mouse.down({ button: "middle" });
    await until(async () => await server.run("horn Ada") === "1.0");
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await until(async () => await server.run("horn Ada") === "0.0");
    await page.mouse.up({ button: "middle" });
    const isLeft = (init) =>
      page.evaluate(
        (init) => dispatchEvent(new KeyboardEvent("keydown", { code: "KeyP", key: "p", cancelable: true, ...init })),
        init,
      );
    for (const modifier of ["ctrlKey", "altKey", "metaKey"]) assert(await isLeft({ [modifier]: true }));
    assertEquals(await page.getAttribute("body", "data-mode"), "play");
  });
}
