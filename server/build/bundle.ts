import config from "../../deno.json" with { type: "json" };
import { runBundler } from "./bundler.ts";
import { PROJECT_ROOT } from "./cache.ts";

export { stopBundler } from "./bundler.ts";

/** esbuild knows `node_modules` but not import maps: `npm:deno-std@1.4.0/text/mod.js` is `deno-std/text/mod.js`. */
const alias: Record<string, string> = Object.fromEntries(
  Object.entries(config.imports).filter(([name]) => name.startsWith("@std/"))
    .map(([name, target]) => [name, target.replace(/^npm:([^@]+)@[^/]+/, "$1")]),
);

/** One file of JavaScript or CSS, with everything that the entry imports. */
export async function bundle(entry: string, target: "browser" | "sim"): Promise<Uint8Array> {
  const [output] = await runBundler({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: [entry],
    alias,
    format: "esm",
    ...target === "sim" ? { external: ["node:*"] } : {
      target: "es2022",
      minify: true,
      // `using` is compiled away, but needs this symbol, which Safari lacks.
      banner: { js: `Symbol.dispose ??= Symbol.for("Symbol.dispose");` },
    },
  });
  return output.contents;
}
