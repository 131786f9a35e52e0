import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { nearestName } from "../sim/suggest.ts";
import { type Config, DEFAULT_CONFIG } from "./config.ts";
import { CONFIG_FILE, readConfigFile } from "./config_file.ts";
import { type Key, KEY_NAMES, KEYS, type Setting, variableOf } from "./keys.ts";
import { type Kind, MAX_TEXT_LENGTH } from "./kinds.ts";
import { isDatabaseUrl, withoutPasswords } from "./urls.ts";

const PREFIX = "HEWN_";
const OTHER_VARIABLES = ["HEWN_ADMIN_TOKEN", "HEWN_CACHE", "HEWN_CORPUS", "HEWN_BROWSER"];

export interface ConfigSources {
  /** Without one, `hewn.jsonc` is read if it is there. */
  file?: string;
  env: Record<string, string>;
  flags: Setting[];
}

export interface LoadedConfig {
  config: Config;
  /** Where each value that is no default comes from. */
  places: Map<Key, string>;
  warnings: string[];
}

/** A URL may hold a password, and errors end up in logs. */
function quote(value: unknown): string {
  const text = typeof value === "number"
    ? String(value)
    : withoutPasswords(JSON.stringify(value).replace(/\/\/.*@/, "//…@"));
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function check({ key, value, place }: Setting): unknown {
  const read = ({ read, expects }: Kind, given: unknown, what: string): unknown => {
    const result = read(given);
    if (result === undefined) throw new Error(`${place}: ${what} must be ${expects}, but is ${quote(given)}`);
    if (typeof result === "string" && result.length > MAX_TEXT_LENGTH) {
      throw new Error(`${place}: ${what} is longer than ${MAX_TEXT_LENGTH} characters`);
    }
    return result;
  };
  const { kind } = KEYS[key], result = read(kind, value, `"${key}"`);
  return Array.isArray(result) ? result.map((entry) => read(kind.entry!, entry, `an entry of "${key}"`)) : result;
}

/** No shell has been over a file, so its `~` is still there. */
function pathFrom(folder: string, path: string): string {
  return /^~([\\/]|$)/.test(path) ? join(homedir(), path.slice(1)) : isAbsolute(path) ? path : join(folder, path);
}

/** An empty variable counts as not set, as container tools leave them. */
function settingsOf(env: Record<string, string>): Setting[] {
  return KEY_NAMES.map((key) => ({ key, value: env[variableOf(key)], place: variableOf(key) }))
    .filter(({ value }) => value?.trim());
}

/** Only warnings, since the environment is shared with other programs. */
function slipsIn(env: Record<string, string>): string[] {
  const known = [...KEY_NAMES.map(variableOf), ...OTHER_VARIABLES],
    tails = known.map((name) => name.slice(PREFIX.length));
  return Object.keys(env).filter((name) => name.toUpperCase().startsWith(PREFIX) && !known.includes(name))
    .flatMap((name) => {
      const nearest = nearestName(name.slice(PREFIX.length), tails);
      return nearest ? [`The variable ${name} is not used. Did you mean ${PREFIX}${nearest}?`] : [];
    });
}

/** The defaults, then the file, then the environment, then the flags. A value that is overridden is checked too. */
export function loadConfig({ file, env, flags }: ConfigSources): LoadedConfig {
  const config = structuredClone(DEFAULT_CONFIG), places = new Map<Key, string>(), warnings = slipsIn(env);
  const path = file ?? (existsSync(CONFIG_FILE) ? CONFIG_FILE : undefined);
  const apply = (settings: Setting[], folder?: string): void => {
    for (const setting of settings) {
      const { key, place } = setting, value = check(setting), [name, group] = key.split(".").reverse();
      const isRelative = folder !== undefined && KEYS[key].kind.isPath && !isDatabaseUrl(String(value));
      Reflect.set(
        group ? Reflect.get(config, group) : config,
        name,
        isRelative ? pathFrom(folder, String(value)) : value,
      );
      places.set(key, place);
    }
  };
  if (path) apply(readConfigFile(path), dirname(path));
  apply([...settingsOf(env), ...flags]);

  const misnamed = !path && ["hewn.json", `${CONFIG_FILE}.txt`].find((name) => existsSync(name));
  if (misnamed) warnings.push(`${misnamed} is not read. Name it ${CONFIG_FILE}, or give it with --config.`);
  for (const [given, other] of [["cert", "key"], ["key", "cert"]] as const) {
    if (config[given] && !config[other]) {
      throw new Error(
        `${places.get(given)}: "${given}" needs "${other}" too. Give --${other}, or set it in the config`,
      );
    }
  }
  return { config, places, warnings };
}
