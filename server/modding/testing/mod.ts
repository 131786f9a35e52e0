/**
 * `hewn/testing`: runs a mod in an empty world, with a manual clock and fake players. See `docs/mod-api.md`.
 *
 * @module
 */
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { defaultCache } from "../../build/cache.ts";
import { buildCore } from "../../build/core.ts";
import type { ModSource } from "../../sim/frames.ts";
import type { Role, Template, World, Worlds } from "../api/mod.ts";
import { FOUNDATION } from "../load_order.ts";
import { BUNDLED_MODS, ModFolders } from "../mod_folders.ts";
import { Roster } from "../roster.ts";
import { Bench } from "./bench.ts";
import { TestPlayer } from "./test_player.ts";

export type { TestPanel } from "./test_panel.ts";
export type { Pointee, TestControls, TestPlayer } from "./test_player.ts";

/** All that `mod.world` has, and the means to drive it. When a mod runs into an error, the call that led there throws. */
export interface TestWorld extends World {
  /** What mods have printed. */
  readonly logs: readonly string[];
  readonly worlds: Worlds;
  /** They are a builder by default. `isAdmin` is short for that role. */
  join(name: string, options?: { role?: Role; isAdmin?: boolean }): TestPlayer;
  /** Runs a command as the console, which takes a tick, or as many as its builds need. */
  command(line: string): { ok: boolean; output: string[] };
  /** Takes a full id. */
  getTemplate(id: string): Template;
  tick(count?: number): void;
  /** Lets this much time pass. */
  wait(seconds: number): void;
  /** Loads the mods and the world anew from what was saved. Players stay. Look objects up again afterwards. */
  restart(): void;
}

/** The mod, `base`, the others, and what they require, from beside the mod or from the bundled mods. */
async function modsFor(path: string, others: readonly string[]): Promise<ModSource[]> {
  const all = await new ModFolders([dirname(path), BUNDLED_MODS]).read(),
    own = all.find((mod) => resolve(mod.path) === path);
  if (!own) throw new Error(`there is no mod at ${path}`);
  const wanted = new Set([own.id, FOUNDATION, ...others]),
    ranked = [own, ...all],
    first = (id: string) => ranked.find((mod) => mod.id === id) ?? [];
  for (const id of wanted) {
    const mod = first(id);
    if (others.includes(id) && Array.isArray(mod)) throw new Error(`there is no mod "${id}"`);
    if ("source" in mod) mod.source.requires.forEach((other) => wanted.add(other));
  }
  const roster = new Roster();
  roster.install([...wanted].flatMap(first));
  const { mods, problems } = roster.plan();
  if (problems.length > 0) throw new Error(problems.map(({ text }) => text).join("\n"));
  return mods.map(({ source }) => source);
}

/**
 * `mod` is the mod's folder, script or zip. From a test within the folder, it is `new URL(".", import.meta.url)`.
 * `others` are the ids of more mods to load.
 */
export async function openTestWorld(mod: string | URL, others: readonly string[] = []): Promise<TestWorld> {
  const mods = await modsFor(resolve(typeof mod === "string" ? mod : fileURLToPath(mod)), others);
  const bench = new Bench((await buildCore(defaultCache())).bytes, mods);
  let sessions = 0;
  const controls: Omit<TestWorld, keyof World> = {
    logs: bench.logs,
    get worlds(): Worlds {
      return bench.probe.worlds;
    },
    join: (name, { isAdmin, role = isAdmin ? "admin" : "builder" } = {}) =>
      new TestPlayer(bench, ++sessions, name, role),
    command(line: string): { ok: boolean; output: string[] } {
      let { replies } = bench.tick([{ type: "command", ticket: 0, line }]);
      while (replies.length === 0) ({ replies } = bench.tick());
      return { ok: replies[0].ok, output: replies[0].output };
    },
    getTemplate: (id) => bench.probe.getTemplate(id),
    tick(count: number = 1): void {
      for (let i = 0; i < count; i++) bench.tick();
    },
    wait: (seconds) => controls.tick(Math.round(seconds * TICKS_PER_SECOND)),
    restart: () => bench.restart(),
  };
  // The world behind it is a new one after each restart.
  return new Proxy(controls as TestWorld, {
    get: (target, key) => Reflect.get(key in target ? target : bench.probe.world, key),
    set: (_target, key, value) => Reflect.set(bench.probe.world, key, value),
  });
}
