// A mod is one script, a folder or a zip. Each becomes the same thing here: its files in memory.
import { basename, extname, join } from "node:path";
import { readZip } from "../../common/binary/zip.ts";
import { OVERRIDES } from "../sim/frames.ts";

export const LIMITS = { files: 4096, bytes: 32 * 1024 * 1024, depth: 12 };
export const ENTRIES = ["mod.ts", "mod.js"];

/** For a mod that only shadows others' files. */
const NO_SCRIPT = new TextEncoder().encode("export default { setup() {} };\n");

export interface ModFiles {
  /** What the mod is called, unless its `mod.json` says. */
  name: string;
  /** The script that it starts from. */
  entry: string;
  /** By paths with forward slashes. */
  files: Map<string, Uint8Array>;
}

function isIgnored(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
}

/** Whether an entry of a mods folder is meant as a mod. */
export function isMod(name: string, isFolder: boolean): boolean {
  if (isIgnored(name)) return false;
  return isFolder || (/\.(ts|js|zip)$/i.test(name) && !/(\.d|[._]test)\.[jt]s$/.test(name));
}

/** The files of a folder, in a fixed order. Links are passed over, since they may lead anywhere. */
export function listFiles(folder: string): string[] {
  const paths: string[] = [];
  let entries = 0;
  const visit = (parts: string[]): void => {
    if (parts.length > LIMITS.depth) throw new Error(`its folders nest more than ${LIMITS.depth} deep`);
    for (const { name, isFile, isDirectory } of Deno.readDirSync(join(folder, ...parts))) {
      if (isIgnored(name)) continue;
      if (++entries > LIMITS.files) throw new Error(`it has more than ${LIMITS.files} files`);
      if (isDirectory) visit([...parts, name]);
      if (isFile) paths.push([...parts, name].join("/"));
    }
  };
  visit([]);
  return paths.sort();
}

function readWithinLimit(paths: string[]): Uint8Array[] {
  if (paths.reduce((sum, path) => sum + Deno.statSync(path).size, 0) > LIMITS.bytes) {
    throw new Error(`it is larger than ${LIMITS.bytes} bytes`);
  }
  return paths.map((path) => Deno.readFileSync(path));
}

function withEntry(name: string, files: Map<string, Uint8Array>): ModFiles {
  const entry = ENTRIES.find((entry) => files.has(entry));
  if (entry) return { name, entry, files };
  if (!files.keys().some((path) => path.startsWith(`${OVERRIDES}/`))) {
    throw new Error(`it has no mod.ts or mod.js, and no ${OVERRIDES} folder`);
  }
  return { name, entry: "mod.js", files: new Map([...files, ["mod.js", NO_SCRIPT]]) };
}

/** People zip a mod's files, its folder, or a folder around that. The mod is where the outermost `mod.ts` or `overrides` is. */
function unwrap(name: string, archive: Map<string, Uint8Array>): ModFiles {
  const kept = [...archive].filter(([path]) => !path.split("/").some(isIgnored)).sort(([a], [b]) => a < b ? -1 : 1);
  const folders = kept.map(([path]) => path.split("/")).flatMap((parts) => {
    const end = parts.findIndex((part, i) => i === parts.length - 1 ? ENTRIES.includes(part) : part === OVERRIDES);
    return end < 0 ? [] : [parts.slice(0, end)];
  });
  const depth = Math.min(...folders.map(({ length }) => length));
  const roots = [...new Set(folders.filter(({ length }) => length === depth).map((parts) => [...parts, ""].join("/")))];
  if (roots.length > 1) throw new Error(`it holds several mods (${roots.join(", ")}). Zip each by itself`);
  const inside = kept.filter(([path]) => path.startsWith(roots[0]));
  // Downloads add a branch, a version or a count to the name.
  const plainName = name.toLowerCase().replace(/ ?\(\d+\)$/, "").replace(/[-_](main|master|v?\d+(\.\d+)+)$/, "");
  return withEntry(plainName, new Map(inside.map(([path, data]) => [path.slice(roots[0].length), data])));
}

export function readModFiles(path: string): ModFiles {
  if (Deno.statSync(path).isDirectory) {
    const paths = listFiles(path), contents = readWithinLimit(paths.map((file) => join(path, file)));
    return withEntry(basename(path), new Map(paths.map((file, i) => [file, contents[i]])));
  }
  const [data] = readWithinLimit([path]), name = basename(path, extname(path)), entry = basename(path);
  return /\.zip$/i.test(path) ? unwrap(name, readZip(data, LIMITS)) : { name, entry, files: new Map([[entry, data]]) };
}
