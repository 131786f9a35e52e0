// What a cell of a blueprint holds is a kind: a name, and maybe properties.
//
//   oak:planks      minecraft:oak_stairs[facing=east,half=top]      #ff6a00      #ff6a00[finish=glow]

export type Finish = "plain" | "glow" | "glass";

/** A kind that is a colour, and no block. */
export interface Paint {
  /** 0xRRGGBB. */
  color: number;
  finish: Finish;
}

export function nameOf(kind: string): string {
  return kind.split("[", 1)[0];
}

export function propertiesOf(kind: string): Map<string, string> {
  const list = kind.slice(nameOf(kind).length + 1).replace(/]$/, "");
  return new Map(list.split(",").filter(Boolean).map((pair) => [pair.split("=")[0], pair.split("=")[1] ?? ""]));
}

/** Properties are sorted by name, so equal states are equal kinds. */
export function kindOf(name: string, properties: Iterable<readonly [string, string]> = []): string {
  const pairs = [...properties].sort(([a], [b]) => a < b ? -1 : 1).map((pair) => pair.join("="));
  return pairs.length > 0 ? `${name}[${pairs}]` : name;
}

export function paintKind(color: number, finish: Finish = "plain"): string {
  return kindOf(`#${color.toString(16).padStart(6, "0")}`, finish === "plain" ? [] : [["finish", finish]]);
}

export function paintOf(kind: string): Paint | undefined {
  const [, digits, finish = "plain"] = kind.match(/^#([\da-f]{6})(?:\[finish=(glow|glass)])?$/) ?? [];
  return digits ? { color: parseInt(digits, 16), finish: finish as Finish } : undefined;
}
