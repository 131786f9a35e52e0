import { assert, assertEquals, assertMatch } from "@std/assert";
import { Bot } from "../../common/client/mod.ts";
import { encodeFrame } from "../../common/net/codec.ts";
import { clientMessage, serverMessage } from "../../common/net/protocol.ts";
import { seriousViolations } from "../support/axe.ts";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";

const [POSES] = encodeFrame(serverMessage, [{ type: "poses", origin: {}, poses: [] }]);
const [STEPS] = encodeFrame(clientMessage, [{ type: "steps", steps: [] }]);

/** Counts the frames that come and go, by their way and the tag of their first message. */
function countFrames() {
  const counts = globalThis.frameCounts = {};
  const count = (way, frame) => counts[`${way} ${frame[0]}`] = (counts[`${way} ${frame[0]}`] ?? 0) + 1;
  for (const [{ prototype }, name] of [[WebSocket, "send"], [WritableStreamDefaultWriter, "write"]]) {
    const original = prototype[name];
    prototype[name] = function (frame) {
      count(name, frame);
      return original.call(this, frame);
    };
  }
  const { read } = ReadableStreamDefaultReader.prototype;
  ReadableStreamDefaultReader.prototype.read = async function () {
    const result = await read.call(this);
    if (result.value) count("read", result.value);
    return result;
  };
}

const changeTransport = (change) =>
  `{
  const Real = WebTransport;
  globalThis.WebTransport = function (url, options) { ${change}; return new Real(url, options); };
}`;

