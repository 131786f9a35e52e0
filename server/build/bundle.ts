import * as esbuild from "esbuild";
import config from "../../deno.json" with { type: "json" };
import { PROJECT_ROOT } from "./cache.ts";

/** esbuild knows `node_modules` but not import maps: `npm:deno-std@1.4.0/text/mod.js` is `deno-std/text/mod.js`. */
const alias: Record<string, string> = Object.fromEntries(
  Object.entries(config.imports).filter(([name]) => name.startsWith("@std/"))
    .map(([name, target]) => [name, target.replace(/^npm:([^@]+)@[^/]+/, "$1")]),
);

/** One file of JavaScript or CSS, with everything that the entry imports. */
export async function bundle(entry: string, target: "browser" | "sim"): Promise<Uint8Array> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: [entry],
    bundle: true,
    write: false,
    logLevel: "silent",
    alias,
    format: "esm",
    ...target === "sim" ? { external: ["node:*"] } : {
      target: "es2022",
      minify: true,
      // `using` is compiled away, but needs this symbol, which Safari lacks.
      banner: { js: `Symbol.dispose ??= Symbol.for("Symbol.dispose");` },
    },
  });
  return outputFiles[0].contents;
}

/** Ends esbuild's helper process. The next bundle starts it again. */
export function stopBundler(): Promise<void> {
  return esbuild.stop();
}
