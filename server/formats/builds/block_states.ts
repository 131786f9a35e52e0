// From the ways in which files spell a block to kinds.
import { kindOf, nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import { MAX_KIND_LENGTH } from "../../../common/voxel/voxels.ts";
import type { Compound } from "./nbt_reader.ts";

const AIRS = new Set(["air", "cave_air", "void_air"].map((name) => `minecraft:${name}`));
/** A structure's mark for a cell that it leaves alone. */
const VOID = "minecraft:structure_void";

/** Names end up in kinds, chat and terminals, so they lose what means something there. One too long stays too long. */
export function cleanName(text: string): string {
  return text.slice(0, MAX_KIND_LENGTH + 1).replace(/[\p{C}\s[\],=#]/gu, "_");
}

function stateOf(name: string, properties: Iterable<[string, string]>): string {
  const full = cleanName(name.includes(":") ? name : `minecraft:${name}`);
  const kind = kindOf(full, [...properties].map(([key, value]) => [cleanName(key), cleanName(value)]));
  // Some mods' blocks have dozens of properties, which is no reason to refuse a build.
  return kind.length > MAX_KIND_LENGTH ? full : kind;
}

/** From text such as `oak_log[axis=y]`, or from a compound of a name and properties. */
export function readState(entry: Compound | string): string {
  if (typeof entry === "string") return stateOf(nameOf(entry), propertiesOf(entry));
  const name = entry.text(entry.has("id") && !entry.has("Name") ? "id" : "Name");
  const key = ["Properties", "properties"].find((key) => entry.has(key, "compound"));
  if (!key) return stateOf(name, []);
  const values = entry.compound(key);
  const valueOf = (key: string): string => values.has(key, "string") ? values.text(key) : `${values.integer(key)}`;
  return stateOf(name, values.names.map((key) => [key, valueOf(key)]));
}

export function isAir(state: string): boolean {
  return AIRS.has(nameOf(state));
}

/** "" for a state that leaves its cell empty. */
export function unlessEmpty(state: string): string {
  return isAir(state) || nameOf(state) === VOID ? "" : state;
}
