// Bundles a mod from its files in memory. The bundler never touches the disk, so no import can lead outside the mod.
import type * as esbuild from "esbuild";
import { dirname, extname, join } from "node:path/posix";
import { decodeText } from "../../common/text.ts";
import { runBundler } from "../build/bundler.ts";
import type { ModFiles } from "./mod_files.ts";

const LOADERS: Record<string, esbuild.Loader> = {
  ".ts": "ts",
  ".mts": "ts",
  ".js": "js",
  ".mjs": "js",
  ".json": "json",
};
const ENDINGS = ["", ".ts", ".js", "/index.ts", "/index.js"];

export interface ModBundle {
  script: string;
  sourceMap: string;
}

/** A fault in one of a mod's scripts. */
export class BundleError extends Error {
  readonly file: string;

  constructor({ location, text }: esbuild.Message, entry: string) {
    super(text);
    this.file = location ? `${location.file.replace(/^mod:/, "")}:${location.line}` : entry;
  }
}

function fromMemory(files: ModFiles["files"]): esbuild.Plugin {
  const refuse = (text: string): { errors: esbuild.PartialMessage[] } => ({ errors: [{ text }] });
  return {
    name: "mod",
    setup(build: esbuild.PluginBuild): void {
      build.onResolve({ filter: /^/ }, ({ path, kind, importer }) => {
        if (kind === "entry-point") return { path, namespace: "mod" };
        if (path === "hewn") return { external: true };
        const wanted = join(dirname(importer), path);
        const options = [...ENDINGS.map((ending) => wanted + ending), wanted.replace(/\.js$/, ".ts")];
        const found = path.startsWith(".") && options.find((option) => files.has(option));
        if (found) return { path: found, namespace: "mod" };
        return refuse(
          `cannot import "${path}": a mod imports only "hewn" and the files in its own folder, and not through links`,
        );
      });
      build.onLoad({ filter: /^/ }, ({ path }) => {
        const loader = LOADERS[extname(path).toLowerCase()];
        if (!loader) return refuse(`${path} is not a script or JSON. Read it with mod.assets.load`);
        try {
          return { contents: decodeText(files.get(path)!), loader };
        } catch (error) {
          return refuse(`cannot read ${path}: ${(error as Error).message}`);
        }
      });
    },
  };
}

export async function bundleMod({ entry, files }: ModFiles): Promise<ModBundle> {
  const outputFiles = await runBundler({
    entryPoints: [entry],
    outfile: "mod.js",
    format: "cjs",
    sourcemap: "external",
    sourcesContent: false,
    tsconfigRaw: {},
    plugins: [fromMemory(files)],
  }).catch((error) => {
    throw error.errors?.length > 0 ? new BundleError(error.errors[0], entry) : error;
  });
  const [sourceMap, script] = [".map", ".js"].map((ending) =>
    outputFiles.find(({ path }) => path.endsWith(ending))!.text
  );
  return { script, sourceMap };
}
