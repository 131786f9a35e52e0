import { CONFIG_FILE } from "../config/config_file.ts";
import { KEY_NAMES, valueAt } from "../config/keys.ts";
import type { LoadedConfig } from "../config/load_config.ts";
import { configTemplate } from "../config/template.ts";
import { shownPlace } from "../config/urls.ts";
import { printable, printableJson } from "./printable.ts";

export function newConfig(path: string): void {
  try {
    Deno.writeTextFileSync(path, configTemplate(), { createNew: true });
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists) throw new Error(`${path} exists already. Give another name`);
    throw new Error(`cannot write ${path}: ${(error as Error).message.replace(/ \(os error.*/, "")}`);
  }
  const use = path === CONFIG_FILE ? "Hewn reads it when it starts in this folder" : "Give it to Hewn with --config";
  console.log("%s", printable(`Wrote ${path}. ${use}.`));
}

export function showConfig({ config: whole, places }: LoadedConfig, { json }: { json?: boolean }): void {
  const url = whole.nats.url?.split(",").map(shownPlace).join();
  const config = { ...whole, world: shownPlace(whole.world), nats: { ...whole.nats, url } };
  if (json) return console.log("%s", printableJson(config));
  const width = Math.max(...KEY_NAMES.map((key) => key.length));
  for (const key of KEY_NAMES) {
    const value = JSON.stringify(valueAt(config, key)) ?? "not set", place = places.get(key);
    console.log("%s", printable(`${key.padEnd(width)}  ${value}${place ? `  (${place})` : ""}`));
  }
}
