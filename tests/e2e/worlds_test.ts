import { assertEquals } from "@std/assert";
import { Bot } from "hewn/client";
import { scratch, startServer } from "../support/server.ts";

Deno.test("a bot that travels sees only its own world, and keeps what it carries through a kill", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await server.run("newworld isle");
  const options = { name: "Ada", token: "the-token-of-ada" };
  using ada = await Bot.connect(server.url, options), bob = await Bot.connect(server.url, { name: "Bob" });
  await ada.until(() => ada.players.length === 1);
  const carried = ada.inventory;
  await ada.setBlock(0, 0, -3, "base:brick");
  ada.say("/world isle");
  await ada.until(() => ada.getBlock(0, 0, -3) === "air" && ada.players.length + bob.players.length === 0);
  await bob.setBlock(1, 0, -3, "base:lamp");
  await ada.until(() => ada.getBlock(0, -1, -3) !== undefined);
  assertEquals(await ada.setBlock(0, 0, -3, "base:glass"), { ok: true });
  assertEquals([ada, bob].map((bot) => [0, 1].map((x) => bot.getBlock(x, 0, -3))), [["base:glass", "air"], [
    "base:brick",
    "base:lamp",
  ]]);

  await server.stop("SIGKILL");
  await using next = await startServer(folder);
  using again = await Bot.connect(next.url, options);
  assertEquals([again.getBlock(0, 0, -3), again.inventory], ["base:glass", carried]);
});
