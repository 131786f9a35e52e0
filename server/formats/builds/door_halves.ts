import { kindOf, nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";
import { modernKind } from "./legacy_states.ts";

/** Luanti's upper half, which is not drawn. */
const HIDDEN = "doors:hidden";
const MOST_PAIRS = 1024;

function isBareTop(modern: string): boolean {
  const properties = propertiesOf(modern);
  return nameOf(modern) === HIDDEN ||
    (nameOf(modern).endsWith("_door") && properties.get("half") === "upper" && !properties.has("facing"));
}

/** Where a file keeps a door's direction in its lower half and its hinge in the upper, a copy has both in both. */
export function withWholeDoors(voxels: Voxels): Voxels {
  const modern = voxels.kinds.map(modernKind), isTop = modern.map(isBareTop);
  if (!isTop.includes(true)) return voxels;
  const copy = voxels.mapped(), pairs = new Map<number, number[]>();
  const join = (lower: string, upper: string): string[] => {
    if (nameOf(upper) === HIDDEN) return [lower, kindOf(HIDDEN, propertiesOf(lower))];
    const both = [...propertiesOf(lower), ...propertiesOf(upper)];
    return ["lower", "upper"].map((half) => kindOf(nameOf(upper), new Map([...both, ["half", half]])));
  };
  voxels.forEach((x, y, z, upper) => {
    const lower = isTop[upper] ? voxels.get(x, y - 1, z) : 0;
    if (!lower || isTop[lower] || !nameOf(modern[lower]).includes("door")) return;
    const key = lower * 65536 + upper;
    // There are few real states of doors, and a file that makes up more must not overflow the kinds.
    if (!pairs.has(key) && pairs.size < MOST_PAIRS) {
      pairs.set(key, join(modern[lower], modern[upper]).map((kind) => copy.indexOf(kind)));
    }
    pairs.get(key)?.forEach((index, i) => copy.set(x, y - 1 + i, z, index));
  });
  return copy;
}
