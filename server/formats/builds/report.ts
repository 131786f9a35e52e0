import { paintOf } from "../../../common/voxel/kinds.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";
import { AIR } from "./alias_table.ts";

export interface Substitution {
  /** A name without properties. */
  from: string;
  /** A name, a paint, or "air" for cells that were left out. */
  to: string;
  count: number;
  by: "table" | "color";
}

export interface Mapped {
  voxels: Voxels;
  /** The largest count first. Kinds that stayed as they were are not in it. */
  report: Substitution[];
}

/** Sums the entries that differ only in their count, and sorts them. */
export function tally(entries: Substitution[]): Substitution[] {
  const groups = Map.groupBy(entries, ({ from, to, by }) => `${from} ${to} ${by}`);
  return [...groups].map(([key, group]) => ({ key, entry: { ...group[0], count: total(group) } }))
    .sort((a, b) => b.entry.count - a.entry.count || (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

function total(entries: Substitution[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

function lineOf({ from, to, count, by }: Substitution): string {
  if (to === AIR) return `${count} × ${from} left out`;
  return `${count} × ${from} → ${to}${by === "color" ? " (nearest colour)" : ""}`;
}

/** At most `mostLines` lines, of which the last says how much more there is. Paints are summed by their target. */
export function summarize(report: Substitution[], mostLines: number): string[] {
  const paints = Map.groupBy(report.filter(({ from }) => paintOf(from)), ({ to }) => to);
  const entries = tally(report.map((entry) => {
    const colors = paintOf(entry.from) ? paints.get(entry.to)?.length ?? 1 : 1;
    return colors > 1 ? { ...entry, from: `${colors} colours` } : entry;
  }));
  if (entries.length <= mostLines) return entries.map(lineOf);
  if (mostLines < 1) return [];
  const rest = entries.slice(mostLines - 1);
  return [...entries.slice(0, mostLines - 1).map(lineOf), `and ${rest.length} more (${total(rest)} blocks)`];
}
