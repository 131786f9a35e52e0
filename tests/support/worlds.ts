// Worlds on disk, as plain SQL and the command line see them.
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { runDeno, scratch } from "./server.ts";

export const sample = (format) => Deno.readFileSync(new URL(`../fixtures/world_v${format}.db`, import.meta.url));

/** A temporary folder with a sample world in `world`. */
export function sampleFolder(format = 5, files = {}) {
  const folder = scratch({ "world/world.db": sample(format), ...files });
  const at = (...names) => join(folder.path, ...names);
  const list = (name = "") => [...Deno.readDirSync(at(name))].map(({ name }) => name).sort();
  return { ...folder, at, list, world: at("world"), file: at("world/world.db") };
}

export function query(path, sql) {
  using database = new DatabaseSync(path);
  database.exec("PRAGMA busy_timeout = 10000");
  return database.prepare(sql).all().map((row) => ({ ...row }));
}

/** Every row of every table. */
export function dump(path) {
  using database = new DatabaseSync(path, { readOnly: true });
  const tables = database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name").all();
  return Object.fromEntries(
    tables.map(({ name }) => [name, database.prepare(`SELECT * FROM ${name}`).all().map((row) => ({ ...row }))]),
  );
}

export const MAIN = ["run", "-A", join(PROJECT_ROOT, "main.ts")];
export const hewn = (folder, ...args) => runDeno([...MAIN, ...args], folder.path);
