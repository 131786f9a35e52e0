// The mods of the manual's page on shaders, in the real game.
import { assert, assertEquals } from "@std/assert";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

const manual = Deno.readTextFileSync(new URL("../../docs/shaders.md", import.meta.url));
const files = Object.fromEntries(
  manual.matchAll(/^```\w+\n(\/\/ (\S+)\n[^]*?)^```/gm).map(([, code, path]) => [path, code]),
);

Deno.test("a modder's shaders reach the screen, reload, and say why they are broken", async (test) => {
  const tinter = `import { defineMod } from "hewn"; export default defineMod((mod) => {
    mod.command("tint", { run: ({ args: [Tint, name] }) =>
      mod.shaders.setMaterial("pulse:waves", { Tint }, { to: mod.players.find((player) => player.name === name) }) });
  });`;
  using folder = scratch({ ...files, "mods/tinter.ts": tinter });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("time noon");
  await server.run("fill -2 0 -2 2 3 -2 pulse:stone");
  const page = await b.joinGame(browser, `${server.url}#admin=${server.adminCode}`, "Ada", {
    viewport: { width: 420, height: 400 },
  });
  const sees = (fits) =>
    until(async () => {
      const { middle } = await b.picture(page);
      return [...Array(100).keys()].some((up) => fits(...middle(30, -up - 10)));
    });

  await test.step("a material glows in its default colour, and then in those that are set for all and for one", async () => {
    await sees((red, green, blue) => red < 110 && green > 200 && blue > 200);
    await server.run("tint #f00");
    await sees((red, green) => red > 200 && green < 90);
    await server.run("tint #0f0 Ada");
    await sees((red, green, blue) => green > 200 && red < 90 && blue < 90);
  });

  await test.step("a saved file changes a node's code", async () => {
    await server.run("fill -2 0 -2 2 3 -2 flag:cloth");
    folder.write({ "mods/flag/sheen.glsl": "result = vec3(1, 0, 1);" });
    await sees((red, green, blue) => red > 150 && blue > 150 && green < 40);
  });

  await test.step("a broken one is drawn plain, the admin is told the line, and a fix brings it back", async () => {
    folder.write({ "mods/flag/sheen.glsl": "// Two\n/* lines\n*/ result = bse;" });
    await page.getByText("flag/sheen.glsl:3: 'bse' : undeclared identifier").waitFor();
    await sees((red, green, blue) => red > 100 && blue < 60 && green < 60);
    folder.write({ "mods/flag/sheen.glsl": "result = vec3(0, 0, 1);" });
    await sees((red, green, blue) => blue > 150 && red < 40 && green < 40);
  });

  await test.step("a mod's filter runs once its command switches it on", async () => {
    await server.run("ping");
    await sees((_red, green) => green > 90);
    assert(!(await page.textContent("body")).includes(`"sonar" does not compile`));
  });

  assertEquals(page.errors, []);
});
