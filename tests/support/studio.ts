// The game's renderer in a real browser, without a game around it. `studio_page.ts` says what a set and a view hold.
import { bundle, stopBundler } from "../../server/build/bundle.ts";
import { launchBrowser, openPage } from "./browser.ts";
import { coreBytes } from "./core.ts";

/** `entry` is the page's script. Another one may import `studio_page.ts` and add to it. */
export async function openStudio(entry = "tests/support/studio_page.ts") {
  await using stack = new AsyncDisposableStack();
  const files = {
    "/": ["text/html", `<link rel="icon" href="data:,"><script type="module" src="page.js"></script>`],
    "/page.js": ["text/javascript", await bundle(entry, "browser").finally(stopBundler)],
    "/core.wasm": ["application/wasm", coreBytes],
  };
  const server = stack.use(Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const [type, body] = files[new URL(url).pathname];
    return new Response(body, { headers: { "Content-Type": type } });
  }));
  const page = await openPage(stack.use(await launchBrowser()));
  await page.goto(`http://127.0.0.1:${server.addr.port}/`);
  await page.waitForFunction("globalThis.build");
  const kept = stack.move();
  return {
    page,
    build: (set) => page.evaluate((set) => build(set), set),
    /** Red, green and blue of each pixel, from the bottom row up, with what the renderer counted. */
    async shoot(view) {
      const { pixels, ...rest } = await page.evaluate((view) => shoot(view), view), { width, height } = rest;
      const bytes = Uint8Array.fromBase64(pixels), colors = [];
      for (let i = 0; i < bytes.length; i += 4) colors.push([bytes[i], bytes[i + 1], bytes[i + 2]]);
      const at = (x, y) => colors[x + y * width];
      return Object.assign(colors, rest, { at, middle: at(width >> 1, height >> 1) });
    },
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}
