import { DEFAULT_CONFIG } from "./config.ts";
import { type Key, KEY_NAMES, KEYS, valueAt } from "./keys.ts";

const HEAD =
  `// Hewn's config. To set a key, take away the // before it. Values are the defaults, unless marked as examples.
// Paths count from this file's folder. The environment goes over this file, and flags over both:
// "players" in "limits" is HEWN_LIMITS_PLAYERS. "hewn config" checks it all. A change takes a restart.`;

function linesOf(key: Key, indent: string): string {
  const { help, example } = KEYS[key], value = JSON.stringify(valueAt(DEFAULT_CONFIG, key) ?? example);
  return `${indent}// ${help[0].toUpperCase()}${help.slice(1)}.\n` +
    `${indent}// "${key.split(".").at(-1)}": ${value},${example === undefined ? "" : " // an example"}\n`;
}

/** Every key is commented out, so that a host who leaves one alone gets a later version's default. */
export function configTemplate(): string {
  const parts = [...Map.groupBy(KEY_NAMES, (key) => key.split(".")[0])].map(([name, keys]) =>
    name === keys[0]
      ? linesOf(keys[0], "  ")
      : `  "${name}": {\n${keys.map((key) => linesOf(key, "    ")).join("\n")}  },\n`
  );
  return `${HEAD}\n{\n${parts.join("\n")}}\n`;
}
