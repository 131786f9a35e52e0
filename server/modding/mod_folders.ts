import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stopBundler } from "../build/bundler.ts";
import { PROJECT_ROOT } from "../build/cache.ts";
import type { Config } from "../config/config.ts";
import { unknownName } from "../sim/suggest.ts";
import { isMod, listFiles } from "./mod_files.ts";
import { type ModPackage, packageMod } from "./package.ts";

/** File events get lost, and a folder may not exist yet, so the folders are simply looked at this often. */
const SCAN_MS = 250;
/** Only the first folder, where mods are dropped, is looked at every time. The bundled mods are many files to look at. */
const SCANS_PER_FULL_SCAN = 8;
/** A change counts once it has stood this long, so that a file is not read while it is being saved. */
const SETTLE_MS = 80;
const MAX_MODS = 256;

/** Relative, so that errors name it as briefly as they can. */
export const BUNDLED_MODS: string = relative(".", join(PROJECT_ROOT, "mods")) || ".";

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** It changes whenever a file of the mod does. */
function signatureOf(path: string): string {
  try {
    const files = Deno.statSync(path).isDirectory ? listFiles(path).map((file) => join(path, file)) : [path];
    return files.map((file) => {
      const { size, mtime, ctime, ino } = Deno.statSync(file);
      return `${file} ${size} ${mtime?.getTime()} ${ctime?.getTime()} ${ino}`;
    }).join("\n");
  } catch (error) {
    return String(error);
  }
}

/** A mod that needs a disabled one cannot load, and its host has to know that the config is why. */
function without(disabled: readonly string[], mods: ModPackage[]): ModPackage[] {
  return mods.filter(({ id }) => !disabled.includes(id)).map((mod) => {
    const { id, path } = mod, lacking = "source" in mod && mod.source.requires.find((id) => disabled.includes(id));
    if (!lacking) return mod;
    const problem = `${path}: it needs "${lacking}", which is among the config's "disabledMods". ` +
      `Take that out, or add "${id}"`;
    return { id, path, hash: problem, problem };
  });
}

/** The drop folder and the bundled mods, less those that the config disables. */
export function modFoldersOf({ mods, disabledMods }: Pick<Config, "mods" | "disabledMods">): ModFolders {
  return new ModFolders([mods, BUNDLED_MODS], disabledMods);
}

/** The mods in some folders. A missing folder has none. */
export class ModFolders {
  readonly #folders: string[];
  readonly #disabled: readonly string[];
  #hasRead = false;
  #known = new Map<string, { signature: string; mod: ModPackage }>();

  /** Of two mods with one id, the one in the earlier folder is the one to load. */
  constructor(folders: string[], disabled: readonly string[] = []) {
    const file = folders.find((folder) => statOf(folder)?.isDirectory === false);
    if (file) throw new Error(`${file} is a file, but mods are read from a folder`);
    this.#folders = folders;
    this.#disabled = disabled;
  }

  /** Packages the mods that have changed, and returns all, folder by folder and by name within each. */
  async read(): Promise<ModPackage[]> {
    const entries = await Promise.all([...this.#survey()].map(async ([path, signature]) => {
      const known = this.#known.get(path);
      return [
        path,
        known?.signature === signature ? known : { signature, mod: await packageMod(path, known?.mod.id) },
      ] as const;
    })).finally(stopBundler);
    this.#known = new Map(entries);
    const mods = entries.map(([, { mod }]) => mod), ids = mods.map(({ id }) => id);
    // A disabled mod may be deleted while the server runs.
    const unknown = !this.#hasRead && this.#disabled.find((id) => !ids.includes(id));
    if (unknown) {
      const { message } = unknownName("mod", unknown, ids);
      throw new Error(`"disabledMods" in the config: ${message} The mods are ${[...new Set(ids)].join(", ")}`);
    }
    this.#hasRead = true;
    return without(this.#disabled, mods);
  }

  /** Reports all the mods each time that any has changed, until the signal. */
  async watch(report: (mods: ModPackage[]) => void, warn: (text: string) => void, signal: AbortSignal): Promise<void> {
    for (let lastWarning = "", scans = 1; !signal.aborted; scans++, await sleep(SCAN_MS)) {
      const describe = (): string => [...this.#survey(scans % SCANS_PER_FULL_SCAN === 0)].join();
      try {
        const now = describe();
        if (now === [...this.#known].map(([path, { signature }]) => [path, signature]).join()) continue;
        await sleep(SETTLE_MS);
        if (now === describe()) report(await this.read());
      } catch (error) {
        if (lastWarning !== String(error)) warn(`The mods cannot be read: ${(error as Error).message}`);
        lastWarning = String(error);
      }
    }
  }

  #survey(isFull: boolean = true): Map<string, string> {
    const present = this.#folders.filter((folder) => statOf(folder)?.isDirectory);
    const folders = new Map(present.map((folder) => [Deno.realPathSync(folder), folder]));
    const dropped = present[0] === this.#folders[0] ? folders.keys().next().value : undefined;
    const mods = [...folders].flatMap(([place, folder]) =>
      [...Deno.readDirSync(folder)].map(({ name }) => name).sort()
        .filter((name) => isMod(name, statOf(join(folder, name))?.isDirectory ?? false))
        .map((name) => ({ path: join(folder, name), isDue: isFull || place === dropped }))
    );
    if (mods.length > MAX_MODS) throw new Error(`there are more than ${MAX_MODS} mods`);
    return new Map(
      mods.map(({ path, isDue }) => [path, !isDue && this.#known.get(path)?.signature || signatureOf(path)]),
    );
  }
}
