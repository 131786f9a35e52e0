import { basename, extname, join } from "node:path";

/** It loads first, so that other mods can build on it. */
const FOUNDATION = "base";
const SCRIPT_ENDINGS = [".ts", ".js"];
const VALID_ID = /^[a-z][a-z0-9_-]{0,31}$/;

export interface FoundMod {
  id: string;
  /** The file or folder, as the host would name it. */
  path: string;
  entry?: string;
  /** Absent for a mod of one file. */
  folder?: string;
  /** Why it cannot load. */
  problem?: string;
}

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

function inspect(path: string): FoundMod | undefined {
  const name = basename(path), ending = extname(name);
  if (name.startsWith(".") || name === "node_modules" || /(\.d|[._]test)\.[jt]s$/.test(name)) return undefined;
  if (statOf(path)?.isDirectory) {
    const entry = SCRIPT_ENDINGS.map((ending) => join(path, `mod${ending}`)).find((file) => statOf(file)?.isFile);
    return { id: name, path, entry, folder: path, problem: entry ? undefined : "the folder has no mod.ts or mod.js" };
  }
  const id = basename(name, ending);
  if (ending === ".zip") return { id, path, problem: "unpack it into a folder of the same name" };
  return SCRIPT_ENDINGS.includes(ending) ? { id, path, entry: path } : undefined;
}

/** The mods in some folders, in load order: folder by folder, and by name within each. A missing folder has none. */
export function discoverMods(folders: string[]): FoundMod[] {
  const found: FoundMod[] = [], visited = new Set<string>();
  for (const folder of folders) {
    const info = statOf(folder);
    if (info && !info.isDirectory) throw new Error(`${folder} is a file, but mods are read from a folder`);
    if (!info || visited.has(Deno.realPathSync(folder))) continue;
    visited.add(Deno.realPathSync(folder));
    const names = [...Deno.readDirSync(folder)].map((entry) => entry.name).sort();
    for (const name of new Set([...names.filter((name) => name === FOUNDATION), ...names])) {
      const mod = inspect(join(folder, name));
      if (!mod) continue;
      const twin = found.find((other) => other.id === mod.id && !other.problem);
      if (twin) mod.problem ??= `the name "${mod.id}" is taken by ${twin.path}`;
      if (!VALID_ID.test(mod.id)) {
        mod.problem ??= "a mod's name is up to 32 small letters, digits, _ and -, and starts with a letter";
      }
      found.push(mod);
    }
  }
  return found;
}
