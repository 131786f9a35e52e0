import { assertEquals } from "@std/assert";
import { ChatHistory } from "../../web/ui/chat_history.ts";
import { completed, withOption } from "../../web/ui/completion.ts";

function deviceWith(saved) {
  const device = { saved, get: () => device.saved, set: (_key, lines) => device.saved = lines };
  return device;
}

Deno.test("history stops at both ends, and gives the draft back", () => {
  const history = new ChatHistory(deviceWith(["one", "two"]));
  let shown = "draft";
  const seen = [1, -1, -1, -1, 1, 1, 1].map((way) => shown = history.step(way, shown));
  assertEquals(seen, ["draft", "two", "one", "one", "two", "draft", "draft"]);
});

Deno.test("history saves neither passwords nor repeats, and only the last 50 lines", () => {
  const device = deviceWith([]), history = new ChatHistory(device);
  const secrets = ["/login x", "/ LOGIN x", "/setpassword x", "/auth:password-reset x"];
  for (const line of [...secrets, "my login fails", "/help login", "/help login"]) history.add(line);
  assertEquals(device.saved, ["my login fails", "/help login"]);
  for (let i = 0; i < 60; i++) history.add(`${i}`);
  assertEquals([device.saved.length, device.saved[0]], [50, "10"]);
});

Deno.test("history skips what is damaged", () => {
  const history = new ChatHistory(deviceWith(["fine", 7, null, "x".repeat(999)]));
  assertEquals(history.step(-1, ""), "fine");
});

Deno.test("Tab types what the options share, and then the first of them", () => {
  for (
    const [line, options, expected] of [
      ["/whe", ["where"], "/where "],
      ["/cl", ["claim", "claims"], "/claim"],
      ["/claim", ["claim", "claims"], "/claim "],
      ["/", ["fill", "help"], "/fill "],
      ["/set oak", ["base:oak_log", "base:oak_planks"], "/set base:oak_"],
      ["/set s", ["mod:sand", "mod:a:salt"], "/set mod:sand "],
      ["/load maps/a", ["maps/atoll"], "/load maps/atoll "],
      ["/where ", ["𝒜da", "𝒞y"], "/where 𝒜da "],
      ["/nothing", [], "/nothing"],
    ]
  ) assertEquals(completed(line, options), expected);
});

Deno.test("a completed line is never too long to send", () => {
  assertEquals(withOption(`/say ${"x".repeat(248)} a`, "abcdef").length, 256);
});