Deno.test("a hosted game in the browser", async (test) => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const closing = (page) => Object.assign(page, { [Symbol.asyncDispose]: () => page.context().close() });
  const problemOf = async (
    page,
  ) => (await b.waitForState(page, "join"), await until(() => page.textContent("#join-problem")));

  using bot = await Bot.connect(server.url, { name: "Walker" });
  /** Each walks, and the other sees it. */
  const seeEachOther = async (page, name) => {
    await server.run(`tp ${name} 0.5 0 0.5`);
    await server.run("tp Walker 0.5 0 -6.5");
    const zOf = () => bot.players.find((player) => player.name === name)?.z;
    await bot.until(() => zOf() === 0.5 && bot.position.x === 0.5);
    await page.keyboard.down("KeyS");
    await bot.until(() => zOf() > 1.5);
    await page.keyboard.up("KeyS");
    const tagX = async () => (await page.locator(".name-tag", { hasText: "Walker" }).boundingBox()).x;
    await until(async () => Math.abs(await tagX() - 320) < 50);
    bot.controls.right = 0.6;
    await until(async () => await tagX() > 370).finally(() => bot.controls.right = 0);
  };

  await test.step("poses and steps go as datagrams, and by WebSocket once those are blocked", async () => {
    const prepare = `(${countFrames})();
      const { write } = WritableStreamDefaultWriter.prototype;
      WritableStreamDefaultWriter.prototype.write = function (frame) {
        return globalThis.isBlocked ? Promise.resolve() : write.call(this, frame);
      }`;
    await using page = closing(await b.joinGame(browser, server.url, "Ada", { isUnseen: true, prepare }));
    await page.keyboard.press("F3");
    const countsOfAWalk = async (way) => {
      await until(async () => await b.statOf(page, "Poses") === way);
      await page.evaluate("for (const key in frameCounts) frameCounts[key] = 0");
      await seeEachOther(page, "Ada");
      const counts = await page.evaluate("frameCounts");
      return [`read ${POSES}`, `write ${STEPS}`].map((key) => counts[key] > 1);
    };
    assertEquals(await countsOfAWalk("datagrams"), [true, true]);
    await page.evaluate("globalThis.isBlocked = true");
    assertEquals(await countsOfAWalk("WebSocket"), [false, false]);
    assertEquals([page.errors, server.output.match(/Ada (joined|left)/g)], [[], ["Ada joined"]]);
  });

  const flaws = {
    "absent": ["delete globalThis.WebTransport", "WebSocket"],
    "stalled": [
      changeTransport("return { ready: new Promise(() => {}), closed: new Promise(() => {}), close() {} }"),
      "WebSocket",
    ],
    "given a wrong hash": [changeTransport("options.serverCertificateHashes[0].value[0] ^= 1"), "WebSocket"],
    "without datagrams.writable": [
      `const { prototype } = WebTransportDatagramDuplexStream, { get } = Object.getOwnPropertyDescriptor(prototype, "writable");
      delete prototype.writable;
      prototype.createWritable = get;`,
      "datagrams",
    ],
  };
  for (const [flaw, [prepare, way]] of Object.entries(flaws)) {
    await test.step(`it plays with WebTransport ${flaw}`, async () => {
      const name = flaw.split(" ")[0];
      await using page = closing(
        await b.joinGame(browser, server.url, name, { isUnseen: true, prepare }),
      );
      await page.keyboard.press("F3");
      await seeEachOther(page, name);
      await until(async () => await b.statOf(page, "Poses") === way);
      assertEquals(page.errors, []);
    });
  }

  await test.step("an invitation gives its role, and a password takes the name to another device", async () => {
    const [link] = (await server.run("invite moderator")).match(/http\S+/);
    await using first = closing(await b.joinGame(browser, link, "Mia", { isUnseen: true }));
    assertEquals([await server.run("role Mia"), first.url()], ["Mia: moderator", server.url]);
    await first.evaluate("document.exitPointerLock()");
    await first.getByRole("tab", { name: "Account" }).click();
    await first.getByLabel("New password").fill("correct horse");
    await first.getByRole("button", { name: "Set password" }).click();
    await first.getByText("Your password is set.").waitFor();

    await using second = closing(await b.openPage(browser));
    await second.goto(server.url);
    await b.submitName(second, "Mia");
    assertMatch(await problemOf(second), /Give its password/);
    assertEquals(await seriousViolations(second), []);
    await second.keyboard.type("wrong horse\n");
    await second.getByText("That is not the password of Mia").waitFor();
    await second.keyboard.type("correct horse\n");
    await b.waitForState(second, "playing");
    assertMatch(await problemOf(first), /another window/);

    await second.mouse.click(320, 200);
    await b.waitForMode(second, "play");
    await second.evaluate("document.exitPointerLock()");
    await second.getByRole("tab", { name: "Account" }).click();
    await second.getByRole("button", { name: "Sign out Chrome" }).waitFor();
    assertEquals(await seriousViolations(second), []);
    await second.getByRole("button", { name: "Sign out Chrome" }).click();
    await second.getByText("is signed out.").waitFor();
    await b.submitName(first, "Mia");
    await first.getByText("Give its password").waitFor();
    assertEquals([first.errors, second.errors, server.output.includes("horse")], [[], [], false]);
  });

  await test.step("a client of another version reloads itself once, and then says why it cannot join", async () => {
    const prepare = () => {
      const { send } = WebSocket.prototype;
      WebSocket.prototype.send = function (frame) {
        send.call(this, frame[0] === 0 ? frame.with(1, frame[1] - 1) : frame);
      };
    };
    await using page = closing(await b.openPage(browser, { prepare }));
    await page.goto(server.url);
    await Promise.all([page.waitForEvent("load"), b.submitName(page, "Old")]);
    await page.evaluate("globalThis.isSamePage = true");
    await b.submitName(page, "Old");
    assertMatch(await problemOf(page), /speaks protocol \d+, and this client \d+/);
    assert(await page.evaluate("isSamePage"));
  });

  await test.step("the page runs no script and reaches no address that is not its own", async () => {
    await using page = closing(await b.openPage(browser));
    await page.goto(server.url);
    const refused = await page.evaluate(async (other) => {
      const directives = [];
      addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
      document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }));
      await fetch(other).catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, 100));
      return [directives.sort(), document.title];
    }, `http://${b.PLAIN_HOST}:${server.port}/healthz`);
    assertEquals(refused, [["connect-src", "script-src-elem"], "Hewn"]);
  });
});
