import { assert, assertEquals, assertMatch } from "@std/assert";
import { DEFAULT_CONFIG } from "../../../server/config/config.ts";
import { Guards } from "../../../server/gateway/guards.ts";
import { createHttpApp } from "../../../server/gateway/http.ts";
import { openStack } from "../../support/stack.ts";

const TOKEN = "the-admin-token";

function serve({ gateway, logs }, config) {
  const guards = new Guards({ ...DEFAULT_CONFIG, ...config }, TOKEN, (_level, text) => logs.push(text));
  const app = createHttpApp(gateway, guards, { "index.html": new Uint8Array(1) });
  return (path, { from = "127.0.0.1", ...init } = {}) =>
    app.request(`http://game.test:8000${path}`, init, { remoteAddr: { hostname: from } });
}

const post = (token, from, headers) => ({
  method: "POST",
  from,
  headers: { Authorization: `Bearer ${token}`, ...headers },
  body: `{"command": "ban"}`,
});

Deno.test("another site's page is refused on every route, and the host's own and programs are not", async () => {
  await using stack = await openStack();
  const ask = serve(stack, { url: "https://play.test/hewn/", origins: ["https://friend.test"], proxies: ["10.0.0.1"] });
  const status = async (path, Origin, from, more) =>
    (await ask(path, { from, headers: { ...Origin && { Origin }, ...more } })).status;
  for (const origin of [undefined, "http://game.test:8000", "https://play.test", "https://friend.test"]) {
    assertEquals([await status("/", origin), await status("/socket", origin)], [200, 426], origin);
  }
  for (
    const origin of [
      "https://evil.test",
      "http://game.test:8001",
      "http://game.test:8000.evil.test",
      "http://play.test",
      "null",
    ]
  ) {
    for (const path of ["/", "/socket", "/healthz", "/api/import"]) {
      assertEquals(await status(path, origin), 403, origin);
    }
    assertEquals((await ask("/api/command", post(TOKEN, undefined, { Origin: origin }))).status, 403);
  }
  assertMatch(stack.logs.at(-1), /^Refused a request from 127.0.0.1: a page of "null"/);
  const forwarded = (from) => status("/", "https://other.test", from, { "X-Forwarded-Host": "other.test" });
  assertEquals([await forwarded("10.0.0.1"), await forwarded("127.0.0.1")], [200, 403]);
});

Deno.test("the page may load and reach nothing but the game", async () => {
  await using stack = await openStack();
  stack.gateway.datagrams.listening = { port: 9000 };
  const policy = (await serve(stack)("/")).headers.get("Content-Security-Policy");
  assertMatch(policy, /^default-src 'none'; .*frame-ancestors 'none'/);
  const sources = new Set(policy.split("; ").flatMap((rule) => rule.split(" ").slice(1)));
  assertEquals([...sources].sort(), ["'none'", "'self'", "'wasm-unsafe-eval'", "blob:", "https://game.test:9000"]);
});

Deno.test("no right comes from an address, and wrong tokens are limited by the address that a known proxy names", async () => {
  await using stack = await openStack();
  const ask = serve(stack, { proxies: ["10.0.0.0/8"] });
  const status = async (token, from, client) =>
    (await ask("/api/command", post(token, from, { "X-Forwarded-For": client }))).status;
  const ada = await stack.join("Ada");
  assertEquals(ada.last("welcome").role, "builder");
  for (const token of ["", ada.last("welcome").uploadKey, stack.accounts.adminCode]) {
    assertEquals(await status(token, "127.0.0.1", "::1"), 401);
  }

  for (let i = 0; i < 10; i++) await status("a guess", "192.0.2.1", `198.51.100.${i}`);
  assertEquals(await status(TOKEN, "192.0.2.1", "198.51.100.99"), 429);
  assertEquals(await status(TOKEN, "10.0.0.1", "198.51.100.99, 192.0.2.1"), 429);
  assertEquals(await status(TOKEN, "10.0.0.1", "192.0.2.1, 198.51.100.99"), 200);
  assert(!stack.logs.join().includes("a guess"));
});
