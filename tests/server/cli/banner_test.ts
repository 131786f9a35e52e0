import { assert, assertEquals, assertMatch } from "@std/assert";
import jsQR from "jsqr";
import { bannerOf, linksTo } from "../../../server/cli/banner.ts";

const INTERFACES = [
  { name: "lo", family: "IPv4", address: "127.0.0.1" },
  { name: "docker0", family: "IPv4", address: "172.17.0.1" },
  { name: "eth1", family: "IPv4", address: "169.254.3.4" },
  { name: "wlan0", family: "IPv6", address: "fe80::1" },
  { name: "wlan0", family: "IPv4", address: "192.168.1.23" },
];

function linksOf(options, interfaces = () => INTERFACES) {
  return linksTo({ hostname: "0.0.0.0", port: 8000, isSecure: false, ...options }, interfaces);
}

/** Draws text as a terminal would, with 4 by 8 pixels a character, and reads the code in it. */
function scan(text, ink, paper, inversionAttempts) {
  const lines = text.split("\n"), width = 320, height = 8 * lines.length;
  const pixels = new Uint8ClampedArray(4 * width * height).fill(paper), shades = { 16: 0, 231: 255 };
  lines.forEach((line, row) => {
    let colors = [ink, paper], column = 0;
    // deno-lint-ignore no-control-regex
    for (const [part, front, back] of line.matchAll(/\x1b\[(?:38;5;(\d+);48;5;(\d+)|0)m|./g)) {
      if (part.length > 1) colors = front ? [shades[front], shades[back]] : [ink, paper];
      for (let y = 0; y < 8 && part.length === 1; y++) {
        const at = 4 * ((8 * row + y) * width + 4 * column);
        pixels.fill(colors[part === "█" || part === (y < 4 ? "▀" : "▄") ? 0 : 1], at, at + 16);
      }
      if (part.length === 1) column++;
    }
  });
  return jsQR(pixels, width, height, { inversionAttempts })?.data;
}

Deno.test("listening everywhere prints the LAN's address, with a code that scans on dark and on light", () => {
  const links = linksOf({}), link = "http://192.168.1.23:8000/";
  assertEquals(links.lan, [link, "http://172.17.0.1:8000/"]);
  const colored = bannerOf(links, "code", true), plain = bannerOf(links, "code", false);
  assertMatch(plain, /LAN: +http:\/\/192\.168\.1\.23:8000\/\n/);
  assert(!plain.includes("\x1b"));
  assertEquals(
    [scan(colored, 220, 20, "dontInvert"), scan(colored, 20, 250, "dontInvert"), scan(plain, 220, 20, "dontInvert")],
    [link, link, link],
  );
  assertEquals(scan(plain, 20, 250, "attemptBoth"), link);
});

Deno.test("links follow TLS, the address and the config's url", () => {
  assertEquals(linksOf({ isSecure: true }).shared, "https://192.168.1.23:8000/");
  assertEquals(linksOf({ hostname: "fd00::5" }).shared, "http://[fd00::5]:8000/");
  const named = bannerOf(linksOf({ url: "https://example.org/hewn/" }), "code", true);
  assertEquals(scan(named, 220, 20, "dontInvert"), "https://example.org/hewn/");
  assertMatch(named, /Admin: {2}https:\/\/example\.org\/hewn\/#admin=code/);
  const hidden = () => {
    throw new Error("not permitted");
  };
  for (
    const links of [
      linksOf({ hostname: "127.0.0.1" }),
      linksOf({}, () => INTERFACES.slice(0, 1)),
      linksOf({}, hidden),
    ]
  ) {
    assert(!/LAN|█/.test(bannerOf(links, "code", false)));
  }
});
