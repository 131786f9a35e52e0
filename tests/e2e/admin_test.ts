import { assert, assertEquals, assertMatch } from "@std/assert";
import { Bot } from "../../common/client/mod.ts";
import { seriousViolations } from "../support/axe.ts";
import { launchBrowser, openPage, PLAIN_HOST } from "../support/browser.ts";
import { tlsProxy } from "../support/proxy.ts";
import { scratch, startServer, TOKEN, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

Deno.test("the admin page, under a proxy's sub-path", async (t) => {
  using folder = scratch({
    "mods/paint.js": modText(`mod.block("red", { color: "#e00000" });`),
    "mods/broken.js": modText(`throw new Error("<img src=x> went wrong");`),
  });
  await using server = await startServer(folder);
  await using browser = await launchBrowser();
  using proxy = await tlsProxy(server.port, "/games/hewn/");
  using ada = await Bot.connect(server.url, { name: "Ada" });
  const page = await openPage(browser, { viewport: { width: 1280, height: 900 }, ignoreHTTPSErrors: true });
  page.setDefaultTimeout(30_000);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const shows = (selector, text) => page.locator(selector).getByText(text).first().waitFor();
  const command = page.getByRole("textbox", { name: "Command" });
  const enter = async (field, text) => (await field.fill(text), await field.press("Enter"));

  await t.step("only the token signs in, and it outlasts a reload", async () => {
    await page.goto(`https://${PLAIN_HOST}:${proxy.port}/games/hewn/admin/`);
    await enter(page.getByLabel("Admin token"), "wrong");
    await shows("#join", "That is not the admin token.");
    assertEquals(await seriousViolations(page), []);
    assertMatch(page.errors.splice(0).join(), /^[^,]*401[^,]*$/);
    await enter(page.getByLabel("Admin token"), TOKEN);
    await shows("#players", "Ada");
    await page.reload();
    await shows("#players", "127.0.0.1");
  });

  await t.step("errors and chat show as text, and the graphs move", async () => {
    ada.say("<img src=y>");
    await shows("#log", "<Ada> <img src=y>");
    await shows("#mods", "<img src=x> went wrong");
    assertEquals(await page.locator("#board main img").count(), 0);
    const line = () => page.locator(".graph .first").first().getAttribute("d"), before = await line();
    await until(async () => await line() !== before);
    assertEquals(await page.locator(".graph", { hasText: "Players" }).locator("b").textContent(), "1");
  });

  await t.step("a command changes the world, the map follows, and the console remembers", async () => {
    const isRed = (dx, dy) =>
      page.evaluate(([dx, dy]) => {
        const map = document.getElementById("map");
        const [red, green] = map.getContext("2d").getImageData(map.width / 2 + dx, map.height / 2 + dy, 1, 1).data;
        return red > 150 && green < 60;
      }, [dx, dy]);
    await enter(command, "fill 20 40 -30 29 40 -21 paint:red");
    await until(() => isRed(50, -50));
    assert(!await isRed(-50, -50) && !await isRed(50, 50));
    const { x, y } = await page.locator("#map").boundingBox();
    await page.mouse.move(x + 200, y + 200);
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 200);
    await page.mouse.up();
    await until(() => isRed(-50, -50));
    await button("Zoom in").click();
    await until(() => isRed(-75, -75));

    await enter(command, "getblock 20 40 -30");
    await shows("#log .answer", /^paint:red$/);
    await command.fill("half");
    const recalled = [];
    for (const key of ["ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown"]) {
      await command.press(key);
      recalled.push((await command.inputValue()).split(" ")[0]);
    }
    assertEquals(recalled, ["getblock", "fill", "getblock", "half"]);
  });

  await t.step("it is accessible, and fits a phone", async () => {
    assertEquals(await seriousViolations(page), []);
    await page.setViewportSize({ width: 360, height: 700 });
    assertEquals(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), true);
    await button("Manage Ada").click();
    assertEquals(await seriousViolations(page), []);
  });

  await t.step("a player is muted and banned from their row", async () => {
    await button("Mute").click();
    await shows("#players", "builder, muted");
    await button("Manage Ada").click();
    await page.getByLabel("How long").selectOption("For good");
    await page.getByLabel("Reason").fill("3d models");
    await button("Ban").click();
    await shows("#players-panel", "Nobody is playing.");
    const bans = await server.run("ban");
    assert(/^Ada.*3d models/.test(bans) && !bans.includes("until"), bans);
    assertEquals(page.errors, []);
  });

  await t.step("a lost connection shows, and signing out forgets the token", async () => {
    await page.context().setOffline(true);
    await shows("#health", "No connection");
    await page.context().setOffline(false);
    await shows("#health", "Running");
    await button("Sign out").click();
    await page.getByLabel("Admin token").waitFor();
    assertEquals(await page.evaluate(() => sessionStorage.length), 0);
  });
});
