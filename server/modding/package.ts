// Turns a mod on disk into what the sim can load without any permission: one script, and its images.
import * as esbuild from "esbuild";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { decodeText } from "../../common/text.ts";
import { MAX_TEXTURE_BYTES } from "../../common/voxel/blocks.ts";
import type { ModPackage } from "../sim/frames.ts";
import type { FoundMod } from "./discover.ts";

const MAX_SCRIPT_BYTES = 8 * 1024 * 1024;
const MAX_FILES = 4096;
const MAX_DEPTH = 8;

/** Lets a mod import "hewn", and files that truly lie in its own folder. */
function ownFilesOnly(entry: string, folder: string | undefined): esbuild.Plugin {
  const isOwn = (path: string): boolean => {
    const within = folder && relative(folder, path);
    return path === entry || (!!within && !isAbsolute(within) && within.split(sep)[0] !== "..");
  };
  const refuse = (path: string): { errors: esbuild.PartialMessage[] } => ({
    errors: [{ text: `cannot import "${path}": a mod imports only "hewn" and the files in its own folder` }],
  });
  return {
    name: "own-files-only",
    setup(build: esbuild.PluginBuild): void {
      build.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
        if (path === "hewn") return { external: true };
        return kind === "entry-point" || (path.startsWith(".") && isOwn(resolve(resolveDir, path)))
          ? null
          : refuse(path);
      });
      // Links are resolved by now.
      build.onLoad({ filter: /./ }, ({ path }) => {
        if (!isOwn(path)) return refuse(path);
        try {
          if (Deno.statSync(path).size > MAX_SCRIPT_BYTES) throw new Error(`it is over ${MAX_SCRIPT_BYTES} bytes`);
          return { contents: decodeText(Deno.readFileSync(path)), loader: "default" };
        } catch (error) {
          return { errors: [{ text: `cannot read ${basename(path)}: ${(error as Error).message}` }] };
        }
      });
    },
  };
}

/** An image that is too large is cut just past the limit, and refused only if the mod uses it. Links are skipped. */
function readImages(folder: string): Record<string, Uint8Array> {
  const images: Record<string, Uint8Array> = {};
  let files = 0;
  const visit = (parts: string[]): void => {
    for (const entry of Deno.readDirSync(join(folder, ...parts))) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (++files > MAX_FILES) throw new Error(`the folder has more than ${MAX_FILES} files`);
      const path = [...parts, entry.name];
      if (entry.isDirectory && path.length < MAX_DEPTH) visit(path);
      if (!entry.isFile || extname(entry.name).toLowerCase() !== ".png") continue;
      using file = Deno.openSync(join(folder, ...path));
      const bytes = new Uint8Array(Math.min(file.statSync().size, MAX_TEXTURE_BYTES + 1));
      images[path.join("/")] = bytes.subarray(0, file.readSync(bytes) ?? 0);
    }
  };
  visit([]);
  return images;
}

function describe(error: unknown, mod: FoundMod): string {
  const [first] = (error as Partial<esbuild.BuildFailure>).errors ?? [];
  if (!first) return `${mod.path}: ${error instanceof Error ? error.message : error}`;
  const { location, text } = first;
  return `${location ? `${join(rootOf(mod), location.file)}:${location.line}` : mod.path}: ${text}`;
}

function rootOf(mod: FoundMod): string {
  return mod.folder ?? dirname(mod.path);
}

export async function packageMod(mod: FoundMod): Promise<ModPackage> {
  const { id } = mod;
  if (mod.problem || !mod.entry) return { id, problem: `${mod.path}: ${mod.problem}` };
  try {
    const entry = await Deno.realPath(mod.entry), folder = mod.folder && await Deno.realPath(mod.folder);
    const { outputFiles } = await esbuild.build({
      absWorkingDir: folder ?? dirname(entry),
      entryPoints: [entry],
      outfile: "mod.js",
      bundle: true,
      write: false,
      format: "cjs",
      sourcemap: "external",
      sourcesContent: false,
      tsconfigRaw: {},
      logLevel: "silent",
      plugins: [ownFilesOnly(entry, folder)],
    });
    const [sourceMap, script] = [".map", ".js"].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending))!);
    const images = folder ? readImages(folder) : {};
    return { id, path: mod.path, root: rootOf(mod), script: script.text, sourceMap: sourceMap.text, images };
  } catch (error) {
    return { id, problem: describe(error, mod) };
  }
}
