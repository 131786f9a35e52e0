import type { BlockCatalogue } from "../block_catalogue.ts";

export const AIR = "air";

/** `parts` is a pattern, split at its stars. Taking the first place for each part never needs going back. */
function matches(parts: string[], name: string): boolean {
  const last = parts[parts.length - 1];
  if (!name.startsWith(parts[0]) || !name.endsWith(last)) return false;
  let at = parts[0].length;
  for (let i = 1; i < parts.length - 1; i++) {
    const found = name.indexOf(parts[i], at);
    if (found < 0) return false;
    at = found + parts[i].length;
  }
  return at <= name.length - last.length;
}

/** What the mods say of foreign names. Aliases to blocks that do not exist are passed over. */
export class AliasTable {
  readonly #exact = new Map<string, string>();
  readonly #patterns: { parts: string[]; target: string }[] = [];
  readonly #minecraft = new Map<string, string>();

  constructor({ blocks, aliases }: BlockCatalogue) {
    const targets = new Set([AIR, ...blocks.map(({ id }) => id)]);
    for (const [name, target] of aliases.filter(([, target]) => targets.has(target))) {
      if (name.includes("*")) this.#patterns.push({ parts: name.split("*"), target });
      else {
        this.#exact.set(name, target);
        if (name.startsWith("minecraft:") && !this.#minecraft.has(target)) this.#minecraft.set(target, name);
      }
    }
  }

  /** Our id, or `AIR`. An exact name beats any pattern, and otherwise the later alias wins. */
  targetOf(name: string): string | undefined {
    return this.#exact.get(name) ?? this.#patterns.findLast(({ parts }) => matches(parts, name))?.target;
  }

  minecraftNameOf(id: string): string | undefined {
    return this.#minecraft.get(id);
  }
}
