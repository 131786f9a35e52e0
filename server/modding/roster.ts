import { dirname } from "node:path";
import type { ModProblem } from "../sim/frames.ts";
import { loadOrder } from "./load_order.ts";
import type { ModPackage, SoundPackage } from "./package.ts";

export interface Plan {
  /** In load order. */
  mods: SoundPackage[];
  problems: ModProblem[];
}

/** The version to fall back on, by id. The shards of one host share it. */
export type LastGood = Map<string, SoundPackage>;

export function isSamePlan(a: SoundPackage[], b: SoundPackage[]): boolean {
  return a.map(({ hash }) => hash).join() === b.map(({ hash }) => hash).join();
}

/** Decides which version of each mod runs: the newest that loads, unless it has been switched off. */
export class Roster {
  /** For each id: the one to load, then any that it takes the place of. */
  #installed = new Map<string, ModPackage[]>();
  readonly #lastGood: LastGood;
  /** By hash. A version that threw may load once other mods have changed. One that hung is not tried again. */
  readonly #rejected = new Map<string, { text: string; isFinal: boolean }>();
  /** By id, with the hash that it stays off for. */
  readonly #off = new Map<string, { text: string; hash: string }>();

  constructor(lastGood: LastGood = new Map()) {
    this.#lastGood = lastGood;
  }

  install(packages: ModPackage[]): void {
    this.#installed = Map.groupBy(packages, ({ id }) => id);
    for (const id of this.#lastGood.keys()) if (!this.#installed.has(id)) this.#lastGood.delete(id);
    for (const [id, { hash }] of this.#off) if (this.#installed.get(id)?.[0].hash !== hash) this.#off.delete(id);
    for (const [hash, { isFinal }] of this.#rejected) {
      if (!isFinal || !packages.some((mod) => mod.hash === hash)) this.#rejected.delete(hash);
    }
  }

  /** A version did not load. */
  reject({ hash }: SoundPackage, text: string, isFinal: boolean): void {
    this.#rejected.set(hash, { text, isFinal });
  }

  /** These versions have loaded, and a tick of theirs is saved. */
  confirm(mods: SoundPackage[]): void {
    for (const mod of mods) this.#lastGood.set(mod.id, mod);
  }

  switchOff(id: string, text: string): void {
    this.#off.set(id, { text, hash: this.#installed.get(id)?.[0].hash ?? "" });
    this.#lastGood.delete(id);
  }

  plan(): Plan {
    const faults = new Map([...this.#rejected].map(([hash, { text }]) => [hash, text]));
    const versionsOf = (id: string): SoundPackage[] => {
      const [newest, ...older] = this.#installed.get(id)!;
      const versions = this.#off.has(id)
        ? []
        : [newest, this.#lastGood.get(id), ...older.filter((mod) => !isTwin(mod, newest))];
      return versions.filter((mod): mod is SoundPackage => !!mod && "source" in mod && !faults.has(mod.hash));
    };
    while (true) {
      const chosen = new Map(
        [...this.#installed.keys()].flatMap((id) => versionsOf(id).slice(0, 1)).map((mod) => [mod.id, mod]),
      );
      const manifests = new Map([...chosen].map(([id, { manifest }]) => [id, manifest]));
      const { order, problems } = loadOrder(manifests, new Set(this.#installed.keys()).difference(chosen));
      // A mod that can fall back does so first, since that may be all that the others lack.
      const retry = [...problems.keys()].find((id) => versionsOf(id).some(({ hash }) => hash !== chosen.get(id)!.hash));
      for (const id of retry ? [retry] : problems.keys()) {
        faults.set(chosen.get(id)!.hash, `${chosen.get(id)!.path}: ${problems.get(id)}`);
      }
      if (retry) continue;
      const mods = order.map((id) => chosen.get(id)!);
      return {
        mods,
        problems: [...this.#installed.values()].flatMap((versions) => this.#problemsOf(versions, mods, faults)),
      };
    }
  }

  #problemsOf([newest, ...older]: ModPackage[], running: SoundPackage[], faults: Map<string, string>): ModProblem[] {
    const { id } = newest,
      off = this.#off.get(id),
      text = "problem" in newest ? newest.problem : faults.get(newest.hash);
    const twins = older.filter((mod) => isTwin(mod, newest))
      .map(({ path }): ModProblem => ({
        id,
        state: "failed",
        text: `${path}: its id is taken by ${newest.path}. Rename one, or change the "id" in its mod.json`,
      }));
    if (off) return [{ id, state: "off", text: off.text }, ...twins];
    return text ? [{ id, state: running.some((mod) => mod.id === id) ? "stale" : "failed", text }, ...twins] : twins;
  }
}

/** A dropped mod may take the place of a bundled one, but two in one folder are a mistake. */
function isTwin(a: ModPackage, b: ModPackage): boolean {
  return dirname(a.path) === dirname(b.path);
}
