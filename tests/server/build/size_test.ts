import { assert } from "@std/assert";
import { gzipSync } from "node:zlib";
import { stopBundler } from "../../../server/build/bundle.ts";
import { buildWeb } from "../../../server/build/game.ts";
import { cache, coreBytes } from "../../support/core.ts";

/** Of the 500 kB of a first join, the rest is for the bundled mods' content and for headers. See `bench join`. */
const MOST_BYTES = 350_000;

Deno.test("the game's own files leave a first join under 500 kB with gzip", async () => {
  const { web } = await buildWeb(cache, coreBytes).finally(stopBundler);
  const bytes = Object.values(web).reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert(bytes < MOST_BYTES, `${bytes} bytes`);
});
